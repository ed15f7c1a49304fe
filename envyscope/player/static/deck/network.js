// A picture's pane of agents, the lines between them, and goods that glide from holder to holder.

import { el, fill } from "../dom.js";

/** In ems. */
const RADIUS = 1.375;
const HEAD = 0.62;
const ROW = 1.5;
/** Of a narrow pane's width. */
const MOST_INSET = 0.17;

export function svg(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  return fill(node, children);
}

const between = (from, to, share) => ({ x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) });
const towards = (from, to, distance) => between(from, to, distance / Math.hypot(to.x - from.x, to.y - from.y));
const along = ([start, bend, end], share) => between(between(start, bend, share), between(bend, end, share), share);
const pathOf = ([start, bend, end]) => `M${start.x} ${start.y}Q${bend.x} ${bend.y} ${end.x} ${end.y}`;
const put = (node, { x, y }) => Object.assign(node.style, { left: `${x}px`, top: `${y}px` });

export class Network {
  /** `dressed(node, state)` shows or hides a node. `onChoose(press)` is for agents that can be clicked. */
  constructor(pane, dressed, onChoose) {
    Object.assign(this, { pane, dressed, onChoose });
    this.items = pane.items.map((item) => ({ ...item, node: el(`.net-${item.type}`), stroke: svg("g", { class: `es-stroke-${item.type}` }) }));
    this.element = el(".pane.pane-network", svg("svg", { "aria-hidden": "true" }, this.items.map(({ stroke }) => stroke)), this.items.map(({ node }) => node));
  }

  show(at) {
    if (!this.element.clientWidth) return;
    this.em = parseFloat(getComputedStyle(this.element).fontSize);
    this.rows = new Map();
    const shown = this.items.filter(({ node, stroke, states }) => [node, stroke].map((each) => this.dressed(each, states[at])).every(Boolean));
    for (const { type, node, stroke, states } of shown) this[type](node, states[at], stroke);
    for (const [holder, nodes] of this.rows) this.lineUp(holder, nodes);
  }

  /** Places run from 0 to 1 inside margins, which leave room for what is written around an agent. */
  place(holder) {
    const { clientWidth: width, clientHeight: height } = this.element;
    const [x, y] = this.pane.places[holder];
    const [side, top, bottom] = this.pane.margins.map((ems) => ems * this.em);
    const inset = Math.min(side, MOST_INSET * width);
    if (holder === "pool") return { x: x * width, y: height - 0.8 * this.em };
    return { x: inset + x * (width - 2 * inset), y: top + y * (height - top - bottom) };
  }

  /** The spot `row` rows away from an agent, on the side that her place names. */
  outside(holder, row) {
    const { x, y } = this.place(holder);
    return { x, y: y + this.pane.places[holder][2] * this.em * (RADIUS + 1.05 + ROW * row) };
  }

  /** From rim to rim. A positive `bend` bows it to the left of its direction. */
  curve({ ends, bend }) {
    const [from, to] = ends.map((end) => this.place(end));
    const middle = between(from, to, 0.5);
    const control = { x: middle.x + bend * (to.y - from.y), y: middle.y - bend * (to.x - from.x) };
    const rim = (RADIUS + 0.25) * this.em;
    return [towards(from, control, rim), control, towards(to, control, rim)];
  }

  agent(node, { holder, text, isSource, leadsTo }) {
    put(fill(node, text), this.place(holder));
    node.classList.toggle("es-sourced", Boolean(isSource));
    if (leadsTo === undefined) return;
    Object.assign(node, { role: "button", tabIndex: 0, onclick: () => this.onChoose(leadsTo), onkeydown: ({ key }) => key === "Enter" && node.click() });
  }

  note(node, { holder, text, row }) {
    put(fill(node, text), this.outside(holder, row));
  }

  pool(node) {
    this.rows.set("pool", [fill(node, "Pool"), ...(this.rows.get("pool") ?? [])]);
  }

  good(node, { holder, name, text }) {
    fill(node, name, text && [" ", el("b", text)]);
    this.rows.set(holder, [...(this.rows.get(holder) ?? []), node]);
  }

  /** A good as an edge between the two who want it. It slides towards the end that holds it, if one does. */
  edge(node, state, stroke) {
    const curve = this.curve(state);
    const end = state.ends.indexOf(state.holder);
    const share = [0.5, 0.41, 0.59][end + 1];
    const spot = along(curve, share);
    const half = end ? [spot, between(curve[1], curve[2], share), curve[2]] : [curve[0], between(curve[0], curve[1], share), spot];
    fill(stroke, svg("path", { d: pathOf(curve) }), end >= 0 && svg("path", { d: pathOf(half), class: "es-taken" }));
    if (end < 0 && state.holder !== "pool") this.good(node, state);
    else put(fill(node, state.name, " ", el("b", state.text)), spot);
  }

  arrow(node, state, stroke) {
    const [start, control, tip] = this.curve(state);
    const base = towards(tip, control, HEAD * this.em);
    const wing = (side) => `${base.x + side * (tip.y - base.y)} ${base.y - side * (tip.x - base.x)}`;
    fill(stroke, svg("path", { d: pathOf([start, control, base]) }), svg("polygon", { points: `${tip.x} ${tip.y} ${wing(0.45)} ${wing(-0.45)}` }));
    stroke.classList.toggle("es-wished", Boolean(state.isDashed));
    put(fill(node, state.text), along([start, control, tip], state.labelAt ?? 0.47));
  }

  /** A band behind agents who belong together. */
  band(_, { holders }, stroke) {
    const points = holders.map((holder) => this.place(holder)).map(({ x, y }) => `${x} ${y}`);
    fill(stroke, svg("path", { d: `M${points.join("L")}Z` }));
    stroke.setAttribute("stroke-width", 2.8 * RADIUS * this.em);
  }

  /** Side by side, centred on their holder but kept inside the pane. */
  lineUp(holder, nodes) {
    const gap = 0.2 * this.em;
    const widths = nodes.map(({ offsetWidth }) => offsetWidth + gap);
    const total = widths.reduce((sum, width) => sum + width);
    const { x, y } = holder === "pool" ? this.place(holder) : this.outside(holder, 0);
    let left = Math.max(0, Math.min(this.element.clientWidth - total, x - total / 2));
    nodes.forEach((node, at) => {
      put(node, { x: left + widths[at] / 2, y });
      left += widths[at];
    });
  }
}
