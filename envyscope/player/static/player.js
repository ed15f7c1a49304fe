// The player: it holds the current step, and tells each panel what to show.
//
// `host` connects it to the app, and is empty in an export:
//   need(index)        asks for a window of frames     stepped(index)  the step changed
//   fork(index, move)  takes another legal move        noted(notes)    a note changed
//   audit()            checks more steps, and promises {checked, broken}; `broken` is null until all are
//   showCharts()       scrolls to the panels below    inCourse        past either end, a clicker turns the lesson

import { checksFor, endingLine } from "./checks.js";
import { button, el, fill, press, refresh, unbroken } from "./dom.js";
import { GraphPanel } from "./graph/panel.js";
import { keyList, listenForKeys } from "./keys.js";
import { Ledger } from "./stage/bundles.js";
import { Predictor } from "./predict.js";
import { Reel } from "./reel.js";
import { SidePanels } from "./side_panels.js";
import { Timeline } from "./timeline.js";

export class Player {
  constructor(parent, outline, window, step, host = {}) {
    Object.assign(this, { outline, host, notes: { ...outline.notes }, selected: null, isBefore: false, presenting: false });
    this.reel = new Reel(outline.first, outline.last);
    this.reel.add(window);
    this.predictor = new Predictor(this);
    const select = (agent) => this.select(agent === this.selected ? null : agent);
    this.moments = ["Before", "After"].map((name, after) => button(name, `${name} this step (B)`, () => this.showBefore(!after), name.toLowerCase()));
    this.graph = new GraphPanel(outline, select, el(".group", this.moments));
    this.ledger = new Ledger(outline, select);
    this.side = new SidePanels(this);
    this.timeline = new Timeline(this);
    this.badge = el(".badge", { "data-testid": "rule" });
    this.caption = el(".caption", { "data-testid": "caption", "aria-live": "polite" });
    this.checks = el(".checks");
    this.predictButton = button("Predict", "Hide the next step and ask the room (Q)", () => this.togglePredict(), "predict");
    this.presentButton = button("Present", "Full screen (P)", () => this.present(!this.presenting), "present");
    const tools = el(".tools", this.predictButton, this.presentButton, button("?", "Keys (?)", () => this.toggleHelp(), "keys"));
    this.root = el(
      `.root.player${outline.usesRanks ? "" : ".rankless"}`,
      { "data-testid": "player" },
      el("header.top", this.badge, this.caption, tools),
      el(".stage", this.graph.element, el("section.middle", this.ledger.element, this.checks), this.side.element),
      this.timeline.element,
    );
    this.root.onfullscreenchange = () => document.fullscreenElement || this.present(false);
    parent.append(this.root);
    this.stopListening = listenForKeys(this);
    this.go(step);
    this.graph.canvas.refit();
  }

  destroy() {
    this.timeline.togglePlay(false);
    this.stopListening();
    this.graph.canvas.destroy();
    this.root.remove();
  }

  has(index) {
    return this.outline.first <= index && index <= this.outline.last;
  }

  go(index, ask = false) {
    const step = Math.max(this.outline.first, Math.min(this.outline.last, index));
    const forward = step === this.step + 1;
    Object.assign(this, { step, isBefore: false, cameForward: forward });
    this.predictor.arrive(ask);
    if (ask) this.selected = null;
    this.render();
    if (forward && !ask && this.shown?.frame.index === step) this.ledger.animate();
    this.host.stepped?.(ask ? step - 1 : step);
    this.fetchAhead();
  }

  next() {
    if (this.predictor.waiting) this.reveal();
    else if (this.has(this.step + 1)) this.go(this.step + 1, this.predictor.canAsk(this.step + 1));
  }

  back() {
    this.go(this.step - 1);
  }

  reveal() {
    this.predictor.waiting = false;
    this.selected = null;
    this.render();
    this.ledger.animate();
    this.host.stepped?.(this.step);
  }

  receive(window) {
    this.reel.add(window);
    if (this.shown?.frame.index !== this.step) this.render();
    this.fetchAhead();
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

  showBefore(isBefore) {
    this.isBefore = isBefore;
    this.render();
  }

  setNote(text) {
    if (text.trim()) this.notes[this.step] = text;
    else delete this.notes[this.step];
    this.render();
    this.host.noted(this.notes);
  }

  togglePredict() {
    const { predictor } = this;
    predictor.on = !predictor.on;
    const ask = this.has(this.step + 1) && predictor.canAsk(this.step + 1);
    this.go(this.step + ask - predictor.waiting, ask);
  }

  /** Where full screen is refused, as in some iframes, the player fills the window instead. */
  present(on) {
    if (on === this.presenting) return;
    this.presenting = this.root.classList.toggle("es-presenting", on);
    this.root.classList.remove("es-explaining");
    fill(this.presentButton, on ? "Exit" : "Present");
    if (on) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.graph.canvas.refit();
    this.render();
  }

  /** Opens a side tab, or closes it again. In Present it takes the place of the table. */
  toggleSide(tab) {
    const isOpen = this.side.current === tab && (!this.presenting || this.root.classList.contains("es-explaining"));
    this.root.classList.toggle("es-explaining", this.presenting && !isOpen && tab in this.side.tabs);
    this.side.open(isOpen ? "Rules" : tab);
  }

  toggleHelp() {
    this.help = this.help ? this.help.remove() : this.root.appendChild(keyList());
    if (this.help) this.help.onclick = () => this.toggleHelp();
  }

  escape() {
    if (this.help) this.toggleHelp();
    else if (this.presenting) this.present(false);
    else if (this.selected !== null) this.select(null);
    else return false;
  }

  render() {
    const { waiting, on } = this.predictor;
    this.timeline.show(this.step, on ? this.step - waiting : Infinity);
    press(this.predictButton, on);
    const shown = this.reel.at(this.step);
    this.root.classList.toggle("es-loading", !shown);
    if (!shown) return;
    this.shown = shown;
    const { frame, before, after } = shown;
    const isBefore = this.isBefore || waiting;
    const view = { scene: isBefore ? before : after, selected: this.selected, isBefore };
    if (!waiting) Object.assign(view, { actors: frame.actors, path: frame.pathEdges, transfers: frame.transfers });
    if (!isBefore && frame.rule !== "start" && frame.rule !== "set-aside") Object.assign(view, { earlier: before, trends: frame.trends });
    this.graph.show(view);
    this.moments.forEach((node, after) => press(node, after !== Number(isBefore)));
    refresh(this.checks, !waiting && checksFor(this.outline, frame));
    fill(this.badge, el("small", `Step ${frame.index}${this.isBefore && !waiting ? ", before" : ""}`), waiting ? "?" : frame.label);
    fill(this.caption, waiting ? this.predictor.question(before) : this.captionFor(frame));
    this.ledger.show(view);
    this.side.show(waiting ? null : frame);
    this.root.dataset.step = frame.index;
  }

  captionFor(frame) {
    const { watch, remarks, warning, broken, first, algorithm } = this.outline;
    const firstBreak = broken?.length > 0 && !(this.predictor.on && broken[0] > frame.index);
    const jump = firstBreak && button(`An invariant first breaks at step ${broken[0]}`, null, () => this.go(broken[0]), "first-break");
    const asides = [
      this.predictor.marks(frame),
      frame.choice.taken > 0 && el("span.fork", { "data-testid": "forked" }, "Fork: this is not the default move."),
      frame.ending && endingLine(frame.ending),
      (warning || firstBreak) && el("span.warning", { "data-testid": "warning" }, warning && `⚠ ${warning} `, jump),
      this.notes[frame.index] && el("span.note", { "data-testid": "note" }, this.notes[frame.index]),
      frame.index === first && watch && !this.predictor.on && el("span.quiet", el("b", "Watch for: "), watch),
      frame.index === first && remarks && el("span.quiet", remarks),
      frame.index === first && this.presenting && algorithm.caveat && el("span.quiet", algorithm.caveat),
    ];
    return [el(".sentence", unbroken(frame.text)), el(".asides", asides)];
  }
}
