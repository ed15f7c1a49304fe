// The table of values, with holdings ringed and the cells that the focus reads lit.

import { el, fill, nameInCell, namesFit, POOL, shortOf } from "../dom.js";

export class Values {
  /** With `onMove`, a click on a cell gives that good to that agent, or takes it back. */
  constructor(setup, onMove) {
    Object.assign(this, { setup, onMove, drawn: null, cells: [] });
    this.element = el(".values", { "data-testid": "values" });
  }

  show({ scene, focus }, viewer) {
    const table = focus.table ?? this.setup.table;
    const text = table === this.setup.table ? "whole" : JSON.stringify(table);
    if (text !== this.drawn) this.build(table);
    Object.assign(this, { drawn: text, scene });
    const lit = new Set(focus.cells?.map(String));
    for (const { node, agent, good, isZero } of this.cells) {
      const looks = [isZero && "es-zero", scene.holders[good] === agent && "es-held", lit.has(`${agent},${good}`) && "es-lit"];
      setClass(node, ["es-cell", ...looks.filter(Boolean)].join(" "));
    }
    this.element.classList.toggle("es-unlit", !lit.size);
    this.heads.forEach((node, at) => setClass(node, scene.holders[table.goods[at]] === POOL ? "es-in-pool" : ""));
    this.names.forEach((node, at) => setClass(node, table.agents[at] === viewer ? "es-viewer" : scene.agents[table.agents[at]].left ? "es-left" : ""));
  }

  build({ agents, goods, cells, types }) {
    const { setup } = this;
    this.cells = [];
    this.heads = goods.map((good) => el("th", { title: setup.goods[good] }, nameInCell(setup.goods[good])));
    this.names = agents.map((agent) => el("th", { title: setup.agents[agent] }, !namesFit(setup) && el("small", `${agent + 1} `), nameInCell(setup.agents[agent])));
    const rows = agents.map((agent, row) => el("tr", this.names[row], goods.map((good, column) => el("td", this.cell(agent, good, cells[row][column])))));
    const kinds = types && el("tr.types", { title: "A good's type is the set of agents who value it" }, el("th", "type"), types.map((type) => el("td", type)));
    const partial = agents.length < setup.agents.length || goods.length < setup.goods.length;
    const of = (some, all) => `${some.length} of ${all.length.toLocaleString("en")}`;
    const caption = el(
      ".remarks",
      el("b", setup.nonAdditive.length ? "Values of single goods" : "Values"),
      partial && el("span.mark", `Only ${of(agents, setup.agents)} agents and ${of(goods, setup.goods)} goods: those in play here.`),
      el("span.key", el("i.cell.held"), "holds it"),
      el("span.key.lit-key", el("i.cell.lit"), "used in this step"),
    );
    const grid = el("table", el("thead", el("tr", el("th"), this.heads)), el("tbody", rows, kinds));
    const longest = (texts) => Math.max(...texts.map((text) => text.length));
    const letters = Math.max(longest(cells.flat().map(shortOf)), Math.min(9, 0.85 * longest(goods.map((good) => setup.goods[good]))));
    grid.style.setProperty("--es-columns", `${goods.length * Math.max(2.9, 1.2 + 0.6 * letters)}em`);
    fill(this.element, caption, grid);
  }

  cell(agent, good, value) {
    const exact = Array.isArray(value) ? `Exactly: ${value[1]}` : null;
    const onclick = this.onMove && (() => this.onMove(good, this.scene.holders[good] === agent ? POOL : agent));
    const node = el("span", { title: exact, "data-cell": `${agent},${good}`, onclick }, value === "0" ? "·" : shortOf(value));
    this.cells.push({ node, agent, good, isZero: value === "0" });
    return node;
  }
}

function setClass(node, name) {
  if (node.className !== name) node.className = name;
}
