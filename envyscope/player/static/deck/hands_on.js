// The figures that students work by hand. Each only looks up a position that Python has worked out.

import { Board } from "../board.js";
import { button, el, fill } from "../dom.js";
import { svg } from "./network.js";

/** The controls, and beside them what has come of them. Returns how to say that. */
function controlsIn(parent, ...controls) {
  const readout = el("span.readout", { role: "status", "data-testid": "readout" });
  parent.append(el(".controls", controls, readout));
  return ({ text, holds }) => fill(readout, el(`span${holds ? ".good" : holds === false ? ".bad" : ""}`, text));
}

const figureOf = (board) => ({ refit: () => board.stage.refit(), destroy: () => board.destroy() });

function sliderOver(parent, positions, name, show) {
  const slider = el("input", { type: "range", min: 0, max: positions.length - 1, value: 0, "aria-label": name });
  const label = el("b.position");
  const say = controlsIn(parent, label, slider);
  const update = () => {
    const position = positions[slider.value];
    fill(label, position.label);
    say(position.readout);
    show(position);
  };
  slider.addEventListener("input", update);
  return update;
}

export function moveFigure(parent, { setup, boards, scene }) {
  const show = (holders) => {
    board.update(boards[holders.join()]);
    say(boards[holders.join()].readout);
  };
  const say = controlsIn(parent, button("Start again", null, () => show(scene.holders)));
  const onMove = (good, holder) => show(board.scene.holders.with(good, holder));
  const board = new Board(parent, { ...setup, parts: ["bars", "values"] }, { onMove });
  show(scene.holders);
  return figureOf(board);
}

/** A click adds an agent to the path, or begins anew from her if no edge leads there. */
export function pathFigure(parent, { setup, paths, ...shown }) {
  let path = [];
  const show = (agents) => {
    path = agents;
    const { focus = shown.focus, readout = { text: "Click an agent to begin, and then follow the arrows." } } = paths[path.join()] ?? {};
    board.update({ ...shown, focus });
    say(readout);
  };
  const add = (agent) => show([[...path, agent], [agent], []].find((agents) => paths[agents.join()] || !agents.length));
  const choices = setup.agents.map((name, agent) => button(name, `Add ${name} to the path`, () => add(agent), `path-${agent}`));
  const say = controlsIn(parent, el(".group", choices, button("Clear", null, () => show([]))));
  const board = new Board(parent, { ...setup, parts: ["graph"] }, { onChoose: (agent) => agent !== null && add(agent) });
  show([]);
  return figureOf(board);
}

export function offerFigure(parent, { setup, positions, ...shown }) {
  const update = sliderOver(parent, positions, "The offer's worth", ({ focus }) => board.update({ ...shown, focus }));
  const board = new Board(parent, { ...setup, parts: ["graph", "bars"], longestOffer: positions.at(-1).focus.offer.at });
  update();
  return figureOf(board);
}

/** What one agent may see, in units of her own bundle; and the promise against β. */
export function betaFigure(parent, { positions }) {
  const [bars, chart] = [el(".beta-bars"), svg("svg", { viewBox: "0 0 520 336", role: "img", "aria-label": "The promise α against β" })];
  const point = ({ beta, alpha }) => [72 + 416 * (beta[1] - 1), 272 - 1120 * (alpha - 0.5)];
  const best = positions.reduce((one, other) => (other.alpha > one.alpha ? other : one));
  const row = (name, [text, length], pieces) => {
    const blocks = pieces.map((piece) => el("span.block", { style: `width: ${(42 * length) / pieces.length}%` }, el("span", piece)));
    return el("div", el("p", name), el(".bar", blocks, el("b.total", text)));
  };
  const update = sliderOver(parent, positions, "β", (position) => {
    fill(bars, row("Her own bundle", ["1", 1], [""]), row("A repaired bundle, less a good: up to β", position.beta, ["β"]), row("The last taker's bundle plus the pool", position.last, ["1/β", "1/β"]));
    const [x, y] = point(position);
    const ticks = [positions[0], best, positions.at(-1)].map((each) => svg("text", { x: point(each)[0], y: 312 }, each.label));
    const levels = [positions[0], best].map((each) => svg("text", { x: 32, y: point(each)[1] + 8 }, each.alpha.toFixed(2)));
    const curve = svg("polyline", { points: positions.map((each) => point(each)).join(" ") });
    fill(chart, svg("path", { d: "M72 24V280H496" }), curve, svg("circle", { cx: x, cy: y, r: 10 }), ticks, levels, svg("text", { x: 140, y: 24 }, "promise α"));
  });
  parent.append(el(".beta-figure", bars, chart));
  update();
  return {};
}
