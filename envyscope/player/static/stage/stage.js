// The stage: one focus of one allocation, as a graph, as bars and as a table. Every player and board shows this one.

import { learnNames } from "../direction.js";
import { el } from "../dom.js";
import { GraphPanel } from "../graph/panel.js";
import { Bundles } from "./bundles.js";
import { Values } from "./values.js";

/** The bars and the table are set as large as their room allows, within these shares of the type around them. */
const [SMALLEST, LARGEST] = [0.62, 1.5];
const LEAST_PIXELS = 12.5;

/** What the user's choices of view depend on. */
const kindOf = ({ agents, algorithm, beta, usesRanks, lightest }) => JSON.stringify([agents, algorithm?.name, beta.name, usesRanks, lightest]);

export class Stage {
  /** onSelect(holder); onLook(viewer), to ask for a viewpoint that was not sent. */
  constructor(setup, { onSelect, onLook }) {
    Object.assign(this, { setup: null, onLook, view: null, mover: null });
    const choose = (holder) => this.mover?.giveTo(holder) || onSelect(holder);
    this.graph = new GraphPanel(choose);
    this.bundles = new Bundles(choose, () => this.toggleRanks());
    this.values = new Values();
    this.sheet = el(".sheet", this.bundles.element, this.values.element);
    this.middle = el("section.middle", this.sheet);
    this.element = el(".stage", this.graph.element, this.middle);
    this.load(setup);
    this.resizing = new ResizeObserver(() => this.fitSheet());
    this.resizing.observe(this.middle);
  }

  /** Takes another run's setup, and waits for `show`. The user's choices stay if the agents and the algorithm do. */
  load(setup) {
    const keepsChoices = this.setup !== null && kindOf(this.setup) === kindOf(setup);
    learnNames(setup);
    Object.assign(this, { setup, view: null, withRanks: keepsChoices ? this.withRanks : setup.usesRanks });
    this.mover?.putDown();
    this.graph.load(setup, keepsChoices);
    this.bundles.load(setup);
    this.values.load(setup);
    for (const [part, { element }] of Object.entries({ graph: this.graph, bars: this.bundles, values: this.values })) element.hidden = !this.shows(part);
    this.middle.hidden = !this.shows("bars") && !this.shows("values");
    this.element.classList.toggle("es-single", this.middle.hidden || !this.shows("graph"));
    this.element.classList.toggle("es-rankless", !this.withRanks);
    this.fitSheet();
  }

  /** A slide may show only some parts. */
  shows(part) {
    return this.setup.parts?.includes(part) ?? true;
  }

  /** While there is a `GoodsMover`, every good is listed. */
  setMover(mover) {
    this.mover = mover;
    this.element.classList.toggle("es-editable", Boolean(mover));
    this.fitSheet();
  }

  destroy() {
    this.resizing.disconnect();
    this.graph.canvas.destroy();
  }

  /** At once, rather than a frame after the size has changed. */
  refit() {
    this.fitSheet();
    this.graph.canvas.refit();
  }

  toggleRanks() {
    this.withRanks = !this.element.classList.toggle("es-rankless", this.withRanks);
    this.fitSheet();
  }

  fitSheet() {
    const { clientWidth: width, clientHeight: height } = this.middle;
    if (!width) return;
    const { agents, table } = this.setup;
    const size = parseFloat(getComputedStyle(this.middle).fontSize);
    const rows = agents.length > 40 && !this.mover ? 7 : Math.min(agents.length, 8);
    const [bars, values] = ["bars", "values"].map((part) => this.shows(part));
    const tall = bars * (2 * (rows + 2) + 4.7) + values * (1.5 * ((table?.agents.length ?? 5) + Boolean(table?.types)) + 3);
    const wide = Math.max(bars * (this.withRanks ? 32 : 25), values * (4 + 2.2 * (table?.goods.length ?? 10)), 20);
    const least = Math.max(LEAST_PIXELS, SMALLEST * size);
    this.sheet.style.fontSize = `${Math.max(least, Math.min(LARGEST * size, height / tall, width / wide)).toFixed(1)}px`;
    this.bundles.measure();
    if (this.view) this.showSheet(this.view);
  }

  /**
   * scene, and scenes: all that the step shows, which share their scales. focus: what is lit, and its viewer.
   * selected; moving: transfers to show half way; earlier and trends: what changed; judges: whether EFX is marked as
   * holding or failing; blames: whether a cycle that spoils the ranks is drawn; asked: viewpoints that came on request.
   */
  show(view) {
    this.view = { moving: [], scenes: [view.scene], ...view };
    this.graph.show(this.view);
    this.showSheet(this.view);
  }

  showSheet(view) {
    const { scene, scenes, focus, selected, asked } = view;
    const viewOf = (some, viewer) => (some === scene && viewer === focus.viewer && focus.viewpoint) || (some.viewpoints[viewer] ?? asked?.(some, viewer));
    const wanted = viewOf(scene, selected ?? focus.viewer);
    if (!wanted) this.onLook?.(selected);
    const seen = wanted ?? viewOf(scene, focus.viewer);
    this.bundles.show(view, seen, scenes.map((some) => viewOf(some, seen.viewer)).filter(Boolean), this.withRanks, Boolean(this.mover));
    this.values.show(view, seen.viewer);
    this.mover?.mark();
  }
}
