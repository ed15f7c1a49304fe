// The graph with its legend, and the user's choice of what it draws.

import { el, fill, pathText } from "../dom.js";
import { isBelowOne, ONE, parseBeta } from "../weights.js";
import { GraphCanvas } from "./canvas.js";
import { Legend } from "./legend.js";
import { pictureOf } from "./picture.js";

export class GraphPanel {
  /** `onChoice` hears of each change of β or of the layout. */
  constructor(onSelect, onChoice) {
    Object.assign(this, { onChoice, canvas: new GraphCanvas(onSelect), legend: new Legend() });
    this.slider = el("input", { type: "range", min: 0, max: 1.5, step: 0.05, "aria-label": "β", oninput: () => this.typeBeta(this.slider.value) });
    this.sliderLabel = el("b");
    this.sliding = el("label.beta-slider", this.sliderLabel, this.slider);
    this.frame = el(".graph-frame", this.canvas.element);
    this.element = el("section.graph", this.sliding, this.frame, this.legend.element);
    this.resizing = new ResizeObserver(() => this.refit());
    this.resizing.observe(this.element);
  }

  /** The graph's labels keep clear of it. */
  putInTheCorner(element) {
    this.corner = this.frame.appendChild(element);
  }

  load(setup, keepsChoices) {
    Object.assign(this, { setup, view: null });
    this.canvas.load(setup);
    this.sliding.hidden = !setup.betaSlider;
    if (!keepsChoices) Object.assign(this, { beta: this.canShow(setup.beta) ? setup.beta : ONE, typed: "", byRank: Boolean(setup.byRank) });
    this.markSlider();
  }

  destroy() {
    this.resizing.disconnect();
    this.canvas.destroy();
  }

  refit() {
    if (!this.element.clientWidth) return;
    this.legend.fit();
    this.canvas.refit(this.corner);
    this.show(this.view);
  }

  canShow(beta) {
    return !(this.setup.lightest && isBelowOne(beta));
  }

  /** Whether it is a β that can be shown. */
  typeBeta(typed) {
    const beta = typed.trim() ? parseBeta(typed) : this.setup.beta;
    const valid = Boolean(beta) && this.canShow(beta);
    if (valid) this.setBeta(beta.square.startsWith("0/") ? { ...beta, square: "0" } : beta, typed);
    return valid;
  }

  setBeta(beta, typed = "") {
    Object.assign(this, { beta, typed });
    this.markSlider();
    this.chosen();
  }

  nextBeta() {
    const betas = this.setup.betas.filter((beta) => this.canShow(beta));
    this.setBeta(betas[(betas.findIndex(({ name }) => name === this.beta.name) + 1) % betas.length]);
  }

  toggleHeights() {
    this.byRank = !this.byRank;
    this.chosen();
  }

  chosen() {
    this.onChoice();
    this.show(this.view);
  }

  markSlider() {
    const [top, bottom = 1] = this.beta.square.split("/");
    this.slider.value = Math.sqrt(top / bottom);
    fill(this.sliderLabel, `β = ${this.beta.name}`);
  }

  show(view) {
    if (!view) return;
    this.view = view;
    const { setup, beta, byRank } = this;
    const picture = pictureOf(setup, view, beta, byRank);
    this.canvas.draw(picture);
    const named = ({ from, to, label, kind }) => `${pathText(setup, [from, to])} ${label} (${setup.conventions.edges[kind].name})`;
    const drawn = picture.edges.filter(({ kind }) => kind !== "aside").map(named);
    this.canvas.element.setAttribute("aria-label", `Envy graph. ${drawn.join("; ") || "No edges."}`);
    this.legend.show(setup, view, picture, { beta, byRank });
  }
}
