// The strip under the stage: the potential, and the invariants or, at the end, the promise.

import { el, shortOf, shownText } from "./dom.js";

const tick = (holds, failing = "bad") => el(`b.${holds ? "good" : failing}`, { "aria-label": holds ? "holds" : "fails" }, holds ? "✓" : "✗");

export function verdictLine({ name, holds, faulty, note }) {
  return el("li.verdict", { "data-holds": holds }, faulty && !holds ? el("b.bad", { "aria-label": "cannot be judged" }, "?") : tick(holds), el("span", name, note && el(`small.${holds ? "quiet" : "bad"}`, " ", shownText(note))));
}

export function alphaLine({ alpha, tightest }) {
  const title = tightest ? `The tightest pair: ${shortOf(tightest)}` : "No bundle less a good is worth anything to another agent.";
  return el("span.mark", { title }, "α-EFX for α = ", el("b", { "data-testid": "alpha" }, shownText(alpha)));
}

/** Until the result, only its value before the step. */
function potentialLine(parts, isResult) {
  const shown = parts.filter((part) => (isResult ? part.after : part.before));
  const working = ({ name, before, change, after, decides, remark }) =>
    el(
      `span.working${isResult && change && !decides ? ".minor" : ""}`,
      el("small", name, " "),
      !isResult ? shownText(before) : change === "→" && shortOf(before) === shortOf(after) ? ["stays ", shownText(after)] : [shownText(before), " ", el("span.change", shownText(change)), " ", el("b", shownText(after)), remark && el("small", " ", remark)],
    );
  return el(".potential", { "data-testid": "potential" }, shown.length > 0 && [el("small.heading", "Potential"), shown.map(working)]);
}

/** Those that hold fold into one line. */
function invariantsLine(invariants) {
  const broken = invariants.filter(({ holds }) => !holds);
  const names = invariants.map(({ name, note }) => `✓ ${name}${note ? `. ${shortOf(note)}` : ""}`).join("\n");
  const waiting = invariants.some(({ note }) => note);
  const fine = el("li.verdict.good", { "data-holds": true, title: names }, waiting ? "✓ A repair is due; the other invariants hold" : "✓ Every invariant holds");
  return el("ul.verdicts", { "data-testid": "invariants" }, broken.length ? broken.map(verdictLine) : fine);
}

function endingLine({ promise, reached, ...end }, guaranteed) {
  const marks = reached.map(({ name, holds, note }) => el("span.mark", { title: shortOf(note) }, tick(holds, "quiet"), ` ${name}`));
  return [
    promise.length > 0 && el("ul.verdicts", { "data-testid": "promise" }, el("li.heading", guaranteed ? "Promise" : "Promise, were it guaranteed"), promise.map((each) => verdictLine({ ...each, name: each.name.replace(/^Before the final step/, "Before") }))),
    el(".reached", { "data-testid": "reached" }, el("span.heading", "Reached"), marks, alphaLine(end)),
  ];
}

export function checksFor(outline, { rule, potential, invariants, ending }, isResult) {
  if (isResult && rule === "final") return endingLine(ending, !outline.warning);
  return [potentialLine(potential, isResult), isResult && invariants.length > 0 && invariantsLine(invariants), isResult && ending && endingLine(ending).at(-1)];
}
