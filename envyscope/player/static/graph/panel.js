// The graph with its β switch and legend. It decides which edges to draw, and how.

import { agentName, bundlesOf, button, cut, edgeId, el, fill, namesFit, pathText, press, shownText } from "../dom.js";
import { GraphCanvas } from "./canvas.js";
import { heavier, isBelowOne, ONE, parseBeta } from "../weights.js";

const BUSY = 12;
const MOST_DRAWN = 42;
const MOST_LABELLED = 32;
const LEGEND = {
  envy: "envy (above 1)",
  light: "no envy",
  aside: "not hers",
  shift: "about to shift",
  shifted: "just shifted",
  rankpath: "rankpath",
  blame: "cycle to blame",
};

/** In a busy graph, a selected agent's edges stand out. With too many labels, the lightest edges lose theirs first. */
function thinOut(edges, selected) {
  if (selected !== null && edges.length > BUSY) {
    const others = edges.filter(({ kind, from, to }) => ["light", "envy"].includes(kind) && from !== selected && to !== selected);
    others.forEach((edge) => Object.assign(edge, { kind: "aside", label: "" }));
  }
  for (const kind of ["light", "envy"]) {
    if (edges.filter(({ label }) => label).length <= MOST_LABELLED) return;
    for (const edge of edges) if (edge.kind === kind) edge.label = "";
  }
}

export class GraphPanel {
  constructor(cast, onSelect, extraTools) {
    Object.assign(this, { cast, beta: cast.beta, canvas: new GraphCanvas(cast, onSelect) });
    if (cast.lightest && isBelowOne(this.beta)) this.beta = ONE;
    this.switches = cast.betas.map((beta) => {
      const node = button(["G", el("sub", beta.name)], `Edges heavier than ${beta.name}`, () => this.setBeta(beta));
      node.dataset.beta = beta.name;
      node.disabled = !this.canShow(beta);
      return node;
    });
    this.typed = el("input.beta", { placeholder: "β", "aria-label": "Any β", title: "Any β, such as 0.6 or 3/5" });
    this.typed.oninput = () => this.typeBeta();
    this.slider = cast.betaSlider && el("input", { type: "range", min: 0, max: 1.5, step: 0.05, value: 0, "aria-label": "β" });
    if (this.slider) this.slider.oninput = () => this.typeBeta((this.typed.value = this.slider.value));
    this.footer = el(".legend", { "data-testid": "legend" });
    const tools = el(".graph-tools", el(".group", this.switches), this.typed, this.slider, el(".spacer"), extraTools);
    this.element = el("section.graph", tools, this.canvas.element, this.footer);
  }

  canShow(beta) {
    return !(this.cast.lightest && isBelowOne(beta));
  }

  typeBeta() {
    const beta = this.typed.value.trim() ? parseBeta(this.typed.value) : this.cast.beta;
    const valid = beta && this.canShow(beta);
    this.typed.setAttribute("aria-invalid", String(!valid));
    if (valid) this.setBeta(beta, this.typed.value);
  }

  setBeta(beta, typed = "") {
    this.beta = beta;
    this.typed.value = typed;
    if (this.view) this.show(this.view);
  }

  nextBeta() {
    const betas = this.cast.betas.filter((beta) => this.canShow(beta));
    this.setBeta(betas[(betas.findIndex(({ name }) => name === this.beta.name) + 1) % betas.length]);
  }

  /** view: {scene, selected, actors, path, isBefore, blames}. The path's edges belong to the scene before the step. */
  show(view) {
    this.view = view;
    const { scene, selected, actors = [] } = view;
    const subgraph = [...scene.edges.values()].filter((edge) => heavier(edge, this.beta));
    const crowded = subgraph.length > MOST_DRAWN;
    const focus = selected ?? (actors.length < scene.agents.length / 2 ? actors[0] : null) ?? null;
    const near = crowded ? subgraph.filter(({ from, to }) => from === focus || to === focus) : subgraph;
    const edges = this.styled(near, view);
    thinOut(edges, selected);
    const envied = new Set(subgraph.map(({ to }) => to));
    const involved = new Set([focus, ...edges.flatMap(({ from, to }) => [from, to])]);
    const nodes = scene.agents.map((row, agent) => ({
      ...this.names(scene, agent, !row.left && !envied.has(agent)),
      left: row.left,
      faded: this.cast.grid && !involved.has(agent),
      fill: agent === selected ? "picked" : actors.length < scene.agents.length && actors.includes(agent) ? "acted" : null,
    }));
    this.canvas.draw({ nodes, edges });
    this.switches.forEach((node) => press(node, node.dataset.beta === this.beta.name));
    const drawn = edges.map(({ from, to, label, kind }) => `${pathText(this.cast, [from, to])} ${label} (${LEGEND[kind]})`);
    this.canvas.element.setAttribute("aria-label", `Envy graph. ${drawn.join("; ") || "No edges."}`);
    const hint = !crowded && edges.length > BUSY && selected === null && el(".quiet", "Select an agent to pick out her edges.");
    fill(this.footer, this.legend(edges, nodes), crowded ? this.crowdNote(subgraph.length, focus) : hint, this.selection(view));
  }

  styled(plain, { scene, selected, path = [], isBefore, blames }) {
    const edges = new Map();
    const put = (edge, kind) => edges.set(edgeId(edge), { ...edge, kind });
    for (const edge of plain) put(edge, heavier(edge, ONE) ? "envy" : "light");
    if (blames) for (const edge of scene.noRanks?.cycle ?? []) put(edge, "blame");
    for (const edge of path) {
      // After the move, an old weight would be wrong: show the new one if the edge is still in this subgraph.
      const now = scene.edges.get(edgeId(edge));
      if (isBefore) put(edge, "shift");
      else put(now && heavier(now, this.beta) ? now : { from: edge.from, to: edge.to, label: "" }, "shifted");
    }
    const rankpath = scene.agents[selected]?.rankpath ?? [];
    rankpath.slice(1).forEach((to, at) => {
      const bare = { from: rankpath[at], to, label: "" };
      put(scene.edges.get(edgeId(bare)) ?? bare, "rankpath");
    });
    return [...edges.values()];
  }

  names(scene, agent, source) {
    const { agents, goods, grid } = this.cast;
    const fits = namesFit(this.cast);
    const name = fits ? agents[agent] : String(agent + 1);
    if (grid) return { name, source, captions: [] };
    const bundle = bundlesOf(scene).get(agent);
    const listed = bundle.map((good) => goods[good]).join(", ");
    const held = listed.length <= (agents.length > 6 ? 10 : 22) ? `{${listed}}` : `${bundle.length} good${bundle.length > 1 ? "s" : ""}`;
    const role = scene.agents[agent].left ? "left" : source && agents.length <= 8 ? "source" : "";
    const second = [fits ? "" : cut(agents[agent], 14), role].filter(Boolean).join(", ");
    return { name, source, captions: [{ text: held }, second && { text: second, quiet: fits }].filter(Boolean) };
  }

  legend(edges, nodes) {
    const kinds = new Set(edges.map(({ kind }) => kind));
    const key = (kind, text) => el("span.key", el(`i.swatch.swatch-${kind}`), text);
    return el(
      ".keys",
      Object.keys(LEGEND).filter((kind) => kinds.has(kind)).map((kind) => key(kind, LEGEND[kind])),
      nodes.some(({ source }) => source) && key("source", el("span", { title: "No edge of this subgraph enters her" }, "source of G", el("sub", this.beta.name))),
      nodes.some(({ left }) => left) && key("left", "has left"),
    );
  }

  crowdNote(count, focus) {
    const shown = focus === null ? "Select an agent to see hers." : `Drawn: this step's, and those of ${agentName(this.cast, focus)}.`;
    return el(".quiet", `${count.toLocaleString("en")} edges. ${shown}`);
  }

  selection({ scene, selected }) {
    const row = scene.agents[selected];
    if (!row) return null;
    const name = agentName(this.cast, selected);
    if (!row.rankpath) return el(".selection", `No rankpath for ${name}: ${row.left ? "she has left" : "ranks are undefined"}.`);
    return el(
      ".selection",
      { "data-testid": "selection" },
      `Rankpath of ${name}: `,
      el("b", pathText(this.cast, row.rankpath)),
      ` · root ${this.cast.agents[row.rankpath[0]]} · rank `,
      shownText(row.rank),
    );
  }
}
