// The windows of frames that have arrived. Scenes are rebuilt from a window's base and its changes.

import { edgeId } from "./dom.js";

const MOST_WINDOWS = 40;
/** Frames cost the server time, so few are fetched around a jump, which may be followed by another. */
const LOOK_AHEAD = { stepping: 60, jumping: 6 };

export class Reel {
  constructor(first, last) {
    Object.assign(this, { first, last, windows: [], scenes: new Map() });
  }

  /** A window without a base goes on from an earlier one. If that has been dropped, it will be asked for again. */
  add(window) {
    if (!window.base) {
      const earlier = this.windowOf(window.start - 1);
      if (!earlier) return;
      window.base = advance(earlier.base, earlier.frames.slice(0, window.start - earlier.start));
    }
    const others = this.windows.filter((known) => known.start !== window.start);
    this.windows = [window, ...others].slice(0, MOST_WINDOWS);
  }

  windowOf(index) {
    return this.windows.find(({ start, frames }) => start <= index && index < start + frames.length);
  }

  /** The frame with its scenes before and after, or null if it has not arrived. */
  at(index) {
    const window = this.windowOf(index);
    if (!window) return null;
    const frame = window.frames[index - window.start];
    const before = this.scenes.get(index - 1) ?? advance(window.base, window.frames.slice(0, index - window.start));
    const after = this.scenes.get(index) ?? advance(before, [frame]);
    this.scenes = new Map([[index - 1, before], [index, after]]);
    return { frame, before, after };
  }

  /** The step to ask for next: this one, then those just ahead, then those just behind. */
  wanted(index, isStepping) {
    const furthest = Math.min(this.last, index + (isStepping ? LOOK_AHEAD.stepping : LOOK_AHEAD.jumping));
    for (let ahead = index; ahead <= furthest; ahead++) {
      if (!this.windowOf(ahead)) return ahead;
    }
    for (let behind = Math.max(this.first, index - 8); behind < index; behind++) {
      if (!this.windowOf(behind)) return behind;
    }
    return null;
  }
}

export function advance(scene, frames) {
  const next = { holders: [...scene.holders], agents: [...scene.agents], noRanks: scene.noRanks, own: scene.own, viewpoints: scene.viewpoints };
  next.edges = new Map(scene.edges instanceof Map ? scene.edges : scene.edges.map((edge) => [edgeId(edge), edge]));
  for (const { transfers, change } of frames) {
    for (const [, taker, goods] of transfers) for (const good of goods) next.holders[good] = taker;
    Object.assign(next.agents, change.agents);
    for (const [from, to] of change.gone) next.edges.delete(edgeId({ from, to }));
    for (const edge of change.edges) next.edges.set(edgeId(edge), edge);
    Object.assign(next, { noRanks: change.noRanks, own: change.own, viewpoints: change.viewpoints });
  }
  return next;
}
