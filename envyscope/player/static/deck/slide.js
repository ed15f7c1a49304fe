// One slide: its title, its text, and its figure, which is built when it is first shown.

import { el } from "../dom.js";
import { shrinkToFit } from "../fit.js";
import { FIGURES } from "./figures.js";

/** Python writes a lecture's HTML, with all that its author typed escaped. */
export const written = (spec, html) => Object.assign(el(spec), { innerHTML: html });

export class Slide {
  constructor(data) {
    Object.assign(this, { data, figure: null });
    const kind = data.figure?.kind;
    const beside = kind === "stage" && data.figure.setup.parts.length === 1 && data.text;
    this.text = written(".prose", data.text);
    this.frame = kind && el(`.figure.figure-${kind}`);
    const layout = !kind ? "plain" : beside ? "beside" : ["run", "proof", "predict"].includes(kind) ? "playing" : "above";
    this.element = el(`section.slide.${layout}`, { hidden: "" }, written("h2", data.title), data.text && this.text, this.frame);
  }

  show() {
    this.element.hidden = false;
    this.figure ??= this.frame ? FIGURES[this.data.figure.kind](this.frame, this.data.figure) : {};
    this.refit();
  }

  refit() {
    shrinkToFit(this.text);
    this.figure.refit?.();
  }
}
