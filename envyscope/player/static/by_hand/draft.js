// A student's move before it is checked. Only the goods change places: every number stays as it was before the step.

import { agentName, bundlesOf, POOL } from "../dom.js";

export class Draft {
  /** `before` is the scene before the step. */
  constructor(outline, before) {
    Object.assign(this, { outline, before, holders: [...before.holders], leavers: new Set() });
  }

  get moved() {
    return [...this.holders.keys()].filter((good) => this.holders[good] !== this.before.holders[good]);
  }

  get isEmpty() {
    return !this.leavers.size && !this.moved.length;
  }

  /** All who are out of the run after the move. */
  get left() {
    return [...this.before.agents.keys()].filter((agent) => this.before.agents[agent].left || this.leavers.has(agent));
  }

  get actors() {
    const holders = this.moved.flatMap((good) => [this.holders[good], this.before.holders[good]]);
    return [...new Set([...holders, ...this.leavers])].filter((holder) => holder !== POOL);
  }

  toggleLeaver(agent) {
    if (!this.leavers.delete(agent)) this.leavers.add(agent);
  }

  /** As in "desk → Ann; bike, tent → Cy; Bo leaves". */
  get text() {
    const { outline } = this;
    const byHolder = Map.groupBy(this.moved, (good) => this.holders[good]);
    const moves = [...byHolder].map(([holder, goods]) => `${goods.map((good) => outline.goods[good]).join(", ")} → ${holder === POOL ? "pool" : outline.agents[holder]}`);
    return [...moves, ...[...this.leavers].map((agent) => `${agentName(outline, agent)} leaves`)].join("; ");
  }

  /** The stage's `view` of the scene before the step, with the goods where she has put them. */
  applyTo(view) {
    if (this.isEmpty) return view;
    const { before } = this;
    const agents = before.agents.map((row, agent) => (this.leavers.has(agent) ? { ...row, left: true } : row));
    const scene = { ...before, holders: this.holders, agents, bundles: null };
    const rearranged = (viewpoint) => viewpoint && this.rearranged(viewpoint, scene);
    scene.viewpoints = Object.fromEntries(Object.entries(before.viewpoints).map(([viewer, viewpoint]) => [viewer, rearranged(viewpoint)]));
    const focus = { ...view.focus, goods: this.moved, viewpoint: rearranged(view.focus.viewpoint) };
    return { ...view, scene, scenes: [scene, before], focus, asked: (some, viewer) => (some === scene ? rearranged(view.asked(before, viewer)) : view.asked(some, viewer)) };
  }

  /** A good's block goes with it, and a changed bar has no total. A block that is not known, or would not keep its size, is a question mark. */
  rearranged(viewpoint, scene) {
    const changed = new Set(this.moved.flatMap((good) => [this.holders[good], this.before.holders[good]]));
    const isAdditive = !this.outline.nonAdditive.includes(viewpoint.viewer);
    const blocks = new Map(Object.values(viewpoint.bars).flatMap((bar) => bar.blocks.map((block) => [block[0], block])));
    const isWorthless = (good) => {
      const holder = this.before.holders[good];
      return !viewpoint.bars[holder]?.rest && (holder === POOL || (viewpoint.rows?.includes(holder) ?? true));
    };
    const blockOf = (good) => (isAdditive && blocks.has(good) ? [blocks.get(good)] : isAdditive && isWorthless(good) ? [] : [[good, "?", 0]]);
    const bars = { ...viewpoint.bars };
    for (const holder of changed) {
      const own = bundlesOf(scene).get(holder).flatMap(blockOf).toSorted((one, other) => other[2] - one[2]);
      bars[holder] = { blocks: own, total: "", at: own.reduce((sum, block) => sum + block[2], 0) };
    }
    return { ...viewpoint, bars };
  }
}
