// Asks the host for another run, such as a fork. What the user does meanwhile is kept, and done on the new run.

import { button, el, fill } from "./dom.js";

export class Changes {
  constructor(player) {
    Object.assign(this, { player, asked: 0, holding: 0, held: [], isWorking: false });
    this.element = el(".notice", { role: "status", "data-testid": "notice", hidden: "" });
  }

  get isPending() {
    return this.asked > 0;
  }

  /**
   * Resolves once the host has handed over the run, or refused. Unless it `holds`, the old run stays in use till then.
   * `onAnswer` is called before all that was held.
   */
  async ask(message, { holds = true, onAnswer } = {}) {
    const { host, root } = this.player;
    this.asked++;
    this.holding += holds;
    this.say(null);
    root.setAttribute("aria-busy", "true");
    await host.send(message);
    while (this.isWorking) await host.send({ kind: "work-on" });
    this.asked--;
    this.holding -= holds;
    onAnswer?.();
    if (!this.asked) root.removeAttribute("aria-busy");
    while (!this.holding && this.held.length) this.held.shift()();
  }

  /** Does it now or, if a run is awaited, on that run. */
  afterwards(action) {
    if (!this.holding) return action();
    this.held.push(action);
    return true;
  }

  /** `text` says how far a long run has got, and is null once the work is over. */
  working(text) {
    this.isWorking = text !== null;
    this.say(text, button("Stop", null, () => this.stop(), "stop"));
  }

  stop() {
    this.held = [];
    this.player.host.send({ kind: "stop" });
  }

  tell(text) {
    this.say(text, button("Close", null, () => this.say(null)));
  }

  say(text, action) {
    const isUpdate = !this.element.hidden && this.element.lastChild.textContent === action?.textContent;
    this.element.hidden = !text;
    if (text && isUpdate) fill(this.element.firstChild, text);
    else if (text) fill(this.element, el("span", text), action);
  }
}
