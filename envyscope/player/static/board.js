// One allocation on its own: the stage, and how fair it is. With `onMove`, goods can be dragged or clicked.

import { alphaLine, verdictLine } from "./checks.js";
import { el, fill, POOL, press, shownText } from "./dom.js";
import { advance } from "./reel.js";
import { Stage } from "./stage/stage.js";

const GOOD = "[data-index]";
const goodAt = (event) => (event.target.closest?.(GOOD) ? Number(event.target.closest(GOOD).dataset.index) : null);
const holderAt = (event) => (event.target.closest?.("[data-holder]") ? Number(event.target.closest("[data-holder]").dataset.holder) : null);

export class Board {
  /** onMove(good, holder); onLook(viewer) asks for a view that was not sent; onChoose(agent) replaces selecting. */
  constructor(parent, setup, { onMove, onLook, onChoose } = {}) {
    Object.assign(this, { setup, onMove, selected: setup.selected ?? null, held: null });
    this.stage = new Stage(setup, { onSelect: onChoose ?? ((holder) => this.choose(holder)), onMove: onMove && ((good, holder) => this.move(good, holder)), onLook });
    this.hint = el("p.quiet.hint", { role: "status" });
    this.verdicts = el("section.side.fairness", { "data-testid": "verdicts" });
    this.stage.element.append(this.verdicts);
    const classes = [".root.board", ...["editable", "stacked"].filter((look) => setup[look])].join(".");
    this.root = el(classes, { "data-testid": "board" }, this.stage.element, onMove && this.hint);
    if (onMove) this.listenForMoves();
    parent.append(this.root);
  }

  destroy() {
    this.stage.destroy();
    this.root.remove();
  }

  update({ scene, focus, reached }) {
    Object.assign(this, { scene: advance(scene, []), focus, held: null });
    this.verdicts.hidden = !reached;
    const tightest = reached?.tightest && el("small.quiet", "Tightest pair: ", shownText(reached.tightest));
    fill(this.verdicts, reached && [el("h4", "How fair is it?"), el("ul", { "data-testid": "fairness" }, reached.reached.map(verdictLine)), alphaLine(reached), tightest]);
    this.render();
    if (!this.stage.graph.canvas.look) this.stage.refit();
  }

  choose(holder) {
    if (this.held !== null && holder !== null) return this.move(this.held, holder);
    this.selected = holder === this.selected || holder === POOL ? null : holder;
    return this.render();
  }

  move(good, holder) {
    if (this.scene.holders[good] !== holder) this.onMove(good, holder);
    this.hold(null);
  }

  hold(good) {
    this.held = good;
    for (const chip of this.root.querySelectorAll(GOOD)) press(Object.assign(chip, { draggable: true, tabIndex: 0, role: "button" }), chip.dataset.index === String(good));
    for (const holder of this.root.querySelectorAll("[data-holder]")) holder.tabIndex = good === null ? -1 : 0;
    const next = `Now click who gets ${this.setup.goods[good]}, or the pool.`;
    fill(this.hint, good === null ? "Drag a good to its new holder, or click its cell in the table. Click an agent to see through her eyes." : next);
  }

  listenForMoves() {
    const { element } = this.stage.bundles;
    const pickUp = (event) => {
      const elsewhere = this.held !== null && this.scene.holders[this.held] !== holderAt(event);
      if (goodAt(event) === null || elsewhere) return;
      event.stopPropagation();
      this.hold(this.held === goodAt(event) ? null : goodAt(event));
    };
    const listeners = {
      keydown: (event) => event.key === "Enter" && event.target.click(),
      dragstart: (event) => {
        event.dataTransfer.setData("text/plain", "good");
        this.held = goodAt(event);
      },
      dragover: (event) => holderAt(event) !== null && event.preventDefault(),
      dragend: () => this.hold(null),
      drop: (event) => {
        event.preventDefault();
        if (this.held !== null) this.move(this.held, holderAt(event));
      },
    };
    element.addEventListener("click", pickUp, true);
    for (const [kind, listener] of Object.entries(listeners)) element.addEventListener(kind, listener);
    this.stage.onShown = () => this.hold(this.held);
  }

  render() {
    this.stage.show({ scene: this.scene, focus: this.focus, selected: this.selected, blames: this.setup.usesRanks, judges: true });
  }
}
