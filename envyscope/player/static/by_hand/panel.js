// The words and buttons of By hand: the question and its verdict in the caption, and the move under the stage.

import { button, el, fill, press, refresh, shownText } from "../dom.js";

const MOST_LEAVER_BUTTONS = 8;
const OPENING = ["set-aside", "start"];

export class HandPanel {
  constructor(mode) {
    this.mode = mode;
    [this.move, this.leavers, this.points] = [el(".your-move", { "data-testid": "your-move" }), el(".leavers"), el("b.score", { "data-testid": "score" })];
    this.clearButton = button("Put back", "Take your move back", () => mode.clear(), "put-back");
    this.hintButton = button("Hint", "The rule, then who acts, then the move (I)", () => mode.hint(), "hint");
    this.checkButton = button("Check", "Is your move legal? (X)", () => mode.check(), "check");
    this.checkButton.classList.add("es-primary");
    const again = button("From the start", "Make every step yourself, from the first", () => mode.start(), "from-the-start");
    const buttons = el(".group", again, this.clearButton, this.hintButton, this.checkButton);
    this.element = el(".hand", { hidden: "", "data-testid": "by-hand-panel" }, el(".hand-words", this.move, this.leavers), this.points, buttons);
  }

  show() {
    const { waiting, open, mover } = this.mode;
    if (this.element.hidden === waiting) this.element.hidden = !this.mode.player.root.classList.toggle("es-asking", waiting);
    if (!waiting) return;
    const { draft, verdict } = open;
    const numbers = verdict?.evidence ? "The stage shows where it leads." : "Numbers and arrows are still those before it.";
    fill(this.move, !draft.isEmpty && el("p", el("b", "Your move: "), draft.text, el("span.quiet", `. ${numbers}`)), mover.hint);
    this.move.classList.toggle("es-has-move", !draft.isEmpty);
    this.showLeavers(draft);
    fill(this.points, this.scoreText());
    this.clearButton.disabled = draft.isEmpty;
    this.hintButton.disabled = open.hints === open.allHints.length;
  }

  /** Among many agents, only the selected one and those who are marked have a button. */
  showLeavers(draft) {
    const { player } = this.mode;
    const active = [...draft.before.agents.keys()].filter((agent) => !draft.before.agents[agent].left);
    const listed = active.filter((agent) => active.length <= MOST_LEAVER_BUTTONS || agent === player.selected || draft.leavers.has(agent));
    const names = listed.map((agent) => `${agent} ${player.outline.agents[agent]}`).join();
    const toggle = (agent) => button(player.outline.agents[agent], null, () => this.mode.change((each) => each.toggleLeaver(agent)), `leaves-${agent}`);
    if (names !== this.names) fill(this.leavers, el("span.quiet", "Leaves the run:"), listed.map(toggle), !listed.length && el("span.quiet", active.length ? "select an agent" : "all have left"));
    this.names = names;
    this.leavers.querySelectorAll("button").forEach((node, at) => press(node, draft.leavers.has(listed[at])));
  }

  scoreText() {
    const [right, all] = this.mode.score;
    return all > 0 && `Score: ${right} of ${all}`;
  }

  /** For the caption, in place of the step's sentence. It is changed in place, so that a button keeps the focus. */
  question(parent) {
    const { open, player } = this.mode;
    const { outline } = player;
    const previous = open.index ? outline.fired[open.index - 1 - outline.first] : "none";
    const isOpening = (previous === "none" || previous === "set-aside") && open.draft.before.agents.some(({ left }) => !left);
    const option = ({ id, label }) => press(button(label, null, () => this.mode.vote(id), `guess-rule-${id}`), open.vote === id);
    const asking = isOpening ? el("b", "Make the start.") : [el("b", "Which rule applies?"), el(".group", outline.rules.map(option))];
    const otherwise = this.mode.isHomework ? "Naming the rule is optional." : "Or press Next to see the step.";
    const task = isOpening ? this.openingTask(previous) : `Move the goods as it says, and press Check. ${otherwise}`;
    refresh(parent, el(".question", { "data-testid": "question" }, el("div", asking), el("p.feedback", { "data-testid": "feedback" }, this.feedback(open) ?? el("span.quiet", task))));
  }

  openingTask(previous) {
    const [aside, start] = this.mode.player.outline.opening.map(({ summary }) => summary);
    return previous === "none" && aside ? `${start} But first, if there are any: ${aside[0].toLowerCase()}${aside.slice(1)}` : (start ?? "Press Next to see it.");
  }

  feedback({ verdict, hints, allHints, clue, draft, onlyVoted }) {
    if (verdict?.standing === "illegal" && onlyVoted) return el("span.hinted", "Check looks at your move, and you have moved nothing yet. Move the goods as that rule says.");
    if (verdict?.standing === "illegal") return el("span.bad", el("b", "✗ "), draft.isEmpty && "You have moved nothing. ", shownText(verdict.text), verdict.objection === "no rule" && ` ${clue}`);
    if (verdict?.standing === "unknown") return el("span", "? ", shownText(verdict.text));
    return hints ? el("span.hinted", el("b", `Hint ${hints} of ${allHints.length}. `), allHints[hints - 1]) : null;
  }

  /** For the caption of a step that has been answered. */
  marks({ index, rule, passedOver }) {
    const { done, player, on } = this.mode;
    if (!on || !done.has(index)) return [];
    const { vote, isMade } = done.get(index);
    const mark = (kind, ...words) => el(`span.mark.${kind}`, { "data-testid": "guess-mark" }, kind === "good" ? "✓ " : "✗ ", words);
    const label = player.outline.rules.find(({ id }) => id === vote)?.label;
    const miss = passedOver.find(([id]) => id === vote)?.[1];
    const isVoted = label && !OPENING.includes(rule);
    return [
      isMade && mark("good", "Your move is legal."),
      isVoted && (vote === rule ? mark("good", label) : mark("bad", `Not ${label}. `, miss ? shownText(miss) : "An earlier one applies.")),
      el("b.mark", { "data-testid": "score-so-far" }, this.scoreText()),
    ];
  }
}
