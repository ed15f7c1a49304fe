// The potential, the invariants and, at the end, the promise beside what was reached.

import { el, shortOf, shownText } from "./dom.js";

export function verdictLine({ name, holds, note }) {
  const mark = el(`b.${holds ? "good" : "bad"}`, { "aria-label": holds ? "holds" : "fails" }, holds ? "✓" : "✗");
  return el("li.verdict", { "data-holds": holds }, mark, el("span", name, note && el(`small.${holds ? "quiet" : "bad"}`, shownText(note))));
}

export const section = (title, testid, ...body) => el("section", { "data-testid": testid }, el("h4", title), body);

export function reachedLines({ alpha, tightest, reached }) {
  const marks = reached.map(({ name, holds, note }) =>
    el("span.mark", { title: shortOf(note) }, el(`b.${holds ? "good" : "quiet"}`, holds ? "✓" : "✗"), ` ${name}`),
  );
  return [
    el("div", marks),
    el("div", "Best α for α-EFX: ", el("b", { "data-testid": "alpha" }, shownText(alpha))),
    el("small.quiet", tightest ? ["Tightest pair: ", shownText(tightest)] : "No bundle less a good is worth anything to another agent."),
  ];
}

export function checksFor(outline, { rule, potential, invariants, ending }) {
  const [before, after] = potential || [];
  return [
    potential &&
      section(
        ["Potential ", el("span.quiet", outline.potential)],
        "potential",
        el(".potential", rule !== "start" && [shownText(before), " → "], el("b", shownText(after))),
      ),
    invariants.length > 0 && section("Invariants", "invariants", el("ul", invariants.map(verdictLine))),
    rule === "set-aside" && el("p.quiet", "The potential and the invariants apply from the start."),
    ending?.promise.length > 0 && section(outline.warning ? "Promise, were it guaranteed" : "Promise", "promise", el("ul", ending.promise.map(verdictLine))),
    ending && section("Reached", "reached", reachedLines(ending)),
  ];
}

/** The end of the run in one line, for the caption. */
export function endingLine({ outcome, reason, promise, alpha }) {
  if (outcome !== "finished") return el("span.bad", (outcome === "stuck" ? "Stuck. " : "") + reason);
  const final = promise.filter(({ name }) => !name.startsWith("Before"));
  const marks = final.map(({ name, holds }) => el(`span.mark.${holds ? "good" : "bad"}`, `${holds ? "✓" : "✗"} ${name}`));
  return [marks, el("span.mark", "α = ", shownText(alpha))];
}
