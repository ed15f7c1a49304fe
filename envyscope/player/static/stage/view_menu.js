// The stage's one control: a button that opens the choices of what to draw.

import { button, el, fill, press } from "../dom.js";

const BETA_NAMES = { 0: "all", 1: "envy" };

export class ViewMenu {
  constructor(stage) {
    const { graph } = stage;
    Object.assign(this, { stage, switches: [], listening: null });
    this.button = button(["View", el("i.caret")], "Choose what the stage draws", () => this.toggle(), "view");
    this.button.ariaExpanded = "false";
    this.subgraphs = el(".group");
    this.typed = el("input.beta", { placeholder: "3/5", "aria-label": "Any β", oninput: () => this.type() });
    this.heights = button("Rank as height", "Stand each agent at the height of her rank", () => graph.toggleHeights(), "heights");
    this.ranks = button("Ranks", "Show ranks and virtual values", () => stage.toggleRanks(), "ranks");
    this.panel = el(
      ".view-panel",
      { hidden: "", role: "group", "aria-label": "View" },
      row(el("span.quiet", "Arrows heavier than β"), "G"),
      this.subgraphs,
      el("label.view-row", "or any β", this.typed),
      row(this.heights, "H"),
      row(this.ranks, "K"),
    );
    this.element = el(".view", this.button, this.panel);
  }

  load(setup) {
    const { graph } = this.stage;
    this.switches = setup.betas.map((beta) => {
      const label = beta.own ? "Its own" : ["G", el("sub", beta.name), BETA_NAMES[beta.name] && ` ${BETA_NAMES[beta.name]}`];
      const node = button(label, beta.own ? "The algorithm's own graph" : `Arrows heavier than ${beta.name}`, () => graph.setBeta(beta));
      node.dataset.beta = beta.name;
      node.disabled = !graph.canShow(beta);
      return node;
    });
    fill(this.subgraphs, this.switches);
    this.mark();
  }

  /** Shows the stage's choices, however they were made. */
  mark() {
    const { graph, withRanks } = this.stage;
    for (const node of this.switches) press(node, node.dataset.beta === graph.beta.name);
    press(this.heights, graph.byRank);
    press(this.ranks, withRanks);
    if (this.typed.value !== graph.typed) this.typed.value = graph.typed;
    this.typed.ariaInvalid = "false";
  }

  type() {
    this.typed.ariaInvalid = String(!this.stage.graph.typeBeta(this.typed.value));
  }

  /** While it is open, Esc or a press elsewhere closes it. */
  toggle(open = this.panel.hidden) {
    this.panel.hidden = !open;
    this.button.ariaExpanded = String(open);
    this.listening?.abort();
    if (!open) return;
    this.listening = new AbortController();
    const on = (kind, listener) => window.addEventListener(kind, listener, { capture: true, signal: this.listening.signal });
    for (const kind of ["pointerdown", "focusin"]) on(kind, ({ target }) => this.element.contains(target) || this.toggle(false));
    on("keydown", (event) => {
      if (event.key !== "Escape") return;
      event.stopPropagation();
      this.toggle(false);
      this.button.focus();
    });
  }
}

const row = (content, key) => el(".view-row", content, el("kbd", key));
