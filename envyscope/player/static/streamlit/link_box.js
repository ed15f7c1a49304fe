// The link under Share. It reads the step from the player, as Python hears of a key press only later.

import { button, el, fill } from "../dom.js";

export class LinkBox {
  /** `hosted()` gives the player that is up. */
  constructor(parent, hosted) {
    this.listening = new AbortController();
    const [title, box] = [el("b"), el("input", { readonly: "", "aria-label": "Link", "data-testid": "link" })];
    const copy = button("Copy", null, async () => {
      box.select();
      // Browsers offer the clipboard only on a secure address. Elsewhere the link stays selected.
      const isCopied = await navigator.clipboard?.writeText(box.value).then(() => true, () => false);
      fill(copy, isCopied ? "Copied" : "Press Ctrl+C");
    });
    const show = () => {
      if (!hosted()?.player) return;
      fill(title, `Link to step ${hosted().step}`);
      fill(copy, "Copy");
      box.value = location.origin + hosted().href;
    };
    addEventListener("envyscope-moved", show, { signal: this.listening.signal });
    this.root = parent.appendChild(el(".root.link-box", title, el(".group", box, copy)));
    show();
  }

  destroy() {
    this.listening.abort();
    this.root.remove();
  }
}
