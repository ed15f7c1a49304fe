// The strip under the stage: the potential, and the invariants or, at the end, the promise.

import { el, shortOf, shownText } from "./dom.js";
import { term } from "./terms.js";

const tick = (holds, failing = "bad") => el(`b.${holds ? "good" : failing}`, { "aria-label": holds ? "holds" : "fails" }, holds ? "✓" : "✗");

export function verdictLine({ name, holds, faulty, note }) {
  return el("li.verdict", { "data-holds": holds }, faulty && !holds ? el("b.bad", { "aria-label": "cannot be judged" }, "?") : tick(holds), el("span", name, note && ".", note && el(`small.${holds ? "quiet" : "bad"}`, " ", shownText(note))));
}

export function alphaLine({ alpha, tightest }) {
  const nearest = tightest ? `The tightest pair: ${shortOf(tightest)}` : "Here no such bundle is worth anything to another agent.";
  const meaning = `Everyone values her own bundle at least ${shortOf(alpha)} times as much as any other with one good taken out. ${nearest}`;
  return el("span.mark", term("alpha", "α-EFX", meaning), " for α = ", el("b", { "data-testid": "alpha" }, shownText(alpha)));
}

/** Until the result, only its value before the step. */
function potentialLine({ potentialName }, parts, isResult) {
  const shown = parts.filter((part) => (isResult ? part.after : part.before));
  const working = ({ name, before, change, after, decides, remark }) =>
    el(
      `span.working${isResult && change && !decides ? ".minor" : ""}`,
      el("small", name, " "),
      !isResult ? shownText(before) : change === "→" && shortOf(before) === shortOf(after) ? ["stays ", shownText(after)] : [shownText(before), " ", el("span.change", shownText(change)), " ", el("b", shownText(after)), remark && el("small", " ", remark)],
    );
  const now = shown.map((part) => shortOf(isResult ? part.after : part.before)).join(", then ");
  const meaning = `${potentialName}, here ${now}: each rule must raise it, so the run cannot go round for ever.`;
  return el(".potential", { "data-testid": "potential" }, shown.length > 0 && [el("small.heading", term("potential", "Potential", meaning)), shown.map(working)]);
}

/** Those that hold fold into one line. */
function invariantsLine(invariants) {
  const broken = invariants.filter(({ holds }) => !holds);
  const meaning = `What must stay true after every step, and is true here: ${invariants.filter(({ waiting }) => !waiting).map(({ name }) => name).join("; ")}.`;
  const words = invariants.some(({ waiting }) => waiting) ? ["✓ A repair is due; the other ", term("invariant", "invariants", meaning), " hold"] : ["✓ Every ", term("invariant", "invariant", meaning), " holds"];
  return el("ul.verdicts", { "data-testid": "invariants" }, broken.length ? broken.map(verdictLine) : el("li.verdict.good", { "data-holds": true }, el("span", words)));
}

function promiseLine(promise, guaranteed) {
  return promise.length > 0 && el("ul.verdicts", { "data-testid": "promise" }, el("li.heading", guaranteed ? "Promise" : "Promise, were it guaranteed"), promise.map(verdictLine));
}

function reachedLine({ reached, ...end }) {
  const marks = reached.map(({ name, holds, meaning }) => el("span.mark.notion", tick(holds, "quiet"), " ", term(name, name, meaning)));
  return el(".reached", { "data-testid": "reached" }, el("span.heading", "Reached"), marks, alphaLine(end));
}

export function checksFor(outline, { rule, potential, invariants, ending }, isResult) {
  if (isResult && rule === "final") return [el("p.outcome", { "data-testid": "outcome" }, ending.summary), promiseLine(ending.promise, !outline.warning), reachedLine(ending)];
  return [potentialLine(outline, potential, isResult), isResult && invariants.length > 0 && invariantsLine(invariants), isResult && ending && reachedLine(ending)];
}
