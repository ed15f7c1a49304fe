// The top of the player: which step this is, its sentence, and under that its note and any warning.

import { ownWords } from "./direction.js";
import { button, el, fill, refresh, shownText, unbroken } from "./dom.js";
import { shrinkToFit } from "./fit.js";
import { beatName } from "./panels/beats.js";
import { term } from "./terms.js";

/** Ems that a letter takes in a wide font, and the height of a line of the sentence. */
const [LETTER, LINE] = [0.56, 1.25];

/** Each word that `terms` explains becomes a term, the first time that it stands in the text. */
function withTerms(text, terms) {
  if (Array.isArray(text)) return unbroken(text);
  const waiting = new Map(Object.entries(terms));
  const words = new RegExp(`\\b(${[...waiting.keys()].join("|") || "(?!)"})(?=s?\\b)`);
  const explained = (word) => {
    const meaning = waiting.get(word);
    return waiting.delete(word) ? term(word, word, meaning) : word;
  };
  return unbroken(text).map((part) => (typeof part === "string" ? part.split(words).map((piece, at) => (at % 2 ? explained(piece) : piece)) : part));
}

export class Caption {
  constructor(player) {
    Object.assign(this, { player, room: 0, shares: new Map() });
    this.badge = el(".badge", { "data-testid": "rule" });
    this.problem = el(".problem");
    this.sentence = el(".sentence", { "aria-live": "polite" });
    this.asides = el("span.asides");
    this.under = el(".under", player.note.element, this.asides);
    this.element = el(".caption", { "data-testid": "caption" }, this.problem, this.sentence, this.under);
  }

  /** `at` is the beat, or null while the step is a question. A `claim` of the proof may have the stage in its place. */
  show(frame, at, claim, text) {
    const { player } = this;
    this.showBadge(frame, at);
    const statesTheProblem = frame.index === 0 && at !== null && !claim && !player.whatIf.sentence;
    this.problem.hidden = !statesTheProblem;
    if (statesTheProblem) refresh(this.problem, el("b", { "data-testid": "problem" }, withTerms(player.outline.problem, frame.terms)), " To begin:");
    if (at === null) player.byHand.panel.question(this.sentence);
    else refresh(this.sentence, claim ? [claim.statement, " ", el("span.numbers", shownText(claim.numbers))] : withTerms(text, frame.terms));
    const lit = claim && el("b.lit-claim", `A line of the proof, on the state ${claim.isAfter ? "after" : "before"} the step.`);
    fill(this.asides, at !== null && [lit || this.ruleFor(frame, at), this.asidesFor(frame, at === frame.beats.length - 1)]);
    // Measuring holds up a key press, so it is done only for text that may not fit, and once for each.
    const words = [statesTheProblem ? this.problem.textContent : "", this.sentence.textContent, this.asides.textContent].join("");
    if (at === null) return shrinkToFit(this.element);
    if (words.length > this.room && !this.shares.has(words)) {
      shrinkToFit(this.element);
      this.shares.set(words, this.element.style.getPropertyValue("--es-shrink"));
    }
    return this.element.style.setProperty("--es-shrink", this.shares.get(words) ?? "");
  }

  showBadge({ index, label, summary, beats }, at) {
    const { presenting, outline, beat } = this.player;
    const part = at !== null && beat !== null ? ` · ${beatName(beats, at).toLowerCase()}` : "";
    refresh(this.badge, el("small", presenting && [el("span.algorithm", outline.algorithm.name), " "], `Step ${index}${part}`), at === null ? el("span", "?") : term("rule", label, summary));
  }

  /** After a change of size. `room` is how many letters are sure to fit. */
  fit() {
    this.element.style.removeProperty("--es-shrink");
    const size = parseFloat(getComputedStyle(this.sentence).fontSize);
    const lines = Math.floor(this.element.clientHeight / size / LINE);
    this.room = ((lines - 1) * this.element.clientWidth) / size / LETTER;
    this.shares.clear();
    shrinkToFit(this.element);
  }

  /** A reason is beside the rule that it is a reason for, unless the Rules tab has that. */
  ruleFor({ rule, beats, summary }, at) {
    const isShown = beats[at].kind === "why" && this.player.side.current !== "Rules" && !["start", "set-aside"].includes(rule);
    return isShown && el("span.quiet.the-rule", el("b", "The rule: "), summary);
  }

  asidesFor(frame, isResult) {
    const [{ player }, { index, ending }] = [this, frame];
    const { watch, remarks, warning, broken, audit, first, algorithm, forks, variant } = player.outline;
    const known = (step) => Number.isInteger(step) && player.has(step) && step <= player.byHand.known;
    const failure = known(audit?.failsAt) && player.outline.hasClaims && button(`The proof first fails at step ${audit.failsAt}`, null, () => player.showFailure(), "first-failure");
    const jump = known(broken?.[0]) && button(`${first ? "On this page, an" : "An"} invariant first breaks at step ${broken[0]}`, null, () => player.go(broken[0]), "first-break");
    return [
      player.byHand.panel.marks(frame),
      variant && !player.whatIf.isOpen && el("span.fork", "These values were changed. ", button("Undo", "Back to the original run (U)", () => player.whatIf.undo()), " or ", button("Keep", "Add these values to your instances", () => player.whatIf.keep())),
      forks.includes(index) && !player.byHand.on && el("span.fork", { "data-testid": "forked" }, "Fork: this is not the default move."),
      isResult && ending && ending.outcome !== "finished" && el("span.bad", (ending.outcome === "stuck" ? "Stuck. " : "") + ending.reason),
      (warning || jump) && el("span.warning", { "data-testid": "warning" }, warning && `⚠ ${warning} `, jump),
      failure && el("span.warning", failure),
      player.notes[index] && el("span.note", { "data-testid": "note" }, ownWords(player.notes[index])),
      index === first && watch && !player.byHand.on && el("span.quiet", el("b", "Watch for: "), ownWords(watch)),
      index === first && remarks && el("span.quiet", remarks),
      index === first && algorithm.caveat && el("span.quiet", algorithm.caveat),
    ];
  }
}
