// One slide: its title, its text and its figure. It is built when it is first shown.

import { el } from "../dom.js";
import { shrinkToFit } from "../fit.js";
import { FIGURES } from "./figures.js";

/** A stage of up to this many agents is set in type that the back row can read. */
const FEW_AGENTS = 4;

/** Python writes a lecture's HTML, with all that its author typed escaped. */
export const written = (spec, html) => Object.assign(el(spec), { innerHTML: html });

function layoutOf({ figure, text }) {
  if (!figure) return "plain";
  if (figure.outline || figure.kind === "map") return "playing";
  if (figure.hasLines) return "proving";
  const isNarrow = figure.kind === "stage" ? ["graph", "values"].includes(figure.setup.parts.join()) : figure.panes?.length === 1;
  return isNarrow && text ? "beside" : "above";
}

/** A formula cannot wrap, so one that is too wide is set smaller. */
function narrowToFit(formula, room) {
  formula.style.fontSize = "";
  const parts = [...formula.children].map((part) => part.getBoundingClientRect());
  const width = Math.max(...parts.map(({ right }) => right)) - Math.min(...parts.map(({ left }) => left));
  if (width > room) formula.style.fontSize = `${(0.97 * parseFloat(getComputedStyle(formula).fontSize) * room) / width}px`;
}

export class Slide {
  constructor(data) {
    Object.assign(this, { data, figure: null, element: el(`section.slide.${layoutOf(data)}`, { hidden: "" }) });
  }

  build() {
    const { figure, title, text } = this.data;
    this.text = written(".prose", text);
    const frame = figure && el(`.figure.figure-${figure.kind}`);
    this.element.append(...[written("h2", title), text && this.text, frame].filter(Boolean));
    this.element.classList.toggle("es-few", (figure?.setup ?? figure?.outline)?.agents.length <= FEW_AGENTS);
    this.figure = frame ? FIGURES[figure.kind](frame, figure, this.text) : {};
  }

  show() {
    this.element.hidden = false;
    if (!this.figure) this.build();
    this.refit();
  }

  refit() {
    for (const formula of this.element.querySelectorAll("math")) narrowToFit(formula, formula.closest("li, p, .es-prose, .es-figure, h2").getBoundingClientRect().width);
    shrinkToFit(this.text);
    this.figure.refit?.();
  }
}
