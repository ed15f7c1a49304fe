// The speaker's notes: under the slide, or in a window of their own with a clock and a picture of the next slide.

import { button, el, fill, press } from "../dom.js";
import { Slide, written } from "./slide.js";

const THEME = ["font", "text-color", "background-color", "secondary-background-color", "blue-text-color", "orange-text-color", "green-text-color", "red-text-color"];

const notesOf = (slide) => written("div", slide.notes || "<p>No notes on this slide.</p>");
const minutes = (milliseconds) => `${Math.floor(milliseconds / 60_000)}:${String(Math.floor(milliseconds / 1000) % 60).padStart(2, "0")}`;

class OwnWindow {
  /** It takes the styles and the theme of `source`, an element of the deck. */
  constructor(window, source, onKey) {
    Object.assign(this, { window, began: Date.now(), preview: null });
    this.clock = el("b", { "data-testid": "clock" });
    this.body = el(".speaking");
    this.heading = el("p.quiet");
    this.pages = el(".slides");
    const reset = button("Reset", "Count the minutes from now", () => this.tick(Date.now()));
    const picture = el(".preview", { "data-testid": "next-slide", inert: "" }, el(".root.deck", this.pages));
    const root = el(".root.speaker", el("header", this.clock, reset), this.body, el("aside", this.heading, picture));
    const theme = getComputedStyle(source);
    for (const name of THEME) root.style.setProperty(`--st-${name}`, theme.getPropertyValue(`--st-${name}`));
    const styles = [...document.querySelectorAll("style")].filter(({ textContent }) => textContent.includes(".es-speaker"));
    // Without a doctype, tables would not inherit the size of type.
    window.document.write("<!doctype html><title>Speaker's notes</title><body>");
    window.document.close();
    window.document.head.append(...styles.map((style) => style.cloneNode(true)));
    window.document.body.append(root);
    window.document.addEventListener("keydown", (event) => {
      const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey;
      if (isPlain && onKey(event.key.length === 1 ? event.key.toLowerCase() : event.key) !== false) event.preventDefault();
    });
    window.setInterval(() => this.tick(), 500);
    this.tick();
  }

  tick(began = this.began) {
    this.began = began;
    fill(this.clock, minutes(Date.now() - began), el("span.quiet", ` · ${new Date().toLocaleTimeString([], { timeStyle: "short" })}`));
  }

  show(slide, following) {
    fill(this.body, el("h3", slide.name), notesOf(slide));
    fill(this.heading, following ? `Next: ${following.name}` : "This is the last slide.");
    this.preview?.figure.destroy?.();
    this.preview = following && new Slide(following);
    fill(this.pages, this.preview?.element);
    this.preview?.show();
    this.preview?.figure.print?.();
  }

  close() {
    this.preview?.figure.destroy?.();
    this.window.close();
  }
}

export class Notes {
  /** `onKey` gets the keys that are pressed in the notes' own window. */
  constructor(onKey) {
    Object.assign(this, { onKey, body: el("div"), own: null });
    this.button = button("Notes", "Speaker's notes (N)", () => this.toggle(), "deck-notes");
    const detach = button("Own window", "For a second screen, with a clock and the next slide", () => this.detach());
    this.element = el("aside.notes", { hidden: "", "data-testid": "notes" }, this.body, detach);
  }

  toggle(shown = this.element.hidden) {
    this.element.hidden = !shown;
    press(this.button, shown);
  }

  detach() {
    this.own?.close();
    const window = open("", "", "popup,width=1000,height=520");
    this.own = window && new OwnWindow(window, this.element, this.onKey);
    if (this.own) this.toggle(false);
    this.show(...this.shown);
  }

  show(slide, following) {
    this.shown = [slide, following];
    fill(this.body, notesOf(slide), following && el("p.quiet", `Next: ${following.name}`));
    if (this.own && !this.own.window.closed) this.own.show(slide, following);
  }
}
