// Terms that explain themselves on hover, focus or tap. The page has one tooltip, and a term is plain attributes, so
// `refresh` can reword it in place.

import { isolated } from "./direction.js";
import { el, shortOf } from "./dom.js";

const SENTENCE = "aria-description";
/** Pixels between the tooltip and its term, or the window's edge. */
const GAP = 6;

/** term("rank", "Rank", "Cy's rank is 2: …"). `label` is text or elements. */
export function term(name, label, sentence) {
  return explain(el("span.term", label), name, sentence);
}

/** Makes a term of any element, or gives a term a new sentence. */
export function explain(node, name, sentence) {
  const attributes = { "data-term": name, tabindex: "0", [SENTENCE]: isolated(shortOf(sentence)) };
  for (const [key, value] of Object.entries(attributes)) if (node.getAttribute(key) !== value) node.setAttribute(key, value);
  return node;
}

class Tooltip {
  constructor() {
    this.term = null;
    this.element = el(".tooltip", { role: "tooltip", popover: "manual", "data-testid": "tooltip" });
    this.watching = new MutationObserver(() => this.follow());
  }

  /** It goes inside the term's root, to have its colours and to show in full screen. */
  open(node) {
    if (node === this.term) return;
    this.close();
    const root = node?.closest(".es-root");
    if (!root) return;
    this.term = node;
    root.append(this.element);
    this.element.showPopover?.();
    this.follow();
    this.watching.observe(root, { subtree: true, childList: true, attributeFilter: [SENTENCE] });
  }

  close() {
    this.term = null;
    this.watching.disconnect();
    this.element.remove();
  }

  /** A step may reword the term, move it or take it away. */
  follow() {
    const { element } = this;
    const sentence = this.term.getAttribute(SENTENCE);
    if (!sentence || !this.term.getClientRects().length) return this.close();
    if (element.textContent !== sentence) element.textContent = sentence;
    const [at, own] = [this.term, element].map((node) => node.getBoundingClientRect());
    const furthest = document.documentElement.clientWidth - own.width - GAP;
    element.style.left = `${Math.max(GAP, Math.min(furthest, at.left + (at.width - own.width) / 2))}px`;
    element.style.top = `${at.top > own.height + 2 * GAP ? at.top - own.height - GAP : at.bottom + GAP}px`;
  }
}

const tooltip = new Tooltip();
const termAt = ({ target }) => target.closest?.("[data-term]") ?? null;
const LISTENERS = {
  pointerover: (event) => event.pointerType !== "touch" && (termAt(event) || tooltip.term !== document.activeElement) && tooltip.open(termAt(event)),
  click: (event) => tooltip.open(termAt(event)),
  focusin: (event) => tooltip.open(termAt(event)),
  focusout: ({ target }) => target === tooltip.term && tooltip.close(),
  scroll: () => tooltip.term && tooltip.follow(),
  keydown: (event) => {
    if (event.key !== "Escape" || !tooltip.term) return;
    tooltip.close();
    event.stopPropagation();
  },
};
// On the window, so that Esc closes the tooltip before the player hears of it.
for (const [kind, listener] of Object.entries(LISTENERS)) window.addEventListener(kind, listener, true);
