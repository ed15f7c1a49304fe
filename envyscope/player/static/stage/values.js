// The table of values, with holdings ringed and the cells that the focus reads lit.

import { el, fill, POOL, refresh, shortOf } from "../dom.js";
import { term } from "../terms.js";
import { fitted, inEms, nameColumn, nameIn, sum } from "./cells.js";
import { marksMeaning, valuesMeaning } from "./meanings.js";
import { valueColumns } from "./value_columns.js";

/** With fewer ems than this, the heading has no room for the key to lit cells. */
const ROOM_FOR_KEYS = 34;

export class Values {
  constructor() {
    Object.assign(this, { table: null, shape: null, cells: [], caption: el("span.table-caption"), grid: el("table", { "aria-label": "Values" }) });
    /** For the words of whoever lets the values be changed. */
    this.hint = el("span.values-hint");
    this.element = el(".values", { "data-testid": "values" }, el(".remarks", this.caption, this.hint), el(".values-scroller", this.grid));
  }

  load(setup) {
    Object.assign(this, { setup, table: null });
  }

  /** After a change of size, type or setup. `width` is in ems. */
  fit(ruler, width) {
    Object.assign(this, { ruler, width, table: null, nameWidth: nameColumn(this.setup, ruler, width) });
  }

  show({ scene, focus }, viewer) {
    const table = focus.table ?? this.setup.table;
    const marks = table.goods.map((good) => (table.marks ?? scene.own.marks)?.[good] ?? "");
    if (table !== this.table || marks.some((mark, at) => mark !== this.marks[at])) this.take(table, marks);
    const lit = new Set(focus.cells?.map(String));
    for (const { node, agent, good } of this.cells) {
      const isHeld = scene.holders[good] === agent;
      if (isHeld !== node.classList.contains("es-held")) node.parentNode.ariaDescription = node.classList.toggle("es-held") ? this.setup.conventions.words.held : null;
      node.classList.toggle("es-lit", lit.has(`${agent},${good}`));
    }
    this.litKey?.classList.toggle("es-unused", !lit.size);
    this.heads.forEach((node, at) => node.classList.toggle("es-in-pool", scene.holders[table.goods[at]] === POOL));
    this.names.forEach((node, at) => {
      node.classList.toggle("es-viewer", table.agents[at] === viewer);
      node.classList.toggle("es-left", Boolean(scene.agents[table.agents[at]].left));
    });
  }

  /** A cell stays the same element for as long as the rows and columns do, so that an editor can live in it. */
  take(table, marks) {
    const { setup, ruler } = this;
    const { agents, goods, cells } = table;
    const shape = JSON.stringify([agents.map((agent) => [agent, setup.agents[agent]]), goods.map((good) => [good, setup.goods[good]])]);
    if (shape !== this.shape) this.build(table);
    Object.assign(this, { table, shape, marks });
    cells.flat().forEach((value, at) => write(this.cells[at], value));
    const { share, widths, staggered, heads } = valueColumns(setup, ruler, table, marks, this.width, this.nameWidth);
    const all = [this.nameWidth, ...widths];
    refresh(this.columns, all.map((width) => inEms(el("col"), "width", width)));
    inEms(inEms(this.grid, "fontSize", share), "width", sum(all) - 0.1);
    this.grid.classList.toggle("es-staggered", staggered);
    this.heads.forEach((node, at) => refresh(node, fitted("span", heads[at])));
    this.names.forEach((node, at) => refresh(node, nameIn(setup, ruler, agents[at], this.nameWidth)));
    const heading = () => el("th", { scope: "row" }, el("small", term(setup.marksName, setup.marksName, marksMeaning(setup, table, marks))));
    refresh(this.marksRow, setup.marksName && goods.length > 0 && [heading(), marks.map((mark) => el("td", el("small", mark)))]);
    this.drawCaption(table);
  }

  drawCaption(table) {
    const { setup } = this;
    const { words } = setup.conventions;
    const partial = table.agents.length < setup.agents.length || table.goods.length < setup.goods.length;
    refresh(
      this.caption,
      el("b", term("values", setup.nonAdditive.length ? words.singles : words.values, valuesMeaning(setup, table))),
      el("span.key", el("i.cell.held"), words.held),
      this.width >= ROOM_FOR_KEYS && !partial && el("span.key.lit-key", el("i.cell.lit"), words.read),
      partial && el("span", `Only ${someOf(table.agents, setup.agents)} agents and ${someOf(table.goods, setup.goods)} goods.`),
    );
    this.litKey = this.caption.querySelector(".es-lit-key");
  }

  build({ agents, goods }) {
    const { setup } = this;
    const heading = (scope, name) => el("th", { scope, title: name, "aria-label": name });
    this.cells = [];
    this.heads = goods.map((good) => heading("col", setup.goods[good]));
    this.names = agents.map((agent) => heading("row", setup.agents[agent]));
    const rows = agents.map((agent, row) => el("tr", this.names[row], goods.map((good) => el("td", this.cell(agent, good)))));
    Object.assign(this, { columns: el("colgroup"), marksRow: el("tr.good-marks", { "data-testid": "good-marks" }) });
    fill(this.grid, this.columns, el("thead", el("tr", el("td"), this.heads)), el("tbody", rows, this.marksRow));
  }

  cell(agent, good) {
    const text = new Text();
    const node = el("span.cell", { "data-cell": `${agent},${good}`, "data-agent": this.setup.agents[agent], "data-good": this.setup.goods[good] }, text);
    this.cells.push({ node, text, agent, good });
    return node;
  }
}

const someOf = (some, all) => `${some.length} of ${all.length.toLocaleString("en")}`;

function write({ node, text }, value) {
  if (text.data !== shortOf(value)) text.data = shortOf(value);
  node.classList.toggle("es-zero", value === "0");
  if (Array.isArray(value)) node.title = `Exactly: ${value[1]}`;
  else node.removeAttribute("title");
}
