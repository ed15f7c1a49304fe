// The app as the player's host: it passes messages on, tells Python where the user is, and writes the address.

import { Later } from "../dom.js";
import { Player } from "../player.js";
import { homePath, replaceAddress } from "./address.js";
import { Channel } from "./channel.js";
import { keeper } from "./keeper.js";

const FOLLOW_DELAY = 250;
/** After a new run the page round the player catches up, once the user has paused for this long. */
const SETTLING_DELAY = 500;
const LEAVING_EVENTS = ["pointerover", "pointerdown", "focusin"];
const SENDING_DELAY = 200;
const LEAVING_TIME = 3000;
/** Only the latest of each of these is worth answering. */
const LATEST_ONLY = new Set(["at", "frames", "viewpoint", "proof", "code", "map", "strip", "work-on"]);

export class HostedPlayer {
  constructor(component) {
    Object.assign(this, { component, isLive: true, id: "", link: "", step: 0, path: location.pathname, player: null, chartsInSight: false });
    this.channel = new Channel((envelope) => this.transmit(envelope), (reply) => this.receive(reply));
    this.report = new Later(() => this.send({ kind: "at", step: this.step, byHand: this.player.byHand.on, chartsInSight: this.chartsInSight }));
    this.writeAddress = new Later(() => replaceAddress(() => this.address()));
    this.listening = new AbortController();
  }

  destroy() {
    this.listening.abort();
    this.report.cancel();
    this.writeAddress.cancel();
    this.channel.close();
    this.player?.destroy();
  }

  /** Python hands a new player its run unasked. If it took this player for an older one, it must be asked. */
  take(component, delivery) {
    this.component = component;
    this.channel.deliver(delivery);
    if (!this.player) return void this.channel.send({ kind: "hello", run: "" }, { subject: "hello" });
    if (delivery.link !== this.link) this.writeAddress.after(0);
    this.link = delivery.link;
  }

  receive(reply) {
    if (reply.kind === "run") this.showRun(reply);
    else if (reply.run === this.id) this.player.receive(reply);
  }

  /** A new session may hand over the run that is on the screen, which then stays as it is. */
  showRun(reply) {
    if (reply.run === this.id) return;
    // The choice of a sample leaves the focus in its box, which would swallow the keys.
    if (document.activeElement?.matches("[role=combobox][aria-expanded=false]")) document.activeElement.blur();
    Object.assign(this, { id: reply.run, step: reply.step });
    if (this.player) this.player.receive(reply);
    else this.start(reply);
    this.player.root.dataset.run = this.id;
    this.chartsInSight = false;
    this.report.after(SETTLING_DELAY);
    this.lookBelow();
    keeper.follow(this);
  }

  start(run) {
    this.player = new Player(this.component.parentElement, run, this);
    const everywhere = { capture: true, passive: true, signal: this.listening.signal };
    // Whatever the user does next outside the player must find Python at the right step.
    for (const kind of LEAVING_EVENTS) document.addEventListener(kind, ({ target }) => this.player.root.contains(target) || this.catchUp(), everywhere);
    document.addEventListener("scroll", ({ target }) => this.player.root.contains(target) || this.lookBelow(), everywhere);
    addEventListener("resize", () => this.lookBelow(), everywhere);
    document.addEventListener("click", (event) => this.clicked(event), { ...everywhere, passive: false });
  }

  send(message) {
    const isNote = message.kind === "note";
    const subject = isNote ? `note ${this.id} ${message.step}` : message.kind === "value" ? `value ${message.edit}` : LATEST_ONLY.has(message.kind) ? message.kind : null;
    if (isNote) keeper.follow(this, FOLLOW_DELAY);
    if (message.kind === "value" && this.report.isWaiting) this.report.after(SETTLING_DELAY);
    return this.channel.send({ ...message, run: this.id }, { subject, delay: isNote ? FOLLOW_DELAY : 0 });
  }

  /**
   * It keeps quiet near a change of page, which Streamlit would drop, and until a new session has the work, as that would
   * clear the page. The channel then tries again.
   */
  transmit(envelope) {
    const isConnected = document.querySelector("[data-testid=stApp]").dataset.testConnectionState === "CONNECTED";
    if (Date.now() < this.quietUntil || !isConnected || keeper.isResuming) return;
    this.spoke = Date.now();
    this.component.setStateValue("envelope", envelope);
  }

  catchUp() {
    this.report.now();
    if (this.channel.outbox.some(({ message }) => message.kind === "note")) this.channel.flush();
  }

  clicked(event) {
    const link = event.target.closest?.("[data-testid=stTopNavLink]");
    if (link && Date.now() - this.spoke < SENDING_DELAY) {
      event.preventDefault();
      event.stopPropagation();
      setTimeout(() => link.click(), SENDING_DELAY);
    }
    if (link && link.pathname !== location.pathname) this.quietUntil = Date.now() + LEAVING_TIME;
    if (event.detail === 0 && event.target.closest?.("[data-testid=stPopoverButton]")) focusPopover();
  }

  /** Drawing the charts holds up the keys, so they are drawn only while they can be seen. */
  lookBelow() {
    const inSight = !this.player.presenting && this.player.root.getBoundingClientRect().bottom < innerHeight - 60;
    if (inSight && !this.chartsInSight) this.report.after(0);
    this.chartsInSight = inSight;
  }

  /** What keeper.js stores beside the run. */
  view(step) {
    return { step, notes: this.player.notes, predicting: this.player.byHand.on };
  }

  /** `isUrgent` if the panels below must hide or show the later steps at once. */
  stepped(step, isUrgent) {
    if (isUrgent) this.report.after(0);
    else if (step !== this.step) {
      // A plug-in may be saved at any moment, and its new run must open at this step.
      const isFollowed = this.chartsInSight || this.player.outline.isPlugin || document.querySelector("[data-testid=stPopoverBody]");
      if (isFollowed) this.report.after(FOLLOW_DELAY);
      else this.report.hold();
    }
    this.step = step;
    this.writeAddress.after(60);
    if (this.player) keeper.follow(this);
    dispatchEvent(new Event("envyscope-moved"));
  }

  showCharts() {
    this.player.timeline.element.scrollIntoView({ behavior: "smooth", block: "start" });
  }

  /** The link to the step on the screen. */
  get href() {
    return `${homePath()}?${this.link}&step=${this.step}`;
  }

  /** This is the only writer of the address, which it replaces without adding history. */
  address() {
    if (!this.player.root.isConnected || location.pathname !== this.path) return null;
    this.path = homePath();
    dispatchEvent(new Event("envyscope-moved"));
    return this.href;
  }
}

/** A menu opened from the keyboard would otherwise come last in the tab order, after all of the player. */
function focusPopover(tries = 30) {
  const first = document.querySelector("[data-testid=stPopoverBody] :is(input, button)");
  if (first) first.focus();
  else if (tries) setTimeout(() => focusPopover(tries - 1), 100);
}
