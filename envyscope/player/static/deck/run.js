// A run on a slide: one sentence and the part of the stage that it is about. Runs, proofs and questions build on it.

import { el, fill, POOL, shownText, unbroken } from "../dom.js";
import { shrinkToFit } from "../fit.js";
import { Reel } from "../reel.js";
import { Stage } from "../stage/stage.js";

export const isOpening = ({ rule }) => rule === "start" || rule === "set-aside";

/** The keys that change how a stage is drawn. Returns false for any other. */
export function stageKey(stage, key) {
  const keys = { h: () => stage.graph.toggleHeights(), k: () => stage.toggleRanks(), g: () => stage.graph.nextBeta() };
  return keys[key] ? keys[key]() : false;
}

export const tick = (holds) => el(`b.${holds ? "good" : "bad"}`, holds ? "✓ " : "✗ ");

const valuesOnly = (trends) => Object.fromEntries(Object.entries(trends).map(([agent, { value }]) => [agent, { value }]));

/** How the potential rose, what broke, and at the end how fair the allocation is. */
function outcomeOf({ potential, invariants, ending }) {
  const risen = potential.filter(({ decides }) => decides).map(({ name, before, change, after }) => [`${name}: `, shownText(before), " ", shownText(change), " ", el("b", shownText(after))]);
  const broken = invariants.filter(({ holds }) => !holds).map(({ name }) => [tick(false), name]);
  const reached = ending ? ending.reached.filter(({ name }) => name !== "Envy-free").map(({ name, holds }) => [tick(holds), name]) : [];
  const end = ending ? [["α = ", el("b", { "data-testid": "alpha" }, shownText(ending.alpha))], ending.outcome !== "finished" && ending.reason] : [];
  return [...risen, ...broken, ...reached, ...end].filter(Boolean).map((part) => el("span", part));
}

/**
 * Walks `presses`, each {frame, beat, focus, text} and perhaps `flies`: the step's goods travel when it is reached.
 * A press whose focus is of the kind "result" shows the state after its step, and any other the state before.
 * It shows nothing until `enter` or `print`.
 */
export class RunFigure {
  constructor(parent, { outline, window }, presses) {
    Object.assign(this, { outline, presses, at: 0, selected: null, panel: null, reel: new Reel(outline.first, outline.last) });
    this.reel.add(window);
    this.stage = new Stage(outline, { onSelect: (agent) => this.select(agent === this.selected || agent === POOL ? null : agent) });
    this.label = el("b.step-label", { "data-testid": "rule" });
    this.sentence = el(".told", { "data-testid": "caption", "aria-live": "polite" });
    this.outcome = el(".upshot");
    this.list = el(".listed", { hidden: "" });
    this.root = el(".root.board.run", { "data-testid": "player" }, el(".telling", this.label, this.sentence), this.stage.element, this.outcome, this.list);
    parent.append(this.root);
  }

  get press() {
    return this.presses[this.at];
  }

  go(at, flies) {
    Object.assign(this, { at, selected: null });
    this.render();
    if (flies) this.stage.graph.canvas.fly(this.press.frame.transfers, "whole");
  }

  enter(atEnd) {
    this.go(atEnd ? this.presses.length - 1 : 0);
  }

  next() {
    return this.at + 1 < this.presses.length && (this.go(this.at + 1, this.presses[this.at + 1].flies), true);
  }

  back() {
    return this.at > 0 && (this.go(this.at - 1), true);
  }

  /** At the first reason for a rule. */
  print() {
    this.go(Math.max(0, this.presses.findIndex(({ frame }) => !isOpening(frame))));
  }

  select(agent) {
    this.selected = agent;
    this.render();
  }

  key(key) {
    const following = (this.selected ?? -1) + 1;
    if (key === "a") return this.select(following < this.outline.agents.length ? following : null);
    if (key === "b") return this.next();
    if (key !== "w" && key !== "o") return stageKey(this.stage, key);
    this.panel = this.panel === key ? null : key;
    return this.render();
  }

  refit() {
    shrinkToFit(this.sentence);
    this.stage.refit();
  }

  destroy() {
    this.stage.destroy();
  }

  /** What the stage shows at this press. */
  get view() {
    const { frame, beat, focus } = this.press;
    const { before, after } = this.reel.at(frame.index);
    const isResult = focus.kind === "result";
    const scene = isResult ? after : before;
    return {
      scene,
      scenes: beat === "question" || isOpening(frame) ? [scene] : [before, after],
      focus,
      selected: this.selected,
      judges: isResult && Boolean(frame.ending),
      ...(isResult && !isOpening(frame) && { earlier: before, trends: valuesOnly(frame.trends) }),
    };
  }

  render() {
    const { frame, beat } = this.press;
    this.stage.show(this.view);
    this.tell();
    fill(this.list, this.panel === "w" ? this.rules() : this.panel === "o" && this.claims()).hidden = !this.panel;
    shrinkToFit(this.sentence);
    Object.assign(this.root.dataset, { step: frame.index, beat });
  }

  tell() {
    const { frame, beat, text, remark } = this.press;
    const { warning, notes } = this.outline;
    fill(this.label, frame.label);
    fill(this.sentence, unbroken(text));
    fill(this.outcome, remark, beat === "result" && outcomeOf(frame), notes[frame.index] && el("span", notes[frame.index]), warning && el("span.bad", warning));
  }

  rules() {
    return this.outline.rules.map(({ label, summary }) => el("p", el("b", `${label}. `), summary));
  }

  claims() {
    const { frame, beat } = this.press;
    if (beat === "question" || !frame.proof) return el("p", frame.proof ? "The proof would give the answer away." : "This run is too large for a slide to hold its proof.");
    return frame.proof.map(({ holds, statement, numbers }) => el("p", tick(holds), statement, " ", el("span.quiet", shownText(numbers))));
  }
}

/** A press for each reason, and one on which the goods travel. The start needs no reason, and the end gets a last word. */
export function pressesOf(frame) {
  const [move, result] = ["move", "result"].map((kind) => frame.beats.find((beat) => beat.kind === kind));
  const outcome = { frame, beat: "result", focus: result, text: result.text };
  if (frame.rule === "start") return [outcome];
  const reasons = frame.beats.filter(({ kind }) => kind === "why").map((focus, at) => ({ frame, beat: at ? `why-${at + 1}` : "why", focus, text: focus.text }));
  if (!move) return [...reasons, outcome];
  const moved = { ...outcome, text: move.text, flies: true };
  return frame.rule === "final" ? [...reasons, { ...moved, beat: "move" }, outcome] : [...reasons, moved];
}

export const runFigure = (parent, data) => new RunFigure(parent, data, data.window.frames.flatMap(pressesOf));

/** A press for each claim about one step. */
export function proofFigure(parent, data) {
  const [frame] = data.window.frames;
  const presses = frame.proof.map(({ statement, numbers, holds, uses, focus, isAfter }, at) => ({
    frame,
    beat: `claim-${at + 1}`,
    text: statement,
    focus: { ...focus, kind: isAfter ? "result" : "why" },
    remark: el("span", { "data-testid": "proof" }, tick(holds), shownText(numbers), uses && el("span.quiet", ` This uses ${uses}.`)),
  }));
  return new RunFigure(parent, data, presses);
}
