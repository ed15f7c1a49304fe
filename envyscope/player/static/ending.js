// Where to go next, offered at the end of a run.

import { button, el, fill } from "./dom.js";

export class WaysOn {
  constructor(player) {
    Object.assign(this, { player, element: el(".ways-on", { hidden: "", "data-testid": "ways-on" }) });
  }

  show(isAtTheEnd) {
    const { player } = this;
    if (this.element.hidden === isAtTheEnd) this.element.hidden = !isAtTheEnd;
    if (!isAtTheEnd || this.drawn === player.outline) return;
    this.drawn = player.outline;
    const { nextSample, changeable } = player.outline;
    fill(this.element, [
      button(player.byHand.isHomework ? "Try again" : "Try it yourself", "Make every step by hand, from the start", () => player.byHand.start(), "try-it"),
      changeable.length > 0 ? button("Change a value", "And see the run change (V)", () => this.changeAValue(), "change-a-value") : button("Watch again", "Home", () => player.go(player.outline.first), "again"),
      nextSample && button("Another example", nextSample.title, () => player.changes.ask({ kind: "sample", id: nextSample.id }), "another"),
    ]);
  }

  changeAValue() {
    const { byHand, whatIf } = this.player;
    if (byHand.on) byHand.toggle();
    whatIf.openAny();
  }
}
