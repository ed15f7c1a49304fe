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
    const { nextSample } = player.outline;
    fill(this.element, [
      button("Watch again", "Back to the first step (Home)", () => player.go(player.outline.first), "again"),
      nextSample && button("Another example", nextSample.title, () => player.changes.ask({ kind: "sample", id: nextSample.id }), "another"),
    ]);
  }
}
