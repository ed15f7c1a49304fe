// What if: a value is changed where it stands, the run follows, and a strip shows the runs at other values.

import { agentName, button, el, fill } from "../dom.js";
import { CellEditor } from "./cell_editor.js";
import { Strip } from "./strip.js";

const exactOf = (text) => (Array.isArray(text) ? text[1] : text);
const MOST_TOLD = 2;

export class WhatIf {
  constructor(player) {
    // An `edit` is all that is typed into one cell in one go. `step` is where the user was before a shorter run came.
    Object.assign(this, { player, edit: null, step: null, settled: Promise.resolve(), isFresh: false, asking: 0 });
    this.editor = new CellEditor({ onText: (text, isNudge) => this.type(text, isNudge), onTab: (by) => this.openNeighbour(by), onEnter: () => this.commit() });
    this.strip = new Strip({ onPick: (text) => this.pick(text), onAsk: (how) => this.askForTheStrip(this.edit, how) });
    this.told = el("p.what-changed", { "aria-hidden": "true" }); // on a phone, where the caption is out of sight
    this.warning = el("p.lost-assumption", { "data-testid": "assumption" });
    this.undoButton = button("Undo", "Back to the original run (U)", () => this.undo(), "undo");
    this.keepButton = button("Keep", "Add these values to your instances", () => this.keep(), "keep");
    const close = button("✕", "Close the strip, and go on with these values (Esc)", () => this.close(), "close-sweep");
    close.ariaLabel = "Close";
    this.element = el(".sweep", { hidden: "", "data-testid": "sweep" }, this.told, this.warning, el(".sweep-row", this.strip.element, el(".group", this.undoButton, this.keepButton, close)));
    const table = player.stage.values.element;
    table.addEventListener("click", ({ target }) => target.matches("[data-cell]") && this.open(target));
    // The strip moves the table when it opens, so the second half of a double click would land on another cell.
    for (const kind of ["mousedown", "click"]) player.stage.element.addEventListener(kind, (event) => this.ignoreSecondClick(event), true);
    table.addEventListener("keydown", (event) => event.key === "Enter" && event.target.matches("[data-cell]") && event.target.click());
  }

  ignoreSecondClick(event) {
    if (event.detail < 2 || !this.editor.isOpen) return;
    event.preventDefault();
    event.stopPropagation();
  }

  get isOpen() {
    return !this.element.hidden;
  }

  get isOffered() {
    return this.player.outline.changeable.length > 0 && !this.player.byHand.on;
  }

  /** The sentence on the last edit, until the user goes to another step or beat. */
  get sentence() {
    return this.isFresh && this.player.beat === null && this.player.outline.variant?.sentence;
  }

  get cells() {
    return this.player.stage.values.cells.filter(({ agent }) => this.changeable.has(agent));
  }

  cellOf(edit) {
    return this.player.stage.values.cells.find(({ agent, good }) => agent === edit?.agent && good === edit.good);
  }

  valueIn({ agent, good }) {
    const { agents, goods, cells } = this.player.stage.values.table;
    return exactOf(cells[agents.indexOf(agent)]?.[goods.indexOf(good)]);
  }

  load(outline, continues) {
    this.changeable = new Set(outline.changeable);
    this.isFresh = this.asking > 0;
    if (!continues || !this.asking) this.close();
  }

  /** The user has gone to another step. */
  leftTheStep() {
    Object.assign(this, { step: null, isFresh: false });
    this.editor.say(null, "");
  }

  /** The cell that was edited last, or else the first that the viewer values. */
  openAny() {
    if (!this.isOffered) return;
    this.player.allRuns.toggle(false);
    const viewer = this.player.selected ?? this.player.stage.view.focus.viewer;
    const cell = this.cellOf(this.edit) ?? this.cells.find((each) => each.agent === viewer && this.valueIn(each) !== "0") ?? this.cells[0];
    if (cell) this.open(cell.node);
  }

  openNeighbour(by) {
    const { cells } = this;
    const next = cells[cells.indexOf(this.cellOf(this.edit)) + by];
    if (next) this.open(next.node);
    return Boolean(next);
  }

  open(node) {
    const cell = this.cells.find((each) => each.node === node);
    if (!cell || !this.isOffered) return;
    this.player.timeline.togglePlay(false);
    this.element.hidden = false;
    this.player.root.classList.add("es-sweeping");
    this.player.selected = cell.agent; // so that the bars show what the value does
    this.begin(cell);
    this.player.resized();
    this.editor.open(node, this.valueIn(cell), `${node.dataset.agent}'s value for ${node.dataset.good}`);
  }

  /** An edit applies to the run that the one before it leads to, so it waits for that. */
  begin({ agent, good }, keepsTheStrip = false) {
    this.edit = { id: String(Math.random()), agent, good, ready: this.settled };
    if (!keepsTheStrip) this.strip.load(null);
    this.askForTheStrip(this.edit, "if quick");
  }

  /** The strip's range follows the largest value in the row, which this edit may have changed. */
  commit() {
    const { edit } = this;
    this.settled.then(() => edit === this.edit && this.isOpen && edit.typed !== undefined && this.begin(edit, true));
  }

  close() {
    if (!this.isOpen) return;
    if (this.strip.strip?.status === "working") this.askForTheStrip(this.edit, "stop");
    this.element.hidden = true;
    this.editor.close();
    this.editor.say(null, "");
    this.player.root.classList.remove("es-sweeping");
    if (this.player.selected === this.edit.agent) this.player.selected = null;
    if (this.player.shown) this.player.render();
  }

  async askForTheStrip({ id, agent, good, ready }, how) {
    await ready;
    if (id === this.edit.id) this.player.host.send({ kind: "strip", edit: id, agent, good, how });
  }

  takeStrip(strip) {
    if (strip.edit !== this.edit?.id) return;
    if (strip.status !== "working" || !this.strip.points.length) this.strip.load(strip);
    if (strip.status === "working" && this.isOpen) this.askForTheStrip(this.edit, "if quick");
  }

  pick(text) {
    this.editor.input.value = text;
    this.type(text, false);
  }

  type(text, isNudge) {
    const { edit } = this;
    Object.assign(edit, { typed: text, isNudge });
    this.ask({ kind: "value", edit: edit.id, agent: edit.agent, good: edit.good, text }, edit.ready);
  }

  /** Resolves once the new run is on the stage. */
  ask(message, ready = this.settled) {
    this.step ??= this.player.step;
    this.asking++;
    const { step } = this;
    const onAnswer = () => this.asking--;
    return (this.settled = ready.then(() => this.player.changes.ask({ ...message, step }, { holds: false, onAnswer })));
  }

  /** A box that is empty is still being typed in, so it gets no message. */
  takeRemark({ edit, typed, text, isError }) {
    if (edit !== this.edit?.id || typed !== this.edit.typed) return;
    this.editor.say(this.cellOf(this.edit)?.node, typed.trim() ? text : "", isError);
    // An arrow key over a 0 gave the good the worth that it has to others. The next must go on from there.
    if (text && !isError && this.edit.isNudge) this.settled.then(() => this.editor.isOpen && this.open(this.editor.cell));
  }

  async undo() {
    if (!this.player.outline.variant && !this.asking) return;
    await this.ask({ kind: "undo" });
    this.close();
  }

  async keep() {
    await this.ask({ kind: "keep" });
    this.close();
    this.player.changes.tell("Kept. It is in the list of samples now.");
  }

  /** After the stage has been drawn. */
  show() {
    const { outline, stage, byHand } = this.player;
    const marked = [outline, stage.values.cells, stage.values.table, byHand.on];
    if (marked.some((each, at) => each !== this.marked?.[at])) this.markCells();
    this.marked = marked;
    if (!this.isOpen) return;
    const { variant } = outline;
    const cell = this.cellOf(this.edit);
    if (cell) this.strip.mark(this.valueIn(cell));
    if (this.editor.isOpen && this.editor.cell !== cell?.node) this.editor.close();
    this.undoButton.disabled = this.keepButton.disabled = !variant;
    fill(this.told, this.sentence);
    this.warning.hidden = !variant?.assumption;
    fill(this.warning, variant?.assumption && [el("b", `⚠ ${variant.assumption}`), " ", variant.claim]);
  }

  markCells() {
    const { outline, stage, byHand } = this.player;
    const was = new Map(outline.variant?.was.map(([agent, good, value]) => [`${agent},${good}`, value]));
    for (const { node, agent } of stage.values.cells) {
      const isChangeable = this.isOffered && this.changeable.has(agent);
      node.classList.toggle("es-changeable", isChangeable);
      node.classList.toggle("es-varied", was.has(node.dataset.cell));
      if (isChangeable || byHand.on) node.tabIndex = 0;
      else node.removeAttribute("tabindex");
    }
    const told = outline.variant?.was.map(([agent, good, value]) => `${outline.goods[good]} was ${value} to ${agentName(outline, agent)}`);
    const changes = told && el("span.was-values", told.length > MOST_TOLD || told.join().length > 42 ? `${told.length} changed` : told.join(" · "));
    fill(stage.values.hint, changes || (this.isOffered && "Click a number to change it"));
    stage.values.hint.title = told?.join("\n") ?? "";
  }
}
