// The top of the player: which step this is, its sentence, and under that its beats, its note and any warning.

import { ownWords } from "./direction.js";
import { button, el, fill, press, refresh, shownText, unbroken } from "./dom.js";
import { shrinkToFit } from "./fit.js";

const BEAT_NAMES = { why: "Why", move: "Move", result: "Result" };

/** "why", "why-2", …, "move" or "result". */
export const beatId = (beats, at) => beats[at].kind + (beats[at].kind === "why" && at ? `-${at + 1}` : "");

export class Caption {
  constructor(player) {
    this.player = player;
    this.badge = el(".badge", { "data-testid": "rule" });
    this.sentence = el(".sentence", { "aria-live": "polite" });
    this.beats = el(".group.beats");
    this.asides = el("span.asides");
    this.writing = el("textarea.writing", { "aria-label": "Your note on this step", placeholder: "Your note. Esc returns to stepping.", dir: "auto", maxlength: 2000, rows: 1, hidden: "" });
    this.writing.addEventListener("input", () => player.setNote(this.writing.value));
    this.writing.addEventListener("blur", () => this.write(false));
    this.noteButton = player.host.noted && button("✎ Note", "Your own words on this step, saved in links and exports (N)", () => this.write(true), "write-note");
    this.under = el(".under", this.beats, this.noteButton, this.writing, this.asides);
    this.element = el(".caption", { "data-testid": "caption" }, this.sentence, this.under);
  }

  write(on) {
    if (!this.noteButton || (on && this.player.predictor.waiting)) return;
    this.writing.hidden = !on;
    if (!on) return;
    this.writing.value = this.player.notes[this.player.step] ?? "";
    this.writing.focus();
  }

  /** `at` is the beat, or null while Predict asks. A `claim` of the proof may have the stage in its place. */
  show({ frame, before }, at, claim, text) {
    const { player } = this;
    if (frame.index !== this.index) this.writing.blur();
    this.index = frame.index;
    refresh(this.badge, el("small", player.presenting && [el("span.algorithm", player.outline.algorithm.name), " "], `Step ${frame.index}`), el("span", at === null ? "?" : frame.label));
    fill(this.sentence, at === null ? player.predictor.question(before) : claim ? [claim.statement, " ", el("span.numbers", shownText(claim.numbers))] : unbroken(text));
    this.under.hidden = at === null;
    if (at === null) return;
    const names = frame.beats.map(({ kind }, place) => BEAT_NAMES[kind] + (kind === "why" && frame.beats[1].kind === "why" ? ` ${place + 1}` : ""));
    if (names.join() !== this.names) fill(this.beats, names.map((name, place) => button(name, "The beats of this step (B)", () => player.showBeat(place), `beat-${beatId(frame.beats, place)}`)));
    this.names = names.join();
    [...this.beats.children].forEach((node, place) => press(node, !claim && place === at));
    fill(this.asides, claim ? el("b.lit-claim", `A line of the proof, on the state ${claim.isAfter ? "after" : "before"} the step.`) : this.ruleFor(frame, at), this.asidesFor(frame, at === frame.beats.length - 1));
  }

  fit() {
    shrinkToFit(this.element);
  }

  /** A reason is beside the rule that it is a reason for, unless the Rules tab has that. */
  ruleFor({ rule, beats }, at) {
    const { outline, side } = this.player;
    const summary = beats[at].kind === "why" && side.current !== "Rules" && outline.rules.find(({ id }) => id === rule)?.summary;
    return summary && el("span.quiet.the-rule", el("b", "The rule: "), summary);
  }

  asidesFor({ index, choice, ending, ...frame }, isResult) {
    const { player } = this;
    const { watch, remarks, warning, broken, audit, first, algorithm } = player.outline;
    const known = (step) => Number.isInteger(step) && player.has(step) && !(player.predictor.on && step > index);
    const failure = known(audit?.failsAt) && player.outline.hasClaims && button(`The proof first fails at step ${audit.failsAt}`, null, () => player.showFailure(), "first-failure");
    const jump = known(broken?.[0]) && button(`${first ? "On this page, an" : "An"} invariant first breaks at step ${broken[0]}`, null, () => player.go(broken[0]), "first-break");
    return [
      player.predictor.marks({ index, choice, ...frame }),
      choice.taken > 0 && el("span.fork", { "data-testid": "forked" }, "Fork: this is not the default move."),
      isResult && ending && ending.outcome !== "finished" && el("span.bad", (ending.outcome === "stuck" ? "Stuck. " : "") + ending.reason),
      (warning || jump) && el("span.warning", { "data-testid": "warning" }, warning && `⚠ ${warning} `, jump),
      failure && el("span.warning", failure),
      player.notes[index] && el("span.note", { "data-testid": "note" }, ownWords(player.notes[index])),
      index === first && watch && !player.predictor.on && el("span.quiet", el("b", "Watch for: "), ownWords(watch)),
      index === first && remarks && el("span.quiet", remarks),
      index === first && algorithm.caveat && el("span.quiet", algorithm.caveat),
    ];
  }
}
