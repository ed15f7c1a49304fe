// The speaker's notes: under the slide, or in a window of their own for a second screen.

import { button, el, fill } from "../dom.js";
import { written } from "./slide.js";

export class Notes {
  constructor() {
    this.body = el("div");
    const detach = button("Own window", "For a second screen", () => this.detach());
    this.element = el("aside.notes", { hidden: "", "data-testid": "notes" }, this.body, detach);
    this.window = null;
  }

  toggle() {
    this.element.hidden = !this.element.hidden;
  }

  detach() {
    this.window = open("", "", "popup,width=560,height=420");
    if (!this.window) return;
    Object.assign(this.window.document.body.style, { font: "22px/1.4 system-ui, sans-serif", margin: "1em" });
    this.window.document.title = "Speaker's notes";
    this.element.hidden = true;
    this.show(...this.shown);
  }

  show(slide, following) {
    this.shown = [slide, following];
    const content = () => [written("div", slide.notes || "<p>No notes on this slide.</p>"), following && el("p.quiet", `Next: ${following.name}`)];
    fill(this.body, content());
    if (this.window && !this.window.closed) fill(this.window.document.body, el("h3", slide.name), content());
  }
}
