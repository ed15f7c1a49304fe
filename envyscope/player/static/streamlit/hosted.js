// The player as the app hosts it: what it tells Python, what it asks for, and the address.

import { Later } from "../dom.js";
import { Player } from "../player.js";
import { homePath, replaceAddress } from "./address.js";
import { keeper } from "./keeper.js";

const FOLLOW_DELAY = 250;
const LEAVING_EVENTS = ["pointerover", "pointerdown", "focusin", "scroll"];
const RETRY_DELAY = 3000;
const SENDING_DELAY = 200;
export const live = { player: null, feed: null, tab: null, slide: null };

/** A menu opened from the keyboard would otherwise come last in the tab order, after all of the player. */
function focusPopover(tries = 30) {
  const first = document.querySelector("[data-testid=stPopoverBody] :is(input, [data-testid=stDownloadButton] button)");
  if (first) first.focus();
  else if (tries) setTimeout(() => focusPopover(tries - 1), 100);
}

/** It is the only owner of the address, which it replaces without adding history. */
export class HostedPlayer {
  constructor(component, data) {
    Object.assign(this, { component, id: data.id, link: data.link, step: data.step, path: location.pathname, asked: null });
    this.report = new Later(() => this.tell("view", this.view(this.step)));
    this.writeAddress = new Later(() => replaceAddress(() => this.address()));
    // Whatever the user does next outside the player must find Python at the right step.
    const catchUp = ({ target }) => this.player.root.contains(target) || this.report.now();
    this.listening = new AbortController();
    const everywhere = { capture: true, signal: this.listening.signal };
    LEAVING_EVENTS.forEach((kind) => document.addEventListener(kind, catchUp, everywhere));
    addEventListener("resize", () => this.player.presenting || this.report.now(), everywhere);
    document.addEventListener("click", (event) => this.clicked(event), everywhere);
    this.player = new Player(component.parentElement, data.outline, data.window, data.step, {
      need: (index, urgent) => this.need(index, urgent),
      stepped: (step) => this.stepped(step),
      noted: () => this.noted(),
      predicted: () => this.report.after(0),
      look: (index, viewer) => this.look(index, viewer),
      prove: (index) => this.tell("prove", { index }, live.feed),
      trace: (index, rule) => this.tell("trace", { index, rule }, live.feed),
      fork: (step, move) => this.fork(step, move),
      audit: () => this.audit(),
      showCharts: () => this.player.timeline.element.scrollIntoView({ behavior: "smooth", block: "start" }),
    });
    this.player.side.open(live.tab);
    keeper.follow(this);
  }

  destroy() {
    live.tab = this.forking || this.player.outline.isPlugin ? this.player.side.current : null;
    this.listening.abort();
    this.report.cancel();
    this.writeAddress.cancel();
    this.player.destroy();
    if (live.player === this) live.player = null;
  }

  /** Streamlit drops a change of page if a component speaks just after it, so near one this waits or keeps quiet. */
  tell(name, message, component = this.component) {
    const time = Date.now();
    if (time < this.quietUntil) return null;
    this.spoke = time;
    component?.setStateValue(name, { id: this.id, time, ...message });
    return time;
  }

  clicked(event) {
    const link = event.target.closest?.("[data-testid=stTopNavLink]");
    if (link && Date.now() - this.spoke < SENDING_DELAY) {
      event.preventDefault();
      event.stopPropagation();
      setTimeout(() => link.click(), SENDING_DELAY);
    }
    if (link && link.pathname !== location.pathname) this.quietUntil = Date.now() + RETRY_DELAY;
    if (event.detail === 0 && event.target.closest?.("[data-testid=stPopoverButton]")) focusPopover();
  }

  view(step) {
    return { step, notes: this.player.notes, predicting: this.player.predictor.on };
  }

  noted() {
    this.report.after(FOLLOW_DELAY); // the address gets its notes from Python
    keeper.follow(this, FOLLOW_DELAY);
  }

  look(index, viewer) {
    if (this.looking !== `${index} ${viewer}`) this.tell("look", { index, viewer }, live.feed);
    this.looking = `${index} ${viewer}`;
  }

  fork(step, move) {
    this.forking = true;
    this.tell("fork", { ...this.view(step), move });
  }

  /** Redrawing the charts can hold up a key press. Out of sight, they wait until the user turns away from the player. */
  stepped(step) {
    if (step !== this.step) {
      const inSight = !this.player.presenting && this.player.root.getBoundingClientRect().bottom < innerHeight - 60;
      // A plug-in may be saved at any moment, and its new run must open at this step.
      if (inSight || this.player.outline.isPlugin) this.report.after(FOLLOW_DELAY);
      else this.report.hold();
    }
    this.step = step;
    this.writeAddress.after(60);
    if (this.player) keeper.follow(this);
  }

  address() {
    if (!this.player.root.isConnected || location.pathname !== this.path) return null;
    this.path = homePath();
    return `${this.path}?${this.link}&step=${this.step}`;
  }

  /** One request at a time, except that a step wanted now does not wait for one fetched ahead. */
  need(index, urgent) {
    const busy = this.asked && Date.now() - this.asked.time < RETRY_DELAY && (this.asked.urgent || !urgent || this.asked.index === index);
    if (busy || !live.feed) return;
    const goesOn = Boolean(this.player?.reel.windowOf(index - 1));
    this.asked = { index, urgent, time: this.tell("want", { index, urgent, goesOn }, live.feed) };
    setTimeout(() => live.player === this && this.player.fetchAhead(), RETRY_DELAY + 50);
  }

  audit() {
    const time = this.tell("audit", {}, live.feed);
    return new Promise((resolve) => (this.auditing = { time, resolve }));
  }

  take({ id, window, answers, jump, link, audited, viewpoints, proof, code }) {
    if (id !== this.id) return;
    if (link !== this.link) this.writeAddress.after(0);
    this.link = link;
    if (audited && audited.time === this.auditing?.time) this.auditing.resolve(audited);
    if (jump && jump.serial !== this.jumped) this.player.go(jump.step);
    this.jumped = jump?.serial;
    if (answers === this.asked?.time) this.asked = null;
    if (proof) this.player.receiveProof(proof);
    if (code) this.player.side.code.receive(code);
    if (viewpoints) this.player.receiveViewpoints(viewpoints);
    if (window) this.player.receive(window);
    else this.player.fetchAhead();
  }
}
