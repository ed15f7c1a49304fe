// Which browser tab this is. It stays the same through a reload, and a duplicated tab becomes another.

const ITEM = "envyscope-tab";

function recall() {
  try {
    return JSON.parse(sessionStorage.getItem(ITEM)) ?? {};
  } catch {
    return {};
  }
}

function note(id, isOpen) {
  try {
    sessionStorage.setItem(ITEM, JSON.stringify({ id, isOpen }));
  } catch {
    // A reload is then a new tab, which opens the newest work.
  }
}

/** `origin` is the tab whose work this one carries on: itself before a reload, or the one that it is a copy of. */
export function identifyTab() {
  const { id: origin, isOpen } = recall();
  const id = origin && !isOpen ? origin : crypto.getRandomValues(new Uint32Array(2)).join("-");
  note(id, true);
  addEventListener("pageshow", () => note(id, true));
  addEventListener("pagehide", () => note(id, false));
  const arrival = performance.getEntriesByType("navigation")[0]?.type;
  return { id, origin, isReloaded: arrival === "reload" || arrival === "back_forward" };
}
