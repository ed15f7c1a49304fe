// Moving goods by hand: drag one, or click it and then who gets it, or click its cell in the table. Enter is a click.

import { el, fill, POOL, press } from "../dom.js";

const [GOOD, HOLDER] = ["[data-index]", "[data-holder]"];
const IDLE = "Drag a good to its new holder, or click its cell in the table. Click an agent to see through her eyes.";

function numberAt({ target }, selector, name) {
  const found = target.closest?.(selector);
  return found ? Number(found.dataset[name]) : null;
}

export class GoodsMover {
  /** onMove(good, holder) should show the new allocation. `hint` says what to do next, wherever its owner puts it. */
  constructor(stage, onMove) {
    Object.assign(this, { stage, onMove, held: null, listening: null, hint: el("p.quiet.hint", { role: "status" }) });
  }

  get isOn() {
    return this.listening !== null;
  }

  enable(on) {
    if (Boolean(on) === this.isOn) return;
    this.listening?.abort();
    Object.assign(this, { held: null, listening: on ? new AbortController() : null });
    if (on) this.listen();
    else fill(this.hint);
    this.stage.graph.canvas.element.draggable = Boolean(on);
    this.stage.graph.canvas.markInHand(null);
    this.stage.setMover(on ? this : null);
    if (!on) for (const row of this.stage.bundles.element.querySelectorAll(HOLDER)) row.removeAttribute("tabindex");
  }

  holderOf(good) {
    return this.stage.view.scene.holders[good];
  }

  hold(good) {
    this.held = good;
    this.mark();
  }

  /** Whether a good was in hand. */
  putDown() {
    if (this.held === null) return false;
    this.hold(null);
    return true;
  }

  /** Whether a good was in hand, which has now gone to `holder`. */
  giveTo(holder) {
    if (this.held === null || holder === null) return false;
    this.move(this.held, holder);
    return true;
  }

  move(good, holder) {
    this.hold(null);
    if (this.holderOf(good) !== holder) this.onMove(good, holder);
  }

  /** Makes buttons of the goods that the stage has just drawn. */
  mark() {
    const { held, stage } = this;
    for (const chip of stage.bundles.element.querySelectorAll(GOOD)) press(Object.assign(chip, { draggable: true, tabIndex: 0, role: "button" }), chip.dataset.index === String(held));
    for (const row of stage.bundles.element.querySelectorAll(HOLDER)) row.tabIndex = held === null ? -1 : 0;
    stage.graph.canvas.markInHand(held);
    const hint = held === null ? IDLE : `Now click who gets ${stage.setup.goods[held]}, or the pool. Or Tab to that row, and press Enter.`;
    this.hint.classList.toggle("es-in-hand", held !== null);
    if (this.hint.textContent !== hint) fill(this.hint, hint);
  }

  /** The good and the holder under the pointer, on the graph or among the bars. Either may be null. */
  at(event) {
    const { canvas } = this.stage.graph;
    return canvas.element.contains(event.target) ? canvas.at(event) : { good: numberAt(event, GOOD, "index"), holder: numberAt(event, HOLDER, "holder") };
  }

  listen() {
    const { bundles, values, graph } = this.stage;
    const on = ({ element }, kind, listener) => element.addEventListener(kind, listener, { capture: true, signal: this.listening.signal });
    for (const part of [bundles, graph]) {
      on(part, "click", (event) => {
        const { good, holder } = this.at(event);
        if (good === null || (this.held !== null && this.holderOf(this.held) !== holder)) return;
        event.stopPropagation();
        this.hold(this.held === good ? null : good);
      });
      on(part, "dragstart", (event) => {
        this.held = this.at(event).good;
        if (this.held === null) return event.preventDefault();
        if (part === graph) event.dataTransfer.setDragImage(bundles.element.querySelector(`[data-index="${this.held}"]`), 8, 8);
        return event.dataTransfer.setData("text/plain", "good");
      });
      on(part, "dragover", (event) => this.at(event).holder !== null && event.preventDefault());
      on(part, "dragend", () => this.putDown());
      on(part, "drop", (event) => {
        event.preventDefault();
        this.giveTo(this.at(event).holder);
      });
    }
    on(bundles, "keydown", (event) => event.key === "Enter" && event.target.matches(`${GOOD}, ${HOLDER}`) && event.target.click());
    on(values, "click", (event) => {
      const [agent, good] = event.target.closest("[data-cell]")?.dataset.cell.split(",").map(Number) ?? [];
      if (good === undefined) return;
      event.stopPropagation();
      this.move(good, this.holderOf(good) === agent ? POOL : agent);
    });
  }
}
