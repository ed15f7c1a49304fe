// Goods on their way from one holder to another. They lie over the canvas, so moving them redraws nothing.

import { el, fill, POOL } from "../dom.js";

const MOST_FLYING = 12;
const BEND = 0.22;
const MILLISECONDS = { out: 450, home: 300, whole: 700 };

const towards = (from, to, distance) => {
  const share = distance / Math.hypot(to.x - from.x, to.y - from.y);
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
};

/** The curve that goods follow. It bends the other way from an envy edge between the same two agents. */
export function route([giver, taker], { places, radius, pool }) {
  const inPool = (other) => ({ x: (pool.x + 2 * places[other].x) / 3, y: pool.y });
  const [from, to] = [giver === POOL ? inPool(taker) : places[giver], taker === POOL ? inPool(giver) : places[taker]];
  const bend = { x: (from.x + to.x) / 2 + BEND * (to.y - from.y), y: (from.y + to.y) / 2 - BEND * (to.x - from.x) };
  const [start, end] = [from, to].map((place) => towards(place, bend, radius * (place.y === pool.y ? 0.8 : 1.35)));
  return { start, bend, end, middle: { x: (start.x + 2 * bend.x + end.x) / 4, y: (start.y + 2 * bend.y + end.y) / 4 } };
}

export const canFly = (transfers) => transfers.length <= MOST_FLYING;

export class Flights {
  constructor() {
    this.element = el(".flights", { "aria-hidden": "true" });
  }

  load(setup) {
    this.setup = setup;
    this.clear();
  }

  clear() {
    cancelAnimationFrame(this.waiting);
    if (this.element.firstChild) fill(this.element);
  }

  /** `leg` is "out" to stop half way, "home" to finish from there, or "whole". "halted" stands half way at once. */
  show(transfers, geometry, leg) {
    this.clear();
    const still = leg === "halted" || matchMedia("(prefers-reduced-motion: reduce)").matches;
    const stays = leg === "out" || leg === "halted";
    if (!canFly(transfers) || (still && !stays)) return;
    const takeOff = () => this.launch(transfers, geometry, leg, { still, stays });
    // Each chip is a layer to compose, so a whole flight waits until its step has been painted.
    if (leg === "whole") this.waiting = requestAnimationFrame(() => (this.waiting = requestAnimationFrame(takeOff)));
    else takeOff();
  }

  launch(transfers, geometry, leg, { still, stays }) {
    const at = ({ x, y }) => ({ transform: `translate(-50%, -50%) translate(${x}px, ${y}px)` });
    for (const transfer of transfers) {
      const names = transfer[2].length > 3 ? `${transfer[2].length} goods` : transfer[2].map((good) => this.setup.goods[good]).join(", ");
      const chip = this.element.appendChild(el("span.flying", names));
      const { start, middle, end } = route(transfer, geometry);
      Object.assign(chip.style, at(middle));
      if (still) continue;
      const stops = { out: [start, middle], home: [middle, end], whole: [start, middle, end] }[leg];
      chip.animate(stops.map(at), { duration: MILLISECONDS[leg], easing: "ease-in-out" }).onfinish = () => stays || chip.remove();
    }
  }
}
