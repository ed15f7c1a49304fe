// The stage: one focus of one allocation, as a graph, as bars and as a table. Every player and board shows this one.

import { learnNames } from "../direction.js";
import { el } from "../dom.js";
import { GraphPanel } from "../graph/panel.js";
import { Bundles } from "./bundles.js";
import { Ruler } from "./ruler.js";
import { Values } from "./values.js";
import { ViewMenu } from "./view_menu.js";

/** The bars and the table are set as large as their room allows, up to this share of the type around them. */
const LARGEST = 1.4;
const LEAST_PIXELS = 11;

/** What the user's choices of view depend on. */
const kindOf = ({ agents, algorithm, beta, usesRanks, lightest }) => JSON.stringify([agents, algorithm?.name, beta.name, usesRanks, lightest]);

export class Stage {
  /** onSelect(holder); onLook(viewer), to ask for a viewpoint that was not sent. */
  constructor(setup, { onSelect, onLook }) {
    Object.assign(this, { setup: null, onLook, view: null, mover: null });
    const choose = (holder) => this.mover?.giveTo(holder) || onSelect(holder);
    this.graph = new GraphPanel(choose, () => this.menu.mark());
    this.menu = new ViewMenu(this);
    this.graph.putInTheCorner(this.menu.element);
    this.bundles = new Bundles(choose);
    this.values = new Values();
    this.sheet = el(".sheet", this.bundles.element, this.values.element);
    this.middle = el("section.middle", this.sheet);
    this.element = el(".stage", this.graph.element, this.middle);
    this.load(setup);
    this.resizing = new ResizeObserver(() => this.fitSheet());
    this.resizing.observe(this.middle);
    this.onFonts = () => this.refit();
    document.fonts.addEventListener("loadingdone", this.onFonts);
  }

  /** Takes another run's setup, and waits for `show`. The user's choices stay if the agents and the algorithm do. */
  load(setup) {
    const keepsChoices = this.setup !== null && kindOf(this.setup) === kindOf(setup);
    learnNames(setup);
    Object.assign(this, { setup, view: null, withRanks: keepsChoices ? this.withRanks : setup.usesRanks });
    this.graph.load(setup, keepsChoices);
    for (const part of [this.menu, this.bundles, this.values]) part.load(setup);
    this.mover?.putDown();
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
    document.fonts.removeEventListener("loadingdone", this.onFonts);
    this.menu.toggle(false);
    this.graph.destroy();
  }

  /** At once, rather than a frame after the size has changed. */
  refit() {
    this.fitSheet();
    this.graph.refit();
  }

  toggleRanks() {
    this.withRanks = !this.element.classList.toggle("es-rankless", this.withRanks);
    this.menu.mark();
    this.fitSheet();
  }

  /** The only place where the sheet measures the page. A sheet that is not on the page yet is drawn to a guess. */
  fitSheet() {
    const { clientWidth: width, clientHeight: height } = this.middle;
    let ruler = new Ruler(16, "sans-serif");
    if (width) {
      const { tall, wide } = this.roomNeeded();
      const largest = LARGEST * parseFloat(getComputedStyle(this.middle).fontSize);
      this.sheet.style.fontSize = `${Math.max(LEAST_PIXELS, Math.floor(2 * Math.min(largest, height / tall, width / wide)) / 2)}px`;
      const { fontSize, fontFamily } = getComputedStyle(this.sheet);
      ruler = new Ruler(parseFloat(fontSize), fontFamily);
    }
    for (const part of [this.bundles, this.values]) part.fit(ruler, width / ruler.size || 36);
    if (this.view) this.showSheet(this.view);
  }

  /** In ems, as the CSS sets the rows. */
  roomNeeded() {
    const { agents, goods, table } = this.setup;
    const isShort = this.element.classList.contains("es-short");
    const [bars, values] = [this.shows("bars"), this.shows("values") && !isShort];
    const rows = agents.length > 40 && !this.mover ? 7 : Math.min(agents.length, 8);
    const columns = table?.goods.length ?? 10;
    const hasLongHeads = columns * Math.max(0, ...goods.slice(0, 16).map(({ length }) => length)) > 45;
    const longestName = Math.min(12, Math.max(...agents.map(({ length }) => length)));
    return {
      tall: bars * (2 * (rows + 2) + (isShort ? 3.1 : 4.5)) + values * (1.5 * ((table?.agents.length ?? 5) + Boolean(this.setup.marksName)) + 3.6 + 0.8 * hasLongHeads),
      wide: Math.max(bars * ((this.withRanks ? 32 : 25) + 0.4 * longestName), values * (4 + 2.2 * columns), 20),
    };
  }

  /**
   * scene, and scenes: all that the step shows, which share their scales. focus: what is lit, and its viewer.
   * selected; moving: transfers to show half way; earlier and trends: what changed; judges: whether EFX is marked as
   * holding or failing; blames: whether a cycle that spoils the ranks is drawn; asked: viewpoints that came on request.
   */
  show(view) {
    this.view = { moving: [], scenes: [view.scene], selected: null, ...view };
    this.graph.show(this.view);
    this.showSheet(this.view);
  }

  showSheet(view) {
    const { scene, scenes, focus, selected, asked } = view;
    const viewOf = (some, viewer) => (some === scene && viewer === focus.viewer && focus.viewpoint) || (some.viewpoints[viewer] ?? asked?.(some, viewer));
    const wanted = viewOf(scene, selected ?? focus.viewer);
    if (!wanted) this.onLook?.(selected);
    const seen = wanted ?? viewOf(scene, focus.viewer);
    const alike = scenes.map((some) => viewOf(some, seen.viewer)).filter(Boolean);
    this.bundles.show(view, seen, alike, { withRanks: this.withRanks, listAll: Boolean(this.mover) });
    this.values.show(view, seen.viewer);
    this.mover?.mark();
  }
}
