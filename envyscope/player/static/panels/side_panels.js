// The panel beside the stage, which Why? opens: the step's beats, and its rules, proof and code.

import { button, el, fill, press, shownText } from "../dom.js";
import { shrinkToFit } from "../fit.js";
import { Beats } from "./beats.js";
import { CodePanel } from "./code.js";
import { ProofPanel } from "./proof.js";

export class SidePanels {
  constructor(player) {
    Object.assign(this, { player, current: null, proof: new ProofPanel(player), code: new CodePanel(player), beats: new Beats(player) });
    this.tabs = {
      Rules: { hint: "The rules, and why each did or did not fire (W)", draw: (frame) => this.rules(frame) },
      Proof: { hint: "The proof, with this step's numbers (O)", draw: (frame) => this.proof.draw(frame) },
      Code: { hint: "The rule's code, as it ran at this step (C)", draw: (frame) => this.code.draw(frame) },
    };
    this.buttons = Object.entries(this.tabs).map(([name, { hint }]) => button(name, hint, () => this.open(name), `tab-${name.toLowerCase()}`));
    const note = player.host.isLive && button("✎ Note", "Your own words on this step, saved in links and exports (N)", () => player.note.write(), "write-note");
    this.head = el(".side-head", el(".group.tabs", this.buttons), this.beats.element, note);
    this.body = el(".tab-body", { "data-testid": "side" });
    this.element = el("section.side", { hidden: "" }, this.head, this.body);
  }

  load(outline) {
    this.drawn = null;
    this.proof.forget();
    this.code.load(outline);
  }

  toggle(name) {
    this.open(name === this.current ? null : name);
  }

  open(name) {
    if (name === this.current) return;
    Object.assign(this, { current: name, drawn: null });
    this.element.hidden = !name;
    this.proof.forget();
    this.player.resized();
  }

  /** Draws the open tab afresh, as what it shows has come. */
  redraw() {
    this.drawn = null;
    this.player.render();
  }

  nextClaim(by) {
    this.open("Proof");
    this.proof.move(by);
  }

  /** `at` is the beat on the stage. With a null frame, nothing may give the step away. */
  show(frame, at) {
    if (!this.current) return;
    const tab = frame ? this.current : "Rules";
    this.head.hidden = !frame;
    this.element.classList.toggle("es-wide", tab === "Proof");
    this.element.classList.toggle("es-widest", tab === "Code");
    this.buttons.forEach((node) => press(node, node.textContent === tab));
    if (this.drawn !== (frame ?? "question")) {
      this.drawn = frame ?? "question";
      fill(this.body, this.tabs[tab].draw(frame));
      this.fit();
    }
    if (frame) this.beats.show(frame.beats, this.proof.line ? null : at);
  }

  fit() {
    if (!this.current) return;
    shrinkToFit(this.body);
    this.code.showLitLine(this.body);
    const lit = this.body.querySelector(".es-fired");
    if (lit && this.body.scrollHeight > this.body.clientHeight) this.body.scrollTop = lit.offsetTop - 80;
  }

  rules(frame) {
    const { algorithm, rules, phases } = this.player.outline;
    const misses = new Map(frame?.passedOver);
    const lines = rules.map(({ id, label, summary, phase }) => {
      const ofPhase = phases.length > 0 && phase && el("span.quiet", `Phase ${phase}${frame?.phase > phase ? ", which is over" : ""}. `);
      const fired = id === frame?.rule;
      const mark = fired ? "▶ " : misses.has(id) ? "✗ " : "";
      const why = misses.has(id) ? shownText(misses.get(id)) : fired && frame.choice.settled;
      return el(`li.rule${fired ? ".fired" : ""}`, { "aria-current": fired ? "step" : null }, el("b", mark, label), " ", ofPhase, summary, why && el("p.why", why));
    });
    return [
      el("h4", `${algorithm.name} `, el("span.quiet", algorithm.caveat ? "" : `${algorithm.source}${algorithm.source && ". "}The first that applies is taken.`)),
      algorithm.caveat && el("p.caveat", algorithm.caveat),
      el("ul", lines),
    ];
  }
}
