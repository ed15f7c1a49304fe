// What the two tables beside the graph share: the column of names, and changing a cell only when it differs.

import { cut, el, refresh } from "../dom.js";
import { BOLD, formsOf } from "./ruler.js";

/** The shares of the type that small text has in the CSS. */
export const SMALL = 0.82;
export const TINY = 0.68;
const MOST_MEASURED = 8;

export const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);
export const roleOf = (label) => cut(label, 12);
const numberOf = (setup, agent) => (setup.numberedRows ? `${agent + 1} ` : "");

/** The width in ems of the column of names, in a table that is `width` wide. */
export function nameColumn(setup, ruler, width) {
  const longest = setup.agents.toSorted((one, other) => other.length - one.length).slice(0, MOST_MEASURED);
  const names = Math.max(...longest.map((name) => ruler.ems(name, 1, BOLD))) + ruler.ems(numberOf(setup, setup.agents.length - 1), SMALL);
  return Math.max(3.2, 0.5 + ruler.ems(roleOf(setup.memoLabel), TINY), 0.7 + Math.min(names, 0.19 * width));
}

export function nameIn(setup, ruler, agent, column) {
  const number = numberOf(setup, agent);
  const room = column - 0.55 - ruler.ems(number, SMALL);
  return [number && el("small", number), fitted("span", ruler.squeezed(formsOf(setup, "agents", agent), room, 1, BOLD))];
}

/** An element for what `Ruler.squeezed` gave. */
export const fitted = (spec, { text, share }) => inEms(el(spec, text), "fontSize", share);

export function inEms(node, property, ems) {
  const length = `${Number(ems.toFixed(3))}em`;
  if (node.style[property] !== length) node.style[property] = length;
  return node;
}

/** Remembers what each element was drawn from, and draws it again only when that differs. */
export class Drawn {
  constructor() {
    this.forget();
  }

  forget() {
    this.sources = new WeakMap();
  }

  isNew(node, source) {
    const text = JSON.stringify(source);
    return this.sources.get(node) !== text && Boolean(this.sources.set(node, text));
  }

  update(node, source, children) {
    if (this.isNew(node, source)) refresh(node, children());
  }
}
