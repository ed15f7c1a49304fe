// By hand: the next step stays hidden while the student makes it, or while the room votes on its rule.

import { GoodsMover } from "../stage/mover.js";
import { advance } from "../reel.js";
import { Attempt } from "./attempt.js";
import { HandPanel } from "./panel.js";

export class ByHand {
  constructor(player) {
    // `open` is the step that is asked, and nothing from it on may be shown. `done` has the earlier attempts, by step.
    // In homework the mode cannot be left, and no step is shown before she has made it.
    Object.assign(this, { player, on: false, open: null, done: new Map(), isChecking: false, isHomework: false });
    this.mover = new GoodsMover(player.stage, (good, holder) => this.change((draft) => (draft.holders = draft.holders.with(good, holder))));
    this.panel = new HandPanel(this);
    // After a click, Enter should check the move, and not click that cell again.
    player.stage.element.addEventListener("click", ({ detail }) => detail && this.waiting && document.activeElement.matches("[data-cell], [data-index], [data-holder]") && document.activeElement.blur(), true);
  }

  /** Whether the player stands at the question. */
  get waiting() {
    return this.on && this.player.step === this.open.index;
  }

  /** The last step that may be shown. */
  get known() {
    return this.on ? this.open.index - 1 : Infinity;
  }

  get score() {
    return [[...this.done.values()].filter(({ scores }) => scores).length, this.done.size];
  }

  /** It asks for the step after the one on screen or, at the end, for the whole run. The rules are needed, so they open. */
  toggle() {
    const { player } = this;
    if (this.isHomework) return null;
    if (!this.on) return this.start(player.has(player.step + 1) ? player.step + 1 : null);
    const step = this.done.size ? player.step - this.waiting : this.cameFrom;
    this.stop();
    player.go(step);
    player.side.open(null);
    return player.host.stepped?.(player.step, true);
  }

  /** With no `index`, from the first step that is the student's to make. */
  start(index = null) {
    const { player } = this;
    const { first, opening, last } = player.outline;
    const asked = index ?? Math.min(last, first || (opening.length ? 0 : 1));
    player.allRuns.toggle(false);
    player.whatIf.close();
    Object.assign(this, { on: true, open: new Attempt(asked), done: new Map(), cameFrom: this.on ? this.cameFrom : player.step });
    player.selected = null;
    player.go(asked);
    player.side.open("Rules");
    player.host.stepped?.(Math.max(0, asked - 1), true);
  }

  stop() {
    Object.assign(this, { on: false, open: null });
    this.mover.enable(false);
  }

  /** A run that her legal move began goes on from that move. Any other begins the questions afresh. */
  load(step, continues) {
    if (!continues) return this.stop();
    if (this.on && !this.open.isMade) Object.assign(this, { open: new Attempt(step + 1), done: new Map() });
    return null;
  }

  change(edit) {
    if (!this.waiting || !this.open.draft || this.isChecking) return;
    edit(this.open.draft);
    this.open.verdict = null;
    this.player.render();
  }

  clear() {
    this.change(() => (this.open.draft = null));
  }

  /** A second click takes the vote back. */
  vote(rule) {
    if (!this.waiting) return;
    this.open.vote = rule === this.open.vote ? null : rule;
    this.player.render();
  }

  voteByKey(key) {
    const id = { r: "repair", f: "final" }[key] ?? key;
    if (this.waiting && this.open.vote !== id && this.player.outline.rules.some((rule) => rule.id === id)) this.vote(id);
  }

  hint() {
    this.change(() => (this.open.hints = Math.min(this.open.hints + 1, this.open.allHints.length)));
    this.bringWordsIntoView();
  }

  /** Next checks a move if there is one, so that it cannot give the answer away by mistake. */
  next() {
    if (this.open.draft && !this.open.draft.isEmpty) this.check();
    else if (this.open.frame && !this.isHomework) this.reveal();
  }

  async check() {
    const { player, open } = this;
    if (!this.waiting || !open.draft || this.isChecking) return;
    this.isChecking = true;
    await player.changes.ask({ kind: "check", step: open.index, holders: open.draft.holders, left: open.draft.left }, { onAnswer: () => this.answered(open) });
  }

  judged(verdict) {
    if (!this.on) return;
    const { open } = this;
    Object.assign(open, { verdict, isMade: verdict.standing === "legal", misses: open.misses + (verdict.standing === "illegal" && !open.onlyVoted) });
    if (verdict.evidence) verdict.evidence.scene = advance(verdict.evidence.scene, []);
  }

  answered(attempt) {
    this.isChecking = false;
    if (attempt === this.open && attempt.isMade) this.reveal();
    else this.player.render();
    this.bringWordsIntoView();
  }

  /** On a phone, the verdict and the hints are far above the buttons. */
  bringWordsIntoView() {
    this.player.caption.element.scrollIntoView({ block: "nearest" });
  }

  reveal() {
    const { player, open } = this;
    this.done.set(open.index, open);
    this.open = new Attempt(open.index + 1);
    player.selected = null;
    player.go(open.index, { beat: player.walksBeats && !open.isMade ? 0 : null, flies: !open.isMade });
  }

  /** Draws its own controls, and returns what the stage should show in place of `view`. */
  show(shown, view) {
    const { open, waiting } = this;
    if (waiting) open.begin(this.player.outline, shown);
    this.mover.enable(waiting);
    this.panel.show();
    if (!waiting) return view;
    const evidence = open.verdict?.evidence;
    return evidence ? { ...view, ...evidence, scenes: [evidence.scene], selected: null, judges: true, blames: true } : open.draft.applyTo(view);
  }
}
