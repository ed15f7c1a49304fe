// The buttons for a step's beats: why the rule applies, what moves, and the result.

import { button, el, fill, press } from "../dom.js";

const NAMES = { why: "Why", move: "Move", result: "Result" };

/** "why", "why-2", …, "move" or "result". */
export const beatId = (beats, at) => beats[at].kind + (beats[at].kind === "why" && at ? `-${at + 1}` : "");

export const beatName = (beats, at) => NAMES[beats[at].kind] + (beats[at].kind === "why" && beats[1].kind === "why" ? ` ${at + 1}` : "");

export class Beats {
  constructor(player) {
    Object.assign(this, { player, element: el(".group.beats") });
  }

  /** `lit` is the beat on the stage, or null. */
  show(beats, lit) {
    const names = beats.map((_, at) => beatName(beats, at));
    if (names.join() !== this.names) fill(this.element, names.map((name, at) => button(name, "The beats of this step (B)", () => this.player.showBeat(at), `beat-${beatId(beats, at)}`)));
    this.names = names.join();
    [...this.element.children].forEach((node, at) => press(node, at === lit));
  }
}
