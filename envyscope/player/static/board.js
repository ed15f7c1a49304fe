// One allocation on its own: the graph, the table and the verdicts. With `onMove`, goods can be dragged or clicked.

import { reachedLines, section, verdictLine } from "./checks.js";
import { el, fill, POOL, press } from "./dom.js";
import { GraphPanel } from "./graph/panel.js";
import { Ledger } from "./stage/bundles.js";
import { advance } from "./reel.js";

export class Board {
  constructor(parent, cast, onMove) {
    Object.assign(this, { cast, onMove, selected: cast.selected ?? null, held: null });
    const choose = (holder) => this.choose(holder);
    this.graph = new GraphPanel(cast, choose);
    this.ledger = new Ledger(cast, choose, Boolean(onMove));
    this.hint = el("p.quiet", { role: "status" });
    this.verdicts = el("section.side.checks", { "data-testid": "verdicts" });
    const middle = el("section.middle", this.ledger.element, onMove && this.hint);
    const classes = [".root.board", ...["editable", "stacked", "rankless"].filter((look) => cast[look])].join(".");
    this.root = el(classes, { "data-testid": "board" }, el(".stage", this.graph.element, middle, this.verdicts));
    if (onMove) this.listenForMoves();
    parent.append(this.root);
  }

  destroy() {
    this.graph.canvas.destroy();
    this.root.remove();
  }

  update({ scene, reached }) {
    this.scene = advance(scene, []);
    this.held = null;
    this.verdicts.hidden = !reached;
    const alpha = reached && reachedLines(reached).slice(1);
    fill(this.verdicts, reached && section("How fair is it?", "fairness", el("ul", reached.reached.map(verdictLine)), alpha));
    this.render();
    if (!this.graph.canvas.look) this.graph.canvas.refit();
  }

  choose(holder) {
    if (this.held !== null && holder !== null) return this.move(this.held, holder);
    this.selected = holder === this.selected || holder === POOL ? null : holder;
    this.render();
  }

  move(good, holder) {
    if (this.scene.holders[good] !== holder) this.onMove(good, holder);
    this.hold(null);
  }

  hold(good) {
    this.held = good;
    for (const chip of this.root.querySelectorAll(".es-chip")) press(chip, chip.dataset.good === String(good));
    for (const holder of this.root.querySelectorAll("[data-holder]")) holder.tabIndex = good === null ? -1 : 0;
    fill(this.hint, good === null ? "Drag a good, or click it and then its new holder." : `Now click who gets ${this.cast.goods[good]}, or the pool.`);
  }

  listenForMoves() {
    const { element, pool } = this.ledger;
    const good = (event) => event.target.closest?.(".es-chip")?.dataset.good;
    const holder = (event) => event.target.closest?.("[data-holder]")?.dataset.holder;
    const pickUp = (event) => {
      const other = this.held !== null && this.scene.holders[this.held] !== Number(holder(event));
      if (good(event) === undefined || other) return;
      event.stopPropagation();
      this.hold(this.held === Number(good(event)) ? null : Number(good(event)));
    };
    element.addEventListener("click", pickUp, true);
    pool.onclick = () => this.choose(POOL);
    element.addEventListener("keydown", (event) => event.key === "Enter" && event.target.click());
    element.ondragstart = (event) => {
      event.dataTransfer.setData("text/plain", "good");
      this.held = good(event) === undefined ? null : Number(good(event));
    };
    element.ondragover = (event) => {
      if (holder(event) !== undefined) event.preventDefault();
    };
    element.ondragend = () => this.hold(null);
    element.ondrop = (event) => {
      event.preventDefault();
      if (this.held !== null) this.move(this.held, Number(holder(event)));
    };
  }

  render() {
    const view = { scene: this.scene, selected: this.selected, blames: !this.cast.rankless };
    this.graph.show(view);
    this.ledger.show(view);
    if (!this.onMove) return;
    for (const chip of this.root.querySelectorAll(".es-chip")) Object.assign(chip, { draggable: true, tabIndex: 0, role: "button" });
    this.hold(this.held);
  }
}
