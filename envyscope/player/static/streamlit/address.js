// Writing the address. Safari throws after 100 writes in 10 s, which a held key would reach.

import { Later } from "../dom.js";

const LEAST_GAP = 125;
let latest = null;
let written = -Infinity;

const writing = new Later(() => {
  const address = latest();
  if (!address) return;
  written = performance.now();
  history.replaceState(history.state, "", address);
});

/** Writes what `make` returns, now or when its turn comes, unless a later call takes its place. */
export function replaceAddress(make) {
  latest = make;
  const wait = written + LEAST_GAP - performance.now();
  if (wait > 0) return writing.after(wait);
  writing.hold();
  writing.now();
}

/** Where the app has its first page. */
export const homePath = () => location.pathname.replace(/[^/]*$/, "");
