// The tabs beside the stage. None is open at first, so that the picture has the room.

import { CodePanel } from "./code.js";
import { button, el, fill, Later, press, shownText } from "../dom.js";
import { shrinkToFit } from "../fit.js";
import { ProofPanel } from "./proof.js";

/** A request can be lost while the app mounts the player, so a tab that still waits asks again. */
const ASK_AGAIN = 600;

export class SidePanels {
  constructor(player) {
    this.player = player;
    this.proof = new ProofPanel(player);
    this.code = new CodePanel(player);
    this.tabs = {
      Rules: { hint: "The rules, and why each did or did not fire (W)", draw: (frame) => this.rules(frame) },
      Proof: { hint: "The proof, with this step's numbers (O)", draw: (frame) => this.proof.draw(frame) },
      ...(!player.host.onASlide && { Code: { hint: "The rule's code, as it ran at this step (C)", draw: (frame) => this.code.draw(frame) } }),
      Moves: { hint: "The other legal moves (M)", draw: (frame) => this.moves(frame) },
    };
    this.buttons = Object.entries(this.tabs).map(([name, { hint }]) => button(name, hint, () => this.toggle(name), `tab-${name.toLowerCase()}`));
    this.switches = el(".group.tabs", this.buttons);
    this.body = el(".tab-body", { "data-testid": "side" });
    this.element = el("section.side", { hidden: "" }, this.body);
    this.current = null;
    this.askAgain = new Later(() => this.element.isConnected && this.body.querySelector("[aria-busy=true]") && this.redraw());
  }

  toggle(name) {
    this.open(name === this.current ? null : name);
  }

  open(name) {
    if (name === this.current || (name && !this.tabs[name])) return;
    Object.assign(this, { current: name, drawn: null });
    this.element.hidden = !name;
    this.element.classList.toggle("es-wide", name === "Proof");
    this.element.classList.toggle("es-widest", name === "Code");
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

  /** With a null frame, nothing may give the step away. */
  show(frame) {
    const tab = this.current && (frame ? this.current : "Rules");
    this.buttons.forEach((node) => press(node, node.textContent === tab));
    if (!tab || this.drawn === (frame ?? "question")) return;
    this.drawn = frame ?? "question";
    fill(this.body, this.tabs[tab].draw(frame));
    this.fit();
    this.askAgain.after(ASK_AGAIN);
  }

  fit() {
    if (!this.current) return;
    shrinkToFit(this.body);
    this.code.showLitLine(this.body);
    const lit = this.body.querySelector(".es-fired");
    if (lit && this.body.scrollHeight > this.body.clientHeight) this.body.scrollTop = lit.offsetTop - 80;
  }

  rules(frame) {
    const { algorithm, rules } = this.player.outline;
    const misses = new Map(frame?.passedOver);
    const lines = rules.map(({ id, label, summary }) => {
      const fired = id === frame?.rule;
      const mark = fired ? "▶ " : misses.has(id) ? "✗ " : "";
      const why = misses.has(id) ? shownText(misses.get(id)) : fired && frame.choice.settled;
      return el(`li.rule${fired ? ".fired" : ""}`, { "aria-current": fired ? "step" : null }, el("b", mark, label), " ", summary, why && el("p.why", why));
    });
    return [
      el("h4", `${algorithm.name} `, el("span.quiet", algorithm.caveat ? "" : `${algorithm.source}${algorithm.source && ". "}The first that applies is taken.`)),
      algorithm.caveat && el("p.caveat", algorithm.caveat),
      el("ul", lines),
    ];
  }

  moves({ index, choice }) {
    const { fork } = this.player.host;
    const lines = choice.moves.map((text, place) => {
      const taken = place === choice.taken;
      const action = taken ? el("b", "taken") : fork && button("Fork", "Continue the run from this move", () => fork(index, place), "fork");
      return el(`li.rule.move${taken ? ".fired" : ""}`, el("span", text), action);
    });
    return [el("p", choice.settled), el("ul", lines), choice.more && el("p.quiet", choice.more)];
  }
}
