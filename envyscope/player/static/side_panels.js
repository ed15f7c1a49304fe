// The tabs beside the graph: the rules, why this one fired, the other moves, finding steps, and notes.

import { button, el, fill, press, refresh, shownText } from "./dom.js";
import { Finder } from "./finder.js";

export class SidePanels {
  constructor(player) {
    this.player = player;
    this.body = el(".tab-body", { "data-testid": "side" });
    this.finder = new Finder(player);
    this.note = el("textarea", { "aria-label": "Your note on this step", maxlength: 2000, placeholder: "Your note on this step" });
    this.note.oninput = () => player.setNote(this.note.value);
    this.tabs = {
      Rules: (frame) => this.rules(frame),
      Why: (frame) => this.why(frame),
      Moves: (frame) => this.moves(frame),
      Find: () => this.finder.element,
      ...(player.host.noted && { Note: (frame) => this.notes(frame) }),
    };
    this.buttons = Object.keys(this.tabs).map((name) => button(name, null, () => this.open(name), `tab-${name.toLowerCase()}`));
    this.element = el("section.side", el(".tabs", this.buttons), this.body);
    this.current = "Rules";
  }

  open(name) {
    if (!this.tabs[name]) return;
    this.current = name;
    this.player.render();
    if (name === "Note") this.note.focus();
  }

  /** With a null frame, nothing may give the step away. */
  show(frame) {
    const tab = frame ? this.current : "Rules";
    this.buttons.forEach((node) => press(node, node.textContent === tab));
    const content = [this.tabs[tab](frame)].flat();
    if (tab === "Rules") refresh(this.body, content);
    else if (content[0] !== this.body.firstChild) fill(this.body, content);
    const lit = this.body.querySelector(".es-fired");
    if (lit && tab === "Rules" && this.body.scrollHeight > this.body.clientHeight) this.body.scrollTop = lit.offsetTop - 80;
  }

  rules(frame) {
    const { algorithm, rules } = this.player.outline;
    const lines = rules.map(({ id, label, summary }) => {
      const fired = id === frame?.rule;
      return el(`li.rule${fired ? ".fired" : ""}`, { "aria-current": fired ? "step" : null }, el("b", fired && "▶ ", label), " ", summary);
    });
    return [
      el("h4", `${algorithm.name} `, el("span.quiet", algorithm.caveat ? "" : algorithm.source)),
      algorithm.caveat && el("p.caveat", algorithm.caveat),
      el("ul", lines),
      el("small.quiet", "The first that applies is taken."),
    ];
  }

  why({ passedOver, label, text, choice }) {
    const labels = new Map(this.player.outline.rules.map((rule) => [rule.id, rule.label]));
    return [
      el(
        "ul",
        passedOver.map(([id, why]) => el("li.rule", el("b", `✗ ${labels.get(id)}`), " ", shownText(why))),
        el("li.rule.fired", el("b", `▶ ${label}`), " ", shownText(text)),
      ),
      el("p", choice.settled),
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

  notes({ index }) {
    if (this.noteIndex !== index) this.note.value = this.player.notes[index] ?? "";
    this.noteIndex = index;
    return [this.note, el("p.quiet", "It shows under the caption, and is saved in links and exports. Esc returns to stepping.")];
  }
}
