// One question of By hand: the vote on the rule, the move, the hints taken, and what came of it.

import { agentName, shortOf } from "../dom.js";
import { Draft } from "./draft.js";

export class Attempt {
  constructor(index) {
    // `verdict` is the host's reply to the last check, for as long as the move stays the same.
    Object.assign(this, { index, vote: null, draft: null, hints: 0, misses: 0, verdict: null, isMade: false });
  }

  /** Once the step's frame has come. */
  begin(outline, { frame, before }) {
    this.frame = frame;
    this.draft ??= new Draft(outline, before);
  }

  /** The rule, who acts, and the move. */
  get allHints() {
    const { frame, draft } = this;
    const names = frame.actors.slice(0, 6).map((agent) => agentName(draft.outline, agent)).join(", ") + (frame.actors.length > 6 ? " and others" : "");
    const move = frame.beats.find(({ kind }) => kind === "move");
    return [
      `What applies is ${frame.label}: ${frame.summary}`,
      names ? `In one legal move, those who act are: ${names}.` : "Nobody needs to act.",
      move ? `One legal move: ${shortOf(move.text)}` : "Move nothing, and press Check.",
    ];
  }

  /** She has named a rule, and checked without making its move. That is no wrong move. */
  get onlyVoted() {
    return this.draft.isEmpty && this.vote !== null && this.vote !== "final";
  }

  /** More on a move that no rule makes, where the list of legal moves is sure of it. */
  get clue() {
    const { draft, frame } = this;
    if (draft.isEmpty) return "";
    if (frame.rule === "start" && draft.outline.opening.length) return this.startClue;
    const idle = frame.choice.allKnown ? draft.actors.filter((agent) => !frame.choice.couldAct.includes(agent)) : [];
    return idle.length ? `No legal move changes anything for ${idle.map((agent) => agentName(draft.outline, agent)).join(" or ")}.` : "";
  }

  /** The start gives each agent one good. If hers does too, only the product can be at fault. */
  get startClue() {
    const { outline, holders, before, leavers } = this.draft;
    const held = (agent) => holders.filter((holder) => holder === agent).length;
    const odd = [...before.agents.keys()].find((agent) => !before.agents[agent].left && held(agent) !== 1);
    if (leavers.size) return "Nobody leaves at the start.";
    if (odd !== undefined) return `In yours, ${agentName(outline, odd)} has ${held(odd) ? `${held(odd)} goods` : "none"}.`;
    return this.draft.actors.some((agent) => before.agents[agent].left) ? "" : "Another choice of goods has a greater product than yours.";
  }

  /** Right at the first try with no hint, by the move or, if none was made, by the vote. */
  get scores() {
    const isVoteRight = this.vote === this.frame.rule;
    return !this.hints && !this.misses && (this.isMade ? this.vote === null || isVoteRight : isVoteRight);
  }
}
