// Goods on their way from one holder to another. They lie over the canvas, so moving them redraws nothing.

import { el, fill, POOL } from "../dom.js";
import { BOLD, nameWithin } from "../stage/ruler.js";

const MOST_FLYING = 12;
/** Milliseconds after a step is painted. It outlasts the gap between two repeats of a held key. */
const TAKE_OFF_DELAY = 50;
const BEND = 0.11;
const MILLISECONDS = { out: 450, home: 300, whole: 700 };
/** A chip's share of the graph's type, and the pixels that its border and its distance from other labels add. */
const [SHARE, AROUND] = [0.82, 7];
/** [letters of a name, how many steps from its route a chip may stand], best first. With 0 letters, goods are counted. */
const ATTEMPTS = [[16, 2], [11, 2], [8, 3], [5, 4], [0, 4], [5, 24], [0, 24]];

/** Where a line from a node's centre towards `to` has cleared the node. */
function leaving(from, to, { radius, halfWidth }) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const share = Math.min(1, 1 / Math.hypot(dx / (halfWidth + 8), dy / (radius + 8)));
  return { x: from.x + share * dx, y: from.y + share * dy };
}

function wordsFor(setup, goods, letters) {
  if (letters && goods.length <= 3) return goods.map((good) => nameWithin(setup, "goods", good, letters)).join(", ");
  return `${goods.length} good${goods.length > 1 ? "s" : ""}`;
}

/**
 * For each transfer, a quadratic curve {start, bend, end} and the chip that stands at its middle. The curve bends as far
 * as it must for the chip to have a free place among `labels`. It has no chip if there is none.
 */
export function routesOf(labels, setup, geometry, transfers) {
  if (transfers.length > MOST_FLYING) return [];
  const { places, pool } = geometry;
  const inPool = (other) => ({ x: places[other].x * (places[other].y > 0 ? 0.2 : 0.6), y: pool.y - pool.height / 4 });
  return transfers.map(([giver, taker, goods]) => {
    const [from, to] = [giver === POOL ? inPool(taker) : places[giver], taker === POOL ? inPool(giver) : places[taker]];
    const half = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
    const wished = { x: half.x + BEND * (to.y - from.y), y: half.y - BEND * (to.x - from.x) };
    let chip;
    for (const [letters, rings] of ATTEMPTS) {
      const size = labels.measure(wordsFor(setup, goods, letters), SHARE, BOLD);
      chip ??= labels.nearestFree({ ...size, width: size.width + AROUND, height: size.height + AROUND, ...wished }, rings);
    }
    if (chip) labels.reserve(chip);
    const middle = chip ?? wished;
    const through = (one, other) => ({ x: 2 * middle.x - (one.x + other.x) / 2, y: 2 * middle.y - (one.y + other.y) / 2 });
    const [start, end] = [[giver, from], [taker, to]].map(([holder, place]) => (holder === POOL ? place : leaving(place, through(from, to), geometry)));
    return { start, bend: through(start, end), end, chip };
  });
}

export class Flights {
  constructor() {
    this.element = el(".flights", { "aria-hidden": "true" });
  }

  fit({ size }) {
    this.element.style.fontSize = `${(SHARE * size).toFixed(2)}px`;
  }

  clear() {
    cancelAnimationFrame(this.waiting);
    clearTimeout(this.delayed);
    if (this.element.firstChild) fill(this.element);
  }

  /**
   * `leg` is "out" to stop half way, "home" to finish from there, or "whole". "halted" stands half way at once.
   * `routes()` is called when they take off.
   */
  show(routes, leg) {
    this.clear();
    const still = leg === "halted" || matchMedia("(prefers-reduced-motion: reduce)").matches;
    const stays = leg === "out" || leg === "halted";
    if (still && !stays) return;
    const takeOff = () => routes().forEach((route) => route.chip && this.launch(route, leg, { still, stays }));
    // Each chip is a layer to compose, so a whole flight waits until its step has been painted.
    if (leg === "whole") this.waiting = requestAnimationFrame(() => (this.delayed = setTimeout(takeOff, TAKE_OFF_DELAY)));
    else takeOff();
  }

  launch({ start, end, chip: middle }, leg, { still, stays }) {
    const at = ({ x, y }) => ({ transform: `translate(-50%, -50%) translate(${x}px, ${y}px)` });
    const chip = this.element.appendChild(el("span.flying", middle.text));
    Object.assign(chip.style, at(middle));
    if (still) return;
    const stops = { out: [start, middle], home: [middle, end], whole: [start, middle, end] }[leg];
    chip.animate(stops.map(at), { duration: MILLISECONDS[leg], easing: "ease-in-out" }).onfinish = () => stays || chip.remove();
  }
}
