// The graph with its switches and its legend.

import { agentName, button, el, fill, pathText, press, refresh, shownText } from "../dom.js";
import { isBelowOne, ONE, parseBeta } from "../weights.js";
import { GraphCanvas } from "./canvas.js";
import { BUSY, pictureOf } from "./picture.js";

const EDGE_NAMES = {
  envy: "envy",
  light: "no envy",
  aside: "",
  lit: "in this step",
  shifting: "the path",
  wish: "wants it with a pool good",
  otherWish: "",
  rankpath: "rankpath",
  blame: "cycle to blame",
};
const key = (kind, ...words) => el("span.key", el(`i.swatch.swatch-${kind}`), words);

export class GraphPanel {
  constructor(onSelect) {
    this.canvas = new GraphCanvas(onSelect);
    this.typed = el("input.beta", { placeholder: "β", "aria-label": "Any β", title: "Any β, such as 0.6 or 3/5", oninput: () => this.typeBeta() });
    this.heights = button("Rank as height", "Stand each agent at the height of her rank (H)", () => this.toggleHeights(), "heights");
    this.footer = el(".legend", { "data-testid": "legend" });
    this.meaning = el("span.meaning");
    this.tools = el(".graph-tools");
    this.element = el("section.graph", this.tools, this.canvas.element, this.footer);
  }

  load(setup, keepsChoices) {
    Object.assign(this, { setup, view: null });
    this.canvas.load(setup);
    if (keepsChoices) return;
    Object.assign(this, { beta: this.canShow(setup.beta) ? setup.beta : ONE, byRank: Boolean(setup.byRank) });
    this.typed.value = "";
    this.switches = setup.betas.map((beta) => {
      const node = button(["G", el("sub", beta.name)], `Edges heavier than ${beta.name} (G)`, () => this.setBeta(beta));
      node.dataset.beta = beta.name;
      node.disabled = !this.canShow(beta);
      return node;
    });
    const slider = setup.betaSlider && el("input", { type: "range", min: 0, max: 1.5, step: 0.05, value: 0, "aria-label": "β" });
    if (slider) slider.addEventListener("input", () => this.typeBeta(slider.value));
    fill(this.tools, el(".group", this.switches), this.typed, slider, this.meaning, el(".spacer"), this.heights);
  }

  canShow(beta) {
    return !(this.setup.lightest && isBelowOne(beta));
  }

  typeBeta(typed = this.typed.value) {
    const beta = typed.trim() ? parseBeta(typed) : this.setup.beta;
    const valid = beta && this.canShow(beta);
    this.typed.setAttribute("aria-invalid", String(!valid));
    if (valid) this.setBeta(beta, typed);
  }

  setBeta(beta, typed = "") {
    this.beta = beta;
    this.typed.value = typed;
    this.show(this.view);
  }

  nextBeta() {
    const betas = this.setup.betas.filter((beta) => this.canShow(beta));
    this.setBeta(betas[(betas.findIndex(({ name }) => name === this.beta.name) + 1) % betas.length]);
  }

  toggleHeights() {
    this.byRank = !this.byRank;
    this.show(this.view);
  }

  show(view) {
    if (!view) return;
    this.view = view;
    const picture = pictureOf(this.setup, view, this.beta, this.byRank);
    this.canvas.draw(picture);
    this.switches.forEach((node) => press(node, node.dataset.beta === this.beta.name));
    press(this.heights, this.byRank);
    const above = this.beta.square === "0" ? "" : `, if above ${this.beta.name}`;
    refresh(this.meaning, el("span", picture.ranks ? "Only the arrows that set a rank" : `Arrow: her value for that bundle ÷ her own${above}`));
    const named = ({ from, to, label, kind }) => `${pathText(this.setup, [from, to])} ${label} (${EDGE_NAMES[kind === "otherWish" ? "wish" : kind]})`;
    const drawn = picture.edges.filter(({ kind }) => kind !== "aside").map(named);
    this.canvas.element.setAttribute("aria-label", `Envy graph. ${drawn.join("; ") || "No edges."}`);
    refresh(this.footer, this.legend(picture), this.remark(picture, view), this.selection(view));
  }

  legend({ edges, nodes, groups, moving }) {
    const kinds = new Set(edges.map(({ kind }) => kind));
    return el(
      ".keys",
      Object.entries(EDGE_NAMES).map(([kind, name]) => name && kinds.has(kind) && key(kind, name)),
      moving.length > 0 && key("trail", "goods on their way"),
      groups.length > 0 && key("group", "component"),
      nodes.some(({ source }) => source) && key("source", el("span", { title: "No arrow of this subgraph enters her" }, "source")),
      nodes.some(({ left }) => left) && key("left", "has left"),
    );
  }

  remark({ edges, crowd, ranks }, { scene, selected }) {
    if (this.byRank && !ranks) return el(".quiet", "No heights, as ranks are undefined. ", shownText(scene.noRanks.why));
    if (crowd) return el(".quiet", `${crowd.count.toLocaleString("en")} edges. Drawn: this step's, and those of ${agentName(this.setup, crowd.centre)}.`);
    return !ranks && edges.length > BUSY && selected === null && el(".quiet", "Select an agent to pick out her edges.");
  }

  selection({ scene, selected }) {
    const row = scene.agents[selected];
    if (!row) return null;
    const name = agentName(this.setup, selected);
    if (!row.rankpath) return el(".selection", `No rankpath for ${name}: ${row.left ? "she has left" : "ranks are undefined"}.`);
    const root = ` · root ${this.setup.agents[row.rankpath[0]]} · rank `;
    return el(".selection", { "data-testid": "selection" }, `Rankpath of ${name}: `, el("b", pathText(this.setup, row.rankpath)), root, shownText(row.rank));
  }
}
