// By hand on a slide: the room makes one step, and it is looked up as on an exported page. The clicker can always go on.

import { Attempt } from "../by_hand/attempt.js";
import { button, el, fill, press, shownText } from "../dom.js";
import { OfflineHost } from "../offline/host.js";
import { Reel } from "../reel.js";
import { GoodsMover } from "../stage/mover.js";
import { pressesOf, RunFigure, tick } from "./run.js";

const TASK = "Make the next step. Drag a good, or click its cell in the table.";

class HandFigure extends RunFigure {
  constructor(parent, data) {
    super(parent, data, []);
    Object.assign(this, { data, host: Object.assign(new OfflineHost(data), { player: this }), attempt: null });
    this.mover = new GoodsMover(this.stage, (good, holder) => this.change((draft) => (draft.holders = draft.holders.with(good, holder))));
    this.caveat = el("span.hand-caveat.quiet");
    this.leavers = el(".leavers");
    const check = button("Check", "Is the move legal? (X)", () => this.check(), "check");
    check.classList.add("es-primary");
    const buttons = [button("Put back", "Take the move back", () => this.go(0), "put-back"), button("Hint", "The rule, then who acts, then the move (I)", () => this.hint(), "hint"), check];
    this.controls = el(".hand-controls", this.caveat, this.leavers, el(".group", buttons));
    this.take(data);
  }

  get isAsking() {
    return this.at === 0;
  }

  /** The question, and then the step as this run makes it. */
  take({ outline, window }) {
    const frame = window.frames[this.data.step];
    this.reel = new Reel(outline.first, outline.last);
    this.reel.add(window);
    this.presses = [{ frame, beat: "question", focus: frame.question }, ...pressesOf(frame)];
  }

  /** To come back to the question is to begin afresh. */
  go(at, flies) {
    if (at === 0 || !this.attempt) {
      this.host.route = this.data.tables.path;
      this.take(this.data);
      this.attempt = new Attempt(this.data.step);
      this.attempt.begin(this.outline, this.reel.at(this.data.step));
    }
    this.mover.putDown();
    this.mover.enable(at === 0);
    super.go(Math.min(at, this.presses.length - 1), flies);
  }

  /** A move that has not been checked is checked. After a wrong one, or none, the step is shown. */
  next() {
    const { draft, verdict } = this.attempt;
    return this.isAsking && !draft.isEmpty && !verdict ? (this.check(), true) : super.next();
  }

  change(edit) {
    edit(this.attempt.draft);
    this.attempt.verdict = null;
    this.render();
  }

  hint() {
    this.change(() => (this.attempt.hints = Math.min(this.attempt.hints + 1, this.attempt.allHints.length)));
  }

  check() {
    const { draft, index } = this.attempt;
    this.host.check({ step: index, holders: draft.holders, left: draft.left });
    if (this.attempt.verdict.standing === "legal") this.go(this.presses.findIndex(({ focus }) => focus.kind === "result"));
    else this.render();
  }

  /** The host gives a verdict, and then another run if the move is legal but not this run's. */
  receive(reply) {
    if (reply.kind === "run") this.take(reply);
    else this.attempt.verdict = reply;
  }

  key(key) {
    if (this.isAsking && key === "x") return this.check();
    return this.isAsking && key === "i" ? this.hint() : super.key(key);
  }

  get view() {
    return this.isAsking ? this.attempt.draft.applyTo({ ...super.view, asked: () => null }) : super.view;
  }

  tell() {
    const { draft, verdict } = this.attempt;
    if (!this.isAsking) {
      super.tell();
      if (verdict?.standing === "legal") this.outcome.prepend(el("b.good", { "data-testid": "guess-mark" }, tick(true), "Your move is legal."));
      return;
    }
    fill(this.label, "?");
    fill(this.sentence, this.feedback());
    fill(this.caveat, !draft.isEmpty && "Weights are as before.");
    const active = [...draft.before.agents.keys()].filter((agent) => !draft.before.agents[agent].left);
    const toggle = (agent) => press(button(this.outline.agents[agent], null, () => this.change(() => draft.toggleLeaver(agent)), `leaves-${agent}`), draft.leavers.has(agent));
    fill(this.leavers, this.data.asksWhoLeaves && [el("span.quiet", "Leaves the run:"), active.map(toggle)]);
    if (!this.controls.isConnected) fill(this.outcome, this.controls);
  }

  feedback() {
    const { verdict, hints, allHints, clue, draft } = this.attempt;
    if (verdict) return el("span.bad", tick(false), draft.isEmpty && "You have moved nothing. ", shownText(verdict.text), verdict.objection === "no rule" && ` ${clue}`);
    return hints ? el("span.hinted", el("b", `Hint ${hints} of ${allHints.length}. `), allHints[hints - 1]) : TASK;
  }
}

export const handFigure = (parent, data) => new HandFigure(parent, data);
