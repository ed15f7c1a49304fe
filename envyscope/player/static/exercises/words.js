// The parts of a sheet that are only read: the rules, a table of values, and the legal ends.

import { el } from "../dom.js";

const entries = (listed) => el("ul", listed.map(([name, text]) => el("li", el("b", `${name}. `), text)));

export function statement({ order, steps, terms }, caveat) {
  return el(
    ".statement",
    { "data-testid": "statement" },
    el("section", el("h2", "The rules"), el("p.quiet", order), caveat && el("p.bad", caveat), entries(steps)),
    el("section", el("h2", "Terms"), entries(terms)),
  );
}

export function howToWork(canLeave) {
  const lines = [
    "Each exercise is a table of what each good is worth to each agent. You make every step, from the start to the final step.",
    "To give an agent a good, click that cell of the Values table. Click it again to put the good in the pool. You can also drag goods.",
    canLeave && "If an agent leaves in a step, also press her name beside “Leaves the run”.",
    "When your whole step is laid out, press Check. If it is legal, press Next for the next question. If not, you are told why, and can try again.",
    "Hint gives you the rule, then who acts, and then the move. Your score counts the steps that were right at the first try, with no hint.",
  ];
  return el("section.how", el("h2", "How to work"), el("ul", lines.filter(Boolean).map((line) => el("li", line))));
}

export function ends({ sentence, headings, rows }, idea) {
  const row = (tag, cells) => el("tr", cells.map((cell) => el(tag, cell)));
  return el(
    "section.ends",
    { "data-testid": "ends" },
    el("h2", "Every legal end"),
    el("p", `Every legal run needs ${idea}. ${sentence}`),
    el(".scrolls", el("table", row("th", headings), rows.map((cells) => row("td", cells)))),
  );
}
