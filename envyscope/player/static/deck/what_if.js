// What if on a slide: one step of the run, at each value on the strip. The clicker visits the values where something changes.

import { el, fill, shownText, unbroken } from "../dom.js";
import { Reel } from "../reel.js";
import { Strip } from "../what_if/strip.js";
import { RunFigure, tick } from "./run.js";

function pressAt(point, { outline, window, objection }, showsTheEnd) {
  const reel = new Reel(outline.first, outline.last);
  reel.add(window);
  const [frame] = window.frames;
  const focus = frame.beats.at(showsTheEnd ? -1 : 0);
  return { point, outline, reel, objection, frame, focus, beat: focus.kind, text: (showsTheEnd && (frame.ending.outcome === "finished" ? frame.ending.tightest : frame.ending.reason)) || focus.text };
}

function promiseOf({ alpha, promise }) {
  const verdicts = promise.map(({ name, holds }) => el("span", tick(holds), name));
  return [el("span", "α = ", el("b", shownText(alpha))), verdicts];
}

class WhatIfFigure extends RunFigure {
  constructor(parent, { strip, positions, cell, showsTheEnd }) {
    const points = strip.stretches.flatMap(({ points: own }, stretch) => own.map((point) => ({ ...point, stretch })));
    super(parent, positions[points[0].value], points.map((point) => pressAt(point, positions[point.value], showsTheEnd)));
    const differs = (point, at) => ["stretch", "forced", "broken"].some((fact) => point[fact] !== points[at - 1]?.[fact]);
    this.stops = [...points.keys()].filter((at) => differs(points[at], at));
    this.cell = cell.join();
    this.strip = new Strip({ onPick: (value) => this.go(points.findIndex((point) => point.value === value)) });
    this.root.append(el(".sweep", { "data-testid": "sweep" }, this.strip.element));
    this.strip.load(strip);
  }

  go(at) {
    const { outline, reel, point } = this.presses[at];
    Object.assign(this, { outline, reel });
    this.stage.load(outline);
    super.go(at);
    this.strip.mark(point.value);
    this.root.dataset.value = point.value;
  }

  goIfAny(at) {
    return Boolean(this.presses[at]) && (this.go(at), true);
  }

  enter(atEnd) {
    this.go(this.stops.at(atEnd ? -1 : 0));
  }

  next() {
    return this.goIfAny(this.stops.find((at) => at > this.at));
  }

  back() {
    return this.goIfAny(this.stops.findLast((at) => at < this.at));
  }

  print() {
    this.strip.draw();
    this.enter(true);
  }

  key(key) {
    const by = { "-": -1, "+": 1, "=": 1 }[key];
    return by ? this.goIfAny(this.at + by) : super.key(key);
  }

  destroy() {
    this.strip.resizing.disconnect();
    super.destroy();
  }

  /** The bars keep one scale, so that a block is seen to grow. */
  get view() {
    const scenes = this.presses.map(({ reel, frame, beat }) => reel.at(frame.index)[beat === "result" ? "after" : "before"]);
    return { ...super.view, scenes, earlier: undefined, trends: undefined };
  }

  tell() {
    const { frame, beat, text, objection } = this.press;
    fill(this.label, frame.label);
    fill(this.sentence, unbroken(text));
    fill(this.outcome, objection && el("span.bad", objection), beat === "result" && promiseOf(frame.ending));
    for (const cell of this.root.querySelectorAll("[data-cell]")) cell.classList.toggle("es-varied", cell.dataset.cell === this.cell);
  }
}

export const whatIfFigure = (parent, data) => new WhatIfFigure(parent, data);
