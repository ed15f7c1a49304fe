// The Code tab: a rule's source, how often each line ran, and its variables at the lit line.

import { button, el, press } from "../dom.js";

const rows = (values) => el("dl.variables", values.map(([name, value, index]) => [el("dt", name), el("dd", value, index && el("small.quiet", ` ${index}`))]));

/** By algorithm, so that one rule can be followed from step to step, and from save to save. */
const chosenRules = new Map();

export class CodePanel {
  constructor(player) {
    this.player = player;
  }

  load({ code }) {
    Object.assign(this, { steps: code?.steps ?? {}, sources: code?.sources ?? {} });
  }

  receive({ sources, ...code }) {
    Object.assign(this.sources, sources);
    this.steps[code.index] = { ...code, listings: { ...this.steps[code.index]?.listings, ...code.listings } };
    if (code.index === this.player.step) this.player.side.redraw();
  }

  choose(key) {
    chosenRules.set(this.player.outline.algorithm.name, key);
    this.player.side.redraw();
  }

  draw({ index }) {
    const { host } = this.player;
    const [code, chosen] = [this.steps[index], chosenRules.get(this.player.outline.algorithm.name) ?? ""];
    const key = code?.rules.some(([each]) => each === chosen) ? chosen : code?.usual;
    const listing = code?.listings[key];
    if (!listing && host.isLive) host.send({ kind: "code", index, rule: chosen });
    const absent = host.isLive ? "Running the rule again…" : "This page holds no code for this step. Open the run in the app, or export it with --code.";
    const chips = code?.rules.map(([each, label]) => press(button(label, null, () => this.choose(each)), each === key));
    return el(".code", { "data-testid": "code" }, chips && el(".code-rules", chips), listing ? this.listing(listing) : el("p.quiet", { "aria-busy": host.isLive }, absent));
  }

  listing({ headline, isFault, test, passages, variables, stack }) {
    return [
      el(`p.finding${isFault ? ".bad" : ""}`, headline),
      test && el(".failed-test", el("h4", test.heading), el("code", test.text), rows(test.operands)),
      el(".passages", passages.length ? passages.map((passage) => this.passage(passage)) : el("p.quiet", "Its source cannot be found.")),
      el(
        ".at-the-line",
        variables.length > 0 && [el("h4", "Variables at the lit line"), rows(variables)],
        stack.length > 0 && [el("h4", "Call stack, innermost last"), el("ul.stack", stack.map(([place, text]) => el("li", { title: text }, el("span.quiet", place), " ", el("code", text))))],
      ),
    ];
  }

  passage({ source, counts, lit }) {
    const { file, first, lines } = this.sources[source];
    const line = (runs, at) => {
      const [number, count] = [first + at, counts[first + at]];
      const indent = runs.map(([, text]) => text).join("").match(/^\s*/)[0].length;
      const text = el("code", { style: `--es-indent: ${indent + 2}ch` }, runs.map(([colour, part]) => (colour ? el(`span.${colour}`, part) : part)));
      const times = el("span.times", count === undefined ? "" : `${count.toLocaleString("en")}×`);
      return el(`.code-line${number === lit ? ".lit-line" : ""}${count === 0 ? ".never-ran" : ""}`, { "data-line": number, "aria-current": number === lit ? "true" : null }, el("span.line-number", String(number)), times, text);
    };
    return [el("h4", file), lines.map(line)];
  }

  /** Once it is on the page. */
  showLitLine(body) {
    const [passages, lit] = [body.querySelector(".es-passages"), body.querySelector(".es-lit-line")];
    if (lit) passages.scrollTop = lit.offsetTop - passages.clientHeight * 0.6;
  }
}
