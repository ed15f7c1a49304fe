// The table of values, with holdings ringed and the cells that the focus reads lit.

import { el, fill, nameInCell, namesFit, POOL, refresh, shortOf } from "../dom.js";

export class Values {
  constructor() {
    Object.assign(this, { table: null, shape: null, cells: [], caption: el("span.table-caption"), grid: el("table") });
    /** For the words of whoever lets the values be changed. */
    this.hint = el("span.values-hint");
    this.element = el(".values", { "data-testid": "values" }, el(".remarks", this.caption, this.hint), this.grid);
  }

  load(setup) {
    Object.assign(this, { setup, table: null });
  }

  show({ scene, focus }, viewer) {
    const table = focus.table ?? this.setup.table;
    if (table !== this.table) this.take(table);
    const lit = new Set(focus.cells?.map(String));
    for (const { node, agent, good } of this.cells) {
      node.classList.toggle("es-held", scene.holders[good] === agent);
      node.classList.toggle("es-lit", lit.has(`${agent},${good}`));
    }
    this.element.classList.toggle("es-unlit", !lit.size);
    this.heads.forEach((node, at) => node.classList.toggle("es-in-pool", scene.holders[table.goods[at]] === POOL));
    this.names.forEach((node, at) => {
      node.classList.toggle("es-viewer", table.agents[at] === viewer);
      node.classList.toggle("es-left", Boolean(scene.agents[table.agents[at]].left));
    });
  }

  /** A cell stays the same element for as long as the rows and columns do, so that an editor can live in it. */
  take(table) {
    const { setup } = this;
    const { agents, goods, cells, types } = table;
    const shape = JSON.stringify([agents.map((agent) => [agent, setup.agents[agent]]), goods.map((good) => [good, setup.goods[good]])]);
    if (shape !== this.shape) this.build(table);
    Object.assign(this, { table, shape });
    cells.flat().forEach((value, at) => write(this.cells[at], value));
    refresh(this.types, types && [el("th", "type"), types.map((type) => el("td", type))]);
    const partial = agents.length < setup.agents.length || goods.length < setup.goods.length;
    refresh(
      this.caption,
      el("b", setup.nonAdditive.length ? "Values of single goods" : "Values"),
      partial && el("span.mark", `Only ${someOf(agents, setup.agents)} agents and ${someOf(goods, setup.goods)} goods: those in play here.`),
      el("span.key", el("i.cell.held"), "holds it"),
      el("span.key.lit-key", el("i.cell.lit"), "used in this step"),
    );
    const letters = Math.max(longest(cells.flat().map(shortOf)), Math.min(9, 0.85 * longest(goods.map((good) => setup.goods[good]))));
    this.grid.style.setProperty("--es-columns", `${goods.length * Math.max(2.9, 1.2 + 0.6 * letters)}em`);
  }

  build({ agents, goods }) {
    const { setup } = this;
    this.cells = [];
    this.heads = goods.map((good) => el("th", { title: setup.goods[good] }, nameInCell(setup.goods[good])));
    this.names = agents.map((agent) => el("th", { title: setup.agents[agent] }, !namesFit(setup) && el("small", `${agent + 1} `), nameInCell(setup.agents[agent])));
    const rows = agents.map((agent, row) => el("tr", this.names[row], goods.map((good) => el("td", this.cell(agent, good)))));
    this.types = el("tr.types", { title: "A good's type is the set of agents who value it" });
    fill(this.grid, el("thead", el("tr", el("th"), this.heads)), el("tbody", rows, this.types));
  }

  cell(agent, good) {
    const text = new Text();
    const node = el("span.cell", { "data-cell": `${agent},${good}`, "data-agent": this.setup.agents[agent], "data-good": this.setup.goods[good] }, text);
    this.cells.push({ node, text, agent, good });
    return node;
  }
}

const longest = (texts) => Math.max(...texts.map((text) => text.length));
const someOf = (some, all) => `${some.length} of ${all.length.toLocaleString("en")}`;

function write({ node, text }, value) {
  if (text.data !== shortOf(value)) text.data = shortOf(value);
  node.classList.toggle("es-zero", value === "0");
  if (Array.isArray(value)) node.title = `Exactly: ${value[1]}`;
  else node.removeAttribute("title");
}
