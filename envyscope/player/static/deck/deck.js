// The lecture: slides walked from first to last by one key, through the beats of their figures.

import { button, el, fill, Later } from "../dom.js";
import { keyTable, listenForKeys } from "../keys.js";
import { Notes } from "./notes.js";
import { Slide } from "./slide.js";

const SLIDER = ".es-figure input[type=range]";

/** As the player's: [keys, how the list shows them, what they do, action]. */
const KEYS = [
  [["ArrowRight", "PageDown", "ArrowDown", " "], "→  PageDown", "Next", (deck) => deck.next()],
  [["ArrowLeft", "PageUp", "ArrowUp"], "←  PageUp", "Back", (deck) => deck.back()],
  [["]", "["], "]  [", "Next or previous whole slide", (deck, key) => deck.go(deck.at + (key === "]" ? 1 : -1))],
  [["Home", "End"], "Home  End", "First or last slide", (deck, key) => deck.go(key === "Home" ? 0 : Infinity)],
  [["p"], "P", "Full screen", (deck) => deck.present(!deck.presenting)],
  [["c"], "C", "Contents", (deck) => deck.toggleOverlay("contents")],
  [["n"], "N", "Speaker's notes", (deck) => deck.notes.toggle()],
  [[], "A  H  W  O", "On a run: the next agent's eyes, rank as height, the rules, the proof"],
  [[], "1–9  R  F", "In a round of questions: guess a rule, the repair or the final step"],
  [[], "−  +", "On a strip: a lower or a higher value"],
  [[], "X  I", "On a step by hand: check the move, or take a hint"],
  [["?"], "?", "This list", (deck) => deck.toggleOverlay("help")],
  [["Escape"], "Esc", "Close", (deck) => (deck.overlay ? deck.toggleOverlay(null) : deck.presenting && deck.present(false))],
];

export class Deck {
  /** `address` is where the page's address names the slide: {read(), of(id)}. `of` gives null once the page is left. */
  constructor(parent, { slides }, id, address) {
    const notes = new Notes((key) => this.act(key));
    Object.assign(this, { slides: slides.map((data) => new Slide(data)), address, notes, at: null, presenting: false, overlay: null });
    // Safari refuses more than a few changes of address a second.
    this.addressing = new Later(() => this.writeAddress("pushState"));
    this.place = el("span.place");
    this.progress = el(".progress");
    this.presentButton = button("Full screen", "Full screen (P)", () => this.present(!this.presenting), "deck-present");
    const buttons = [
      button("Contents", "Contents (C)", () => this.toggleOverlay("contents"), "deck-contents"),
      notes.button,
      this.presentButton,
      button("?", "Keys (?)", () => this.toggleOverlay("help")),
      button("‹", "Back (←)", () => this.back(), "deck-back"),
      button("›", "Next (→)", () => this.next(), "deck-next"),
    ];
    this.pages = el(".slides.on-screen", this.slides.map(({ element }) => element));
    const footer = el("footer.deck-footer", this.progress, this.place, el(".group", buttons));
    this.root = el(".root.deck", { "data-testid": "deck", "data-slides": slides.length }, this.pages, this.notes.element, footer);
    parent.append(this.root);
    this.listen();
    this.go(Math.max(0, this.indexOf(id)));
    this.writeAddress("replaceState");
  }

  /** The exported file: the deck fills the window, and the address names the slide. */
  static fillPage(data) {
    const address = { read: () => new URLSearchParams(`id=${location.hash.slice(1)}`).get("id"), of: (id) => `#${id}` };
    document.body.className = "es-lecture";
    return new Deck(document.body, data, address.read(), address);
  }

  /** Each slide is an entry in the browser's history, so that its Back button goes to the one seen before. */
  writeAddress(how) {
    const { id } = this.slide.data;
    const address = this.address.of(id);
    if (!address || (how === "pushState" && this.address.read() === id)) return;
    try {
      history[how](history.state, "", address);
    } catch {
      // A sandboxed frame has no address of its own.
    }
  }

  followAddress() {
    const at = this.indexOf(this.address.read());
    if (at < 0) return;
    if (at !== this.at) this.go(at);
    this.writeAddress("replaceState");
  }

  /** Returns false to leave the key to the page. */
  act(key) {
    const action = KEYS.find(([keys]) => keys.includes(key))?.[3];
    return action ? action(this, key) : this.slide.figure.key ? this.slide.figure.key(key) : false;
  }

  listen() {
    this.listening = new AbortController();
    const options = { signal: this.listening.signal };
    // A slider keeps the arrow keys only if the keyboard reached it.
    this.stopKeys = listenForKeys(this.root, (key, target) => (target.matches?.(SLIDER) && /^(Arrow|Home|End)/.test(key) ? false : this.act(key)));
    this.root.addEventListener("click", ({ target }) => target.matches(SLIDER) && target.blur(), options);
    this.root.addEventListener("touchend", ({ target }) => target.matches(SLIDER) && target.blur(), options);
    this.root.addEventListener("fullscreenchange", () => document.fullscreenElement || this.present(false), options);
    this.root.addEventListener("click", (event) => this.follow(event), options);
    addEventListener("popstate", () => this.followAddress(), options);
    addEventListener("beforeprint", () => this.layOutForPrint(true), options);
    addEventListener("afterprint", () => this.layOutForPrint(false), options);
    addEventListener("pagehide", () => this.notes.own?.close(), options);
    this.resizing = new ResizeObserver(() => this.slide.refit());
    this.resizing.observe(this.pages);
  }

  destroy() {
    this.listening.abort();
    this.stopKeys();
    this.resizing.disconnect();
    this.addressing.cancel();
    this.notes.own?.close();
    for (const { figure } of this.slides) figure?.destroy?.();
    this.root.remove();
  }

  get slide() {
    return this.slides[this.at];
  }

  indexOf(id) {
    return this.slides.findIndex(({ data }) => data.id === id || data.aliases.includes(id));
  }

  go(index, atEnd = false) {
    if (this.slide) this.slide.element.hidden = true;
    this.at = Math.max(0, Math.min(this.slides.length - 1, index));
    const { slide, slides } = this;
    this.toggleOverlay(null);
    slide.show();
    slide.figure.enter?.(atEnd);
    this.notes.show(slide.data, slides[this.at + 1]?.data);
    fill(this.place, el("b", `${this.at + 1} / ${slides.length}`), " ", slide.data.part);
    this.progress.style.width = `${(100 * (this.at + 1)) / slides.length}%`;
    this.root.dataset.slide = this.at + 1;
    this.addressing.after(150);
  }

  next() {
    if (!this.slide.figure.next?.() && this.at + 1 < this.slides.length) this.go(this.at + 1);
  }

  back() {
    if (!this.slide.figure.back?.() && this.at > 0) this.go(this.at - 1, true);
  }

  follow(event) {
    const target = event.target.closest?.("a[href^='#']")?.getAttribute("href");
    if (!target) return;
    event.preventDefault();
    this.addressing.now();
    this.go(this.indexOf(decodeURIComponent(target.slice(1))));
  }

  /** Where full screen is refused, as in some iframes, the deck fills the window instead. */
  present(on) {
    if (on === this.presenting) return;
    this.presenting = this.root.classList.toggle("es-full", on);
    fill(this.presentButton, on ? "Exit" : "Full screen");
    if (on) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  }

  toggleOverlay(name) {
    const opens = name && this.overlay?.name !== name;
    this.overlay?.node.remove();
    this.overlay = opens ? { name, node: this.root.appendChild(name === "help" ? keyTable(KEYS) : this.contents()) } : null;
    this.overlay?.node.addEventListener("click", ({ target }) => target.closest("a") || this.toggleOverlay(null));
    this.overlay?.node.querySelector("[aria-current]")?.focus();
  }

  contents() {
    const link = ({ data }, at) => el("a", { href: `#${data.id}`, "aria-current": at === this.at ? "page" : null }, el("small", at + 1), " ", data.name || "Slide");
    const parts = [];
    this.slides.forEach((slide, at) => {
      if (slide.data.part !== this.slides[at - 1]?.data.part) parts.push(el("section", el("h4", slide.data.part)));
      if (!slide.data.continues) parts.at(-1).append(link(slide, at));
    });
    return el("nav.contents", { "aria-label": "Contents", "data-testid": "contents" }, parts);
  }

  /** Canvases are not redrawn for paper, so every slide is laid out at the page's size beforehand. */
  layOutForPrint(on) {
    this.root.classList.toggle("es-printing", on);
    this.pages.classList.toggle("es-on-screen", !on);
    for (const slide of this.slides) {
      if (on) slide.show();
      else slide.element.hidden = slide !== this.slide;
      if (!on) continue;
      slide.figure.print?.();
      slide.refit();
    }
    if (!on) this.go(this.at);
  }
}
