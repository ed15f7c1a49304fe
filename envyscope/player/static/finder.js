// The Find tab: jumps to the next or previous step of a kind.

import { agentName, button, cut, el, fill } from "./dom.js";

export class Finder {
  constructor(player) {
    const { outline } = player;
    const select = (label, names) => el("select", { "aria-label": label }, names.map((name, at) => el("option", { value: at }, cut(name, 30))));
    const rule = select("Rule", outline.rules.map(({ label }) => label));
    const good = select("Good", outline.goods);
    const agent = select("Agent", ["anyone", ...outline.agents.map((_, at) => agentName(outline, at))]);
    const of = (list, index) => list[index - outline.first];
    const fell = (index) => of(outline.fell, index).some((who) => agent.value === "0" || who === agent.value - 1);
    this.player = player;
    this.status = el("p.quiet", { role: "status", "data-testid": "find-status" });
    this.element = el(
      ".finder",
      this.row("rule", [rule, " fires"], (index) => of(outline.fired, index) === outline.rules[rule.value].id),
      this.row("good", [good, " moves"], (index) => of(outline.moved, index).includes(Number(good.value))),
      this.row("fall", ["The value of ", agent, " falls"], fell),
      this.row("broken", "An invariant breaks", (index) => outline.broken.includes(index)),
      this.status,
    );
  }

  row(kind, words, matches) {
    const go = (direction) => () => this.find(kind, matches, direction);
    const buttons = [button("‹", "Previous", go(-1), `find-${kind}-back`), button("›", "Next", go(1), `find-${kind}-next`)];
    return el(".find-row", el("span", words), el(".group", buttons));
  }

  /** A long run is checked only when asked, in slices. False if the user stopped it. */
  async checkEveryStep() {
    const { outline } = this.player;
    const progress = el("span", "Checking every step… ");
    let stopped = false;
    fill(this.status, progress, button("Stop", null, () => (stopped = true)));
    while (!outline.broken && !stopped) {
      await this.player.host.send({ kind: "audit" });
      if (outline !== this.player.outline) return false;
      fill(progress, `Checked ${outline.checked.toLocaleString("en")} steps… `);
    }
    return !stopped;
  }

  async find(kind, matches, direction) {
    const { player } = this;
    if (kind === "broken" && !(await this.checkEveryStep())) return fill(this.status, "Stopped.");
    let index = player.step + direction;
    while (player.has(index) && !matches(index)) index += direction;
    const where = player.has(0) && player.has(player.outline.total) ? "" : " on this page";
    fill(this.status, player.has(index) ? `Step ${index}.` : `There is no ${direction > 0 ? "later" : "earlier"} such step${where}.`);
    if (player.has(index)) player.go(index);
  }
}
