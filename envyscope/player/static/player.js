// The player: it holds the current run, step and beat, and tells each panel what to show.
//
// Its `host` is the app (streamlit/hosted.js) or a file's own tables (offline/host.js). A host has:
//   send(message)   promises that the message has been answered; replies come to `receive`
//   isLive          whether Python is behind it, so that it answers every kind of message
//   stepped(step)   optional: hears of each step that is shown
// player/protocol/messages.py lists the messages and the replies.

import { AllRuns } from "./all_runs/panel.js";
import { ByHand } from "./by_hand/mode.js";
import { Caption } from "./caption.js";
import { Changes } from "./changes.js";
import { checksFor } from "./checks.js";
import { button, el, fill, POOL, press, refresh } from "./dom.js";
import { WaysOn } from "./ending.js";
import { actOnKey, keyList, listenForKeys } from "./keys.js";
import { More } from "./more.js";
import { NoteEditor } from "./note.js";
import { beatId } from "./panels/beats.js";
import { SidePanels } from "./panels/side_panels.js";
import { Reel } from "./reel.js";
import { Stage } from "./stage/stage.js";
import { Timeline } from "./timeline.js";
import { WhatIf } from "./what_if/mode.js";

/** What the player does with each kind of reply. */
const REPLIES = {
  run: (player, reply) => player.load(reply),
  frames: (player, { window }) => player.addFrames(window),
  viewpoint: (player, viewpoints) => player.addViewpoints(viewpoints),
  proof: (player, proof) => player.addProof(proof),
  code: (player, { code }) => player.side.code.receive(code),
  audit: (player, { checked, broken }) => Object.assign(player.outline, { checked, broken }),
  jump: (player, { step }) => player.go(step),
  working: (player, { text }) => player.changes.working(text),
  problem: (player, { about, text }) => (about === "map" ? player.allRuns.refuse(text) : player.changes.tell(text)),
  cell: (player, remark) => player.whatIf.takeRemark(remark),
  strip: (player, strip) => player.whatIf.takeStrip(strip),
  map: (player, map) => player.allRuns.take(map),
  judged: (player, verdict) => player.byHand.judged(verdict),
};

export class Player {
  constructor(parent, run, host) {
    const { outline } = run;
    // `beat` is null at rest, where the step shows its result.
    Object.assign(this, { outline, host, selected: null, beat: null, presenting: false, inBeats: true });
    const onSelect = (agent) => this.select(agent === this.selected || agent === POOL ? null : agent);
    this.stage = new Stage(outline, { onSelect, onLook: (viewer) => host.isLive && host.send({ kind: "viewpoint", index: this.step, viewer }) });
    this.changes = new Changes(this);
    this.byHand = new ByHand(this);
    this.whatIf = new WhatIf(this);
    this.allRuns = new AllRuns(this);
    this.note = new NoteEditor(this);
    this.side = new SidePanels(this);
    this.more = new More(this);
    this.caption = new Caption(this);
    this.waysOn = new WaysOn(this);
    this.build(parent);
    this.load(run);
    this.stage.refit();
  }

  build(parent) {
    const later = (action) => () => this.changes.afterwards(action);
    this.whyButton = button("Why?", "Why this step is taken: its rule, its proof and its code", later(() => this.toggleWhy()), "why");
    this.presentButton = button("Present", "Full screen (P)", () => this.present(!this.presenting), "present");
    this.beatsButton = button("In beats", "Walk each step in beats, or take it whole (S)", () => this.toggleBeats(), "in-beats");
    this.byHandButton = button("By hand", "Make the next step yourself (Q)", later(() => this.byHand.toggle()), "by-hand");
    this.allRunsButton = button("All runs", "A map of every legal run (M)", later(() => this.allRuns.toggle()), "all-runs");
    const keys = button("?", "Keys (?)", () => this.toggleHelp(), "keys");
    this.timeline = new Timeline(this, this.byHandButton, this.allRunsButton);
    this.checks = el(".checks-text");
    this.stage.element.append(this.side.element);
    const top = el("header.top", this.caption.badge, this.caption.element, el(".tools", this.whyButton, this.beatsButton, this.presentButton, this.more.element, keys));
    const below = el(".below", this.byHand.panel.element, el(".checks", this.checks, this.waysOn.element), this.whatIf.element, this.allRuns.element);
    this.root = el(".root.player", { "data-testid": "player" }, top, this.stage.element, below, this.timeline.element, this.changes.element, this.whatIf.editor.message);
    this.root.addEventListener("fullscreenchange", () => document.fullscreenElement || this.present(false));
    parent.append(this.root);
    this.stopListening = listenForKeys(this.root, (key) => actOnKey(this, key));
    this.resizing = new ResizeObserver(() => [this.caption, this.side].forEach((panel) => panel.fit()));
    this.resizing.observe(this.root);
  }

  destroy() {
    this.timeline.destroy();
    this.more.toggle(false);
    this.stopListening?.();
    for (const { resizing } of [this, this.allRuns, this.whatIf.strip]) resizing.disconnect();
    this.stage.destroy();
    this.root.remove();
  }

  receive(reply) {
    REPLIES[reply.kind](this, reply);
  }

  /** Takes another run. One that `continues` came of the user's own move in the player, so her modes stay on. */
  load({ outline, window, step, continues, byHand }) {
    if (outline !== this.outline) this.stage.load(outline);
    Object.assign(this, { outline, notes: { ...outline.notes }, reel: new Reel(outline.first, outline.last), shown: null, viewpoints: null, step: null });
    this.reel.add(window);
    if (!continues) this.selected = null;
    this.changes.working(null);
    this.byHand.load(step, continues);
    for (const panel of [this.side, this.timeline, this.whatIf, this.allRuns]) panel.load(outline, continues);
    this.go(step, { isLoading: true });
    if (byHand && !continues && this.has(step + 1)) this.byHand.start(step + 1);
  }

  has(index) {
    return this.outline.first <= index && index <= this.outline.last;
  }

  get walksBeats() {
    return this.presenting && this.inBeats;
  }

  /** The frame of the current step, if it has arrived. */
  get frame() {
    return this.shown?.frame.index === this.step ? this.shown.frame : null;
  }

  get atTheEnd() {
    return this.step === this.outline.last && !this.byHand.waiting && !(this.walksBeats && this.beat !== null);
  }

  /** By hand lets it go no further than the question. `flies` if the step's goods should travel, as they do after a step on. */
  go(index, { beat = null, flies = false, isLoading = false } = {}) {
    const step = Math.max(this.outline.first, Math.min(this.outline.last, this.byHand.known + 1, index));
    const cameForward = !isLoading && step === this.step + 1;
    Object.assign(this, { step, beat, cameForward });
    const { waiting } = this.byHand;
    if (waiting) this.beat = null;
    if (!isLoading) this.whatIf.leftTheStep();
    this.render((cameForward || flies) && !waiting && beat === null && "whole");
    this.host.stepped?.(Math.max(0, step - waiting));
    this.fetchAhead();
  }

  next() {
    if (this.byHand.waiting) this.byHand.next();
    else if (this.walksBeats && this.beat !== null && this.frame) this.showBeat(this.beat + 1);
    else if (this.has(this.step + 1)) this.go(this.step + 1, { beat: this.walksBeats ? 0 : null });
  }

  back() {
    const at = this.frame && (this.beat ?? this.frame.beats.length - 1);
    if (this.walksBeats && at > 0 && !this.byHand.waiting) this.showBeat(at - 1);
    else if (this.has(this.step - 1)) this.go(this.step - 1);
  }

  showBeat(at) {
    if (!this.frame || this.byHand.waiting) return;
    const { beats } = this.frame;
    const onwards = at === this.beat + 1 && this.beat !== null;
    this.side.proof.forget();
    this.whatIf.leftTheStep();
    this.beat = at < beats.length - 1 ? at : null;
    this.render(onwards && { move: "out", result: "home" }[beats[at].kind]);
  }

  nextBeat() {
    this.showBeat(this.beat === null ? 0 : this.beat + 1);
  }

  toggleBeats() {
    Object.assign(this, { inBeats: !this.inBeats, beat: null });
    this.render();
  }

  toggleWhy() {
    const opens = !this.side.current;
    if (this.frame && !this.byHand.waiting) this.beat = opens ? 0 : null;
    this.side.open(opens ? "Rules" : null);
  }

  addFrames(window) {
    this.reel.add(window);
    if (!this.frame) this.render();
    queueMicrotask(() => this.fetchAhead()); // once the message that asked for these counts as answered
  }

  addViewpoints(viewpoints) {
    this.viewpoints = viewpoints;
    if (viewpoints.index === this.step) this.render();
  }

  addProof({ index, lines }) {
    if (this.frame?.index !== index) return;
    this.frame.proof = lines;
    this.side.redraw();
  }

  fetchAhead() {
    const index = this.reel.wanted(this.step, this.cameForward);
    if (index !== null && this.host.isLive) this.host.send({ kind: "frames", index, urgent: index === this.step, goesOn: Boolean(this.reel.windowOf(index - 1)) });
  }

  /** Goes to the first claim that fails, and lights it. */
  showFailure() {
    this.go(this.outline.audit.failsAt);
    this.side.open("Proof");
    this.side.proof.seeksFailure = true;
    this.side.redraw();
  }

  select(agent) {
    this.selected = agent;
    this.render();
  }

  selectNext() {
    const next = (this.selected ?? -1) + 1;
    this.select(next < this.outline.agents.length ? next : null);
  }

  setNote(text) {
    if (text.trim()) this.notes[this.step] = text;
    else delete this.notes[this.step];
    this.render();
    this.host.send({ kind: "note", step: this.step, text });
  }

  /** Where full screen is refused, as in some iframes, the player fills the window instead. */
  present(on) {
    if (on === this.presenting) return;
    this.presenting = this.root.classList.toggle("es-presenting", on);
    this.beat = null;
    fill(this.presentButton, on ? "Exit" : "Present");
    if (on) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.resized();
  }

  resized() {
    this.render();
    this.stage.refit();
  }

  toggleHelp() {
    this.help = this.help ? this.help.remove() : this.root.appendChild(keyList());
    this.help?.addEventListener("click", () => this.toggleHelp());
  }

  escape() {
    if (this.help) this.toggleHelp();
    else if (this.more.isOpen) this.more.toggle(false);
    else if (this.side.proof.line) this.side.proof.pin(null);
    else if (this.byHand.mover.putDown()) return true;
    else if (this.whatIf.isOpen) this.whatIf.close();
    else if (this.presenting) this.present(false);
    else if (this.selected !== null) this.select(null);
    else if (this.allRuns.isOpen) this.allRuns.toggle(false);
    else return false;
    return true;
  }

  /** `flight` is the leg of their way that the step's goods should now travel, if any. */
  render(flight) {
    const { waiting, on, known } = this.byHand;
    this.timeline.show(this.step, known);
    const modes = [[this.byHandButton, on], [this.allRunsButton, this.allRuns.isOpen], [this.beatsButton, this.inBeats], [this.whyButton, this.side.current]];
    for (const [node, isOn] of modes) press(node, isOn);
    this.allRunsButton.disabled = on;
    this.more.show();
    this.note.show(this.step);
    const shown = this.reel.at(this.step);
    this.root.classList.toggle("es-loading", !shown);
    if (!shown) return;
    this.shown = shown;
    const { frame } = shown;
    const at = waiting ? null : (this.beat ?? frame.beats.length - 1);
    const focus = waiting ? frame.question : frame.beats[at];
    this.side.show(waiting ? null : frame, at);
    const claim = !waiting && this.side.proof.line;
    const view = this.viewOf(shown, claim ? { ...claim.focus, kind: claim.isAfter ? "result" : "why" } : focus);
    this.stage.show(this.byHand.show(shown, view));
    this.whatIf.show();
    this.allRuns.show();
    if (flight && !claim) this.stage.graph.canvas.fly(frame.transfers, flight);
    refresh(this.checks, checksFor(this.outline, frame, focus.kind === "result"));
    this.waysOn.show(focus.kind === "result" && Boolean(frame.ending));
    this.caption.show(frame, at, claim, this.whatIf.sentence || (this.beat === null && !this.walksBeats ? frame.text : focus.text));
    Object.assign(this.root.dataset, { step: frame.index, beat: waiting ? "question" : beatId(frame.beats, at) });
  }

  viewOf({ frame, before, after }, focus) {
    const isResult = focus.kind === "result";
    const [scene, isOpening] = [isResult ? after : before, ["start", "set-aside"].includes(frame.rule)];
    const viewpoints = this.viewpoints?.index === frame.index ? this.viewpoints : null;
    return {
      scene,
      scenes: this.byHand.waiting || isOpening ? [scene] : [before, after],
      focus,
      selected: this.selected,
      moving: focus.kind === "move" ? frame.transfers : [],
      judges: isResult && Boolean(frame.ending),
      asked: (some, viewer) => (viewpoints?.viewer === viewer ? viewpoints[some === after ? "after" : "before"] : undefined),
      ...(isResult && !isOpening && { earlier: before, trends: frame.trends }),
    };
  }
}
