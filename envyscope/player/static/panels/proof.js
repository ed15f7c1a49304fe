// The Proof tab: the step's claims, grouped by what they show. The line that is pointed at takes over the stage.

import { button, el, shownText } from "../dom.js";

const RANK_WORDS =
  "An arrow i → j weighs i's value for j's bundle ÷ her own. Rank: the greatest product of weights on a path to her, her " +
  "rankpath. Virtual value: her value ÷ her rank. To want a good is to value it above 0.";

/** In the order of the screen: each group comes where its first line did. */
export const inGroups = (lines) => [...new Set(lines.map(({ shows }) => shows))].flatMap((group) => lines.filter(({ shows }) => shows === group));

export class ProofPanel {
  constructor(player) {
    Object.assign(this, { player, lines: [], nodes: [], pointed: null, pinned: null, index: null });
  }

  /** The line on the stage, if any. */
  get line() {
    return this.index === this.player.step ? (this.lines[this.pointed ?? this.pinned] ?? null) : null;
  }

  forget() {
    Object.assign(this, { pointed: null, pinned: null });
    this.mark();
  }

  /** change: {pointed} while the pointer or the focus is on a line, or {pinned} until another is. */
  light(change) {
    Object.assign(this, change);
    this.mark();
    this.player.render();
  }

  mark() {
    this.nodes.forEach((node, at) => node.classList.toggle("es-fired", at === (this.pointed ?? this.pinned)));
  }

  /** Past either end, no line is lit. */
  move(by) {
    const at = (this.pinned ?? (by > 0 ? -1 : this.lines.length)) + by;
    this.pin(this.lines[at] ? at : null);
  }

  pin(at) {
    this.light({ pointed: null, pinned: at });
    this.nodes[at]?.scrollIntoView({ block: "nearest" });
  }

  draw(frame) {
    const { outline, host } = this.player;
    Object.assign(this, { index: frame.index, lines: inGroups(frame.proof ?? []), pointed: null, pinned: null });
    this.nodes = this.lines.map((line, at) => this.lineOf(line, at));
    if (!frame.proof && host.isLive) host.send({ kind: "proof", index: frame.index });
    const absent = host.isLive ? "Working it out…" : "This run is too large for a page to hold its proof. Open it in the app.";
    const listed = this.lines.map(({ shows, heading }, at) => [shows !== this.lines[at - 1]?.shows && el("li", el("h4", heading)), this.nodes[at]]);
    if (this.seeksFailure && frame.proof) this.pinned = this.lines.indexOf(frame.proof.find(({ holds }) => !holds));
    if (frame.proof) this.seeksFailure = false;
    this.mark();
    return el(
      ".proof",
      { "data-testid": "proof" },
      this.audit(frame.index),
      frame.proof?.length > 0 && outline.usesRanks && el("p.quiet.words", RANK_WORDS),
      frame.proof ? el("ul", listed) : el("p.quiet", { "aria-busy": host.isLive }, absent),
      frame.proof && !outline.hasClaims && el("p.quiet", "This algorithm states no claims, so each invariant shows its tightest case."),
    );
  }

  lineOf({ statement, numbers, holds, uses }, at) {
    const point = (pointed) => () => this.pointed !== pointed && this.light({ pointed });
    // Not on mouseenter, which also fires when a new step is drawn under a pointer at rest.
    const events = { onmousemove: point(at), onmouseleave: point(null), onfocus: point(at), onblur: point(null), onclick: () => this.pin(at) };
    return el(
      "li.rule.claim",
      { tabindex: 0, "data-holds": holds, ...events },
      el(`b.${holds ? "good" : "bad"}`, { "aria-label": holds ? "holds" : "fails" }, holds ? "✓" : "✗"),
      el("div", statement, uses && el("span.uses", `uses ${uses}`), numbers && el(`p.numbers${holds ? "" : ".bad"}`, shownText(numbers))),
    );
  }

  /** For a run that no proof covers: where its proof first fails, and what becomes of the promise. */
  audit(index) {
    const { audit, total } = this.player.outline;
    if (!audit || this.player.byHand.on) return null;
    const { failsAt, checked, fate } = audit;
    const clean = `No claim fails in ${checked > total ? "this run" : `its first ${checked} steps`}.`;
    const elsewhere = button(`The proof first fails at step ${failsAt}.`, null, () => this.player.showFailure());
    return el("p.audit", failsAt === null ? clean : failsAt === index ? "The proof first fails here." : elsewhere, ` ${fate}`);
  }
}
