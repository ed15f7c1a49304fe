// A round of questions on a run: the room says which rule fires and who acts, and the next press shows why.

import { agentName, button, el, fill, press, shownText } from "../dom.js";
import { isOpening, RunFigure } from "./run.js";

const NOBODY = -2;
const MOST_AGENT_BUTTONS = 8;

/** [whether it is right, words] for each guess. Anyone who acts in some legal move is a right answer. */
function marksOf(outline, { rule, actors, choice, passedOver }, guess) {
  const marks = [];
  if (guess.rule !== undefined) {
    const { label } = outline.rules.find(({ id }) => id === guess.rule);
    const miss = passedOver.find(([id]) => id === guess.rule)?.[1];
    marks.push(guess.rule === rule ? [true, label] : [false, `Not ${label}. `, miss ? shownText(miss) : "An earlier one applies."]);
  }
  if (guess.agent === NOBODY) marks.push(actors.length ? [false, "Somebody acts."] : [true, "Nobody acts."]);
  else if (Number.isInteger(guess.agent)) {
    const name = agentName(outline, guess.agent);
    if (actors.includes(guess.agent)) marks.push([true, `Yes, ${name}.`]);
    else if (choice.couldAct.includes(guess.agent)) marks.push([true, `Yes, ${name} acts in another legal move.`]);
    else marks.push(choice.allKnown ? [false, `Not ${name}.`] : [null, `There are too many legal moves to say whether ${name} acts in one.`]);
  }
  return marks;
}

class Questions extends RunFigure {
  go(at, flies) {
    if (this.presses[at].beat === "question" || at !== this.at + 1) this.guess = {};
    /** By step: whether each of the first try's guesses was right. */
    this.tries ??= new Map();
    super.go(at, flies);
  }

  choose(choice) {
    if (this.press.beat !== "question") return;
    Object.assign(this.guess, choice);
    this.render();
  }

  select(agent) {
    this.choose({ agent });
    super.select(agent);
  }

  key(key) {
    const id = { r: "repair", f: "final" }[key] ?? key;
    return this.outline.rules.some((rule) => rule.id === id) ? this.choose({ rule: id }) : super.key(key);
  }

  tell() {
    super.tell();
    const { frame, beat } = this.press;
    if (beat === "question") this.ask();
    const marks = beat === "why" ? marksOf(this.outline, frame, this.guess) : [];
    if (marks.length && !this.tries.has(frame.index)) this.tries.set(frame.index, marks.map(([isRight]) => isRight));
    const points = [...this.tries.values()].flat().filter((isRight) => isRight !== null);
    const looks = { true: [".good", "✓ "], false: [".bad", "✗ "], null: ["", ""] };
    this.outcome.append(...marks.map(([isRight, ...words]) => el(`span${looks[isRight][0]}`, { "data-testid": "guess-mark" }, looks[isRight][1], words)));
    if (points.length) this.outcome.append(el("b", { "data-testid": "score" }, `Score: ${points.filter(Boolean).length} of ${points.length}`));
  }

  ask() {
    const { outline, guess } = this;
    const option = (label, name, value) => press(button(label, null, () => this.choose({ [name]: value }), `guess-${name}-${value}`), guess[name] === value);
    const { agents } = this.reel.at(this.press.frame.index).before;
    const active = [...agents.keys()].filter((agent) => !agents[agent].left);
    const offered = active.length <= MOST_AGENT_BUTTONS ? active : active.filter((agent) => agent === guess.agent);
    fill(this.label, "?");
    const rules = el("div", el("b", "Which rule?"), outline.rules.map(({ id, label }) => option(label, "rule", id)));
    const actors = el("div", el("b", "Who acts?"), offered.map((agent) => option(outline.agents[agent], "agent", agent)), option("Nobody", "agent", NOBODY), button("Reveal", "Reveal (→)", () => this.next(), "reveal"));
    fill(this.sentence, el(".asked", { "data-testid": "question" }, rules, actors));
  }
}

/** Each step is asked and then answered. The last also shows its result. */
export function predictFigure(parent, data) {
  const frames = data.window.frames.filter((frame) => !isOpening(frame));
  const presses = frames.flatMap((frame) => [
    { frame, beat: "question", focus: frame.question, text: "" },
    { frame, beat: "why", focus: frame.beats[0], text: frame.text },
  ]);
  const result = frames.at(-1).beats.at(-1);
  return new Questions(parent, data, [...presses, { frame: frames.at(-1), beat: "result", focus: result, text: result.text, flies: true }]);
}
