// The player: it holds the current step and beat, and tells each panel what to show.
//
// `host` connects it to the app, and is empty in an export:
//   need(index)          asks for a window of frames     stepped(index)   the step changed
//   look(index, viewer)  asks for one agent's bars       noted(notes)     a note changed
//   fork(index, move)    takes another legal move        predicted()      Predict was switched
//   prove(index)         asks for a step's proof         trace(index, rule)  asks what a rule's code did
//   audit()              checks more steps, and promises {checked, broken}; `broken` is null until all are
//   showCharts()         scrolls to the panels below     onASlide         it presents, and the deck has the keys

import { beatId, Caption } from "./caption.js";
import { checksFor } from "./checks.js";
import { button, el, fill, POOL, press, refresh } from "./dom.js";
import { actOnKey, keyList, listenForKeys } from "./keys.js";
import { Predictor } from "./predict.js";
import { Reel } from "./reel.js";
import { SidePanels } from "./panels/side_panels.js";
import { Stage } from "./stage/stage.js";
import { Timeline } from "./timeline.js";

export class Player {
  constructor(parent, outline, window, step, host = {}) {
    // `beat` is null at rest, where the step shows its result.
    Object.assign(this, { outline, host, notes: { ...outline.notes }, selected: null, beat: null, presenting: Boolean(host.onASlide), inBeats: true });
    this.reel = new Reel(outline.first, outline.last);
    this.reel.add(window);
    this.predictor = new Predictor(this);
    const onSelect = (agent) => this.select(agent === this.selected || agent === POOL ? null : agent);
    this.stage = new Stage(outline, { onSelect, onLook: (viewer) => host.look?.(this.step, viewer) });
    this.side = new SidePanels(this);
    this.stage.element.append(this.side.element);
    this.timeline = new Timeline(this);
    this.caption = new Caption(this);
    this.checks = el(".checks");
    this.predictButton = button("Predict", "Hide the next step and ask the room (Q)", () => this.togglePredict(), "predict");
    this.presentButton = button("Present", "Full screen (P)", () => this.present(!this.presenting), "present");
    this.beatsButton = button("In beats", "Walk each step in beats, or take it whole (S)", () => this.toggleBeats(), "in-beats");
    const modes = el(".group", this.beatsButton, this.predictButton, this.presentButton, button("?", "Keys (?)", () => this.toggleHelp(), "keys"));
    const top = el("header.top", this.caption.badge, this.caption.element, el(".tools", modes, this.side.switches));
    this.root = el(".root.player", { "data-testid": "player" }, top, this.stage.element, this.checks, this.timeline.element);
    this.root.addEventListener("fullscreenchange", () => document.fullscreenElement || host.onASlide || this.present(false));
    parent.append(this.root);
    this.root.classList.toggle("es-presenting", this.presenting);
    this.stopListening = host.onASlide ? null : listenForKeys(this.root, (key) => actOnKey(this, key));
    this.resizing = new ResizeObserver(() => [this.caption, this.side].forEach((panel) => panel.fit()));
    this.resizing.observe(this.root);
    this.go(step);
    this.stage.refit();
  }

  destroy() {
    this.timeline.destroy();
    this.stopListening?.();
    this.resizing.disconnect();
    this.stage.destroy();
    this.root.remove();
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
    return this.step === this.outline.last && !this.predictor.waiting && !(this.walksBeats && this.beat !== null);
  }

  go(index, { ask = false, beat = null } = {}) {
    const step = Math.max(this.outline.first, Math.min(this.outline.last, index));
    const forward = step === this.step + 1;
    Object.assign(this, { step, beat, cameForward: forward });
    this.predictor.arrive(ask);
    if (ask) this.selected = null;
    this.render(forward && !ask && beat === null && "whole");
    this.host.stepped?.(ask ? step - 1 : step);
    this.fetchAhead();
  }

  next() {
    const beat = this.walksBeats ? 0 : null;
    if (this.predictor.waiting) this.reveal(beat);
    else if (this.walksBeats && this.beat !== null && this.frame) this.showBeat(this.beat + 1);
    else if (this.has(this.step + 1)) this.go(this.step + 1, { ask: this.predictor.canAsk(this.step + 1), beat });
  }

  back() {
    const at = this.frame && (this.beat ?? this.frame.beats.length - 1);
    if (this.walksBeats && at > 0 && !this.predictor.waiting) this.showBeat(at - 1);
    else if (this.has(this.step - 1)) this.go(this.step - 1);
  }

  reveal(beat) {
    this.predictor.waiting = false;
    Object.assign(this, { selected: null, beat });
    this.render(beat === null && "whole");
    this.host.stepped?.(this.step);
  }

  showBeat(at) {
    if (!this.frame || this.predictor.waiting) return;
    const { beats } = this.frame;
    const onwards = at === this.beat + 1 && this.beat !== null;
    this.side.proof.forget();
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

  receive(window) {
    this.reel.add(window);
    if (!this.frame) this.render();
    this.fetchAhead();
  }

  /** viewpoints: {index, viewer, before, after}, as `host.look` asked. */
  receiveViewpoints(viewpoints) {
    const known = this.viewpoints?.index === viewpoints.index && this.viewpoints.viewer === viewpoints.viewer;
    this.viewpoints = viewpoints;
    if (!known && viewpoints.index === this.step) this.render();
  }

  /** proof: {index, lines}, as `host.prove` asked. */
  receiveProof({ index, lines }) {
    if (this.frame?.index !== index || this.frame.proof) return;
    this.frame.proof = lines;
    this.side.redraw();
  }

  /** Goes to the first claim that fails, and lights it. */
  showFailure() {
    this.go(this.outline.audit.failsAt);
    this.side.open("Proof");
    this.side.proof.seeksFailure = true;
    this.side.redraw();
  }

  fetchAhead() {
    const wanted = this.reel.wanted(this.step, this.cameForward);
    if (wanted !== null) this.host.need?.(wanted, wanted === this.step);
  }

  select(agent) {
    if (this.predictor.waiting) this.predictor.guess.agent = agent;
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
    this.host.noted(this.notes);
  }

  /** The rules are needed to answer, so they open. */
  togglePredict() {
    const { predictor } = this;
    predictor.on = !predictor.on;
    const ask = this.has(this.step + 1) && predictor.canAsk(this.step + 1);
    this.go(this.step + ask - predictor.waiting, { ask });
    this.side.open(predictor.on ? "Rules" : null);
    this.host.predicted?.();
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
    else if (this.timeline.isFinding) this.timeline.toggleFind();
    else if (this.side.proof.line) this.side.proof.pin(null);
    else if (this.presenting) this.present(false);
    else if (this.selected !== null) this.select(null);
    else return false;
    return true;
  }

  /** `flight` is the leg of their way that the step's goods should now travel, if any. */
  render(flight) {
    const { waiting, on } = this.predictor;
    this.timeline.show(this.step, on ? this.step - waiting : Infinity);
    press(this.predictButton, on);
    press(this.beatsButton, this.inBeats);
    const shown = this.reel.at(this.step);
    this.root.classList.toggle("es-loading", !shown);
    if (!shown) return;
    this.shown = shown;
    const { frame } = shown;
    const at = waiting ? null : (this.beat ?? frame.beats.length - 1);
    const focus = waiting ? frame.question : frame.beats[at];
    this.side.show(waiting ? null : frame);
    const claim = !waiting && this.side.proof.line;
    this.stage.show(this.viewOf(shown, claim ? { ...claim.focus, kind: claim.isAfter ? "result" : "why" } : focus));
    if (flight && !claim) this.stage.graph.canvas.fly(frame.transfers, flight);
    refresh(this.checks, checksFor(this.outline, frame, focus.kind === "result"));
    this.caption.show(shown, at, claim, this.beat === null && !this.walksBeats ? frame.text : focus.text);
    this.caption.fit();
    Object.assign(this.root.dataset, { step: frame.index, beat: waiting ? "question" : beatId(frame.beats, at) });
  }

  viewOf({ frame, before, after }, focus) {
    const isResult = focus.kind === "result";
    const [scene, isOpening] = [isResult ? after : before, ["start", "set-aside"].includes(frame.rule)];
    const viewpoints = this.viewpoints?.index === frame.index ? this.viewpoints : null;
    return {
      scene,
      scenes: this.predictor.waiting || isOpening ? [scene] : [before, after],
      focus,
      selected: this.selected,
      moving: focus.kind === "move" ? frame.transfers : [],
      judges: isResult && Boolean(frame.ending),
      asked: (some, viewer) => (viewpoints?.viewer === viewer ? viewpoints[some === after ? "after" : "before"] : undefined),
      ...(isResult && !isOpening && { earlier: before, trends: frame.trends }),
    };
  }
}
