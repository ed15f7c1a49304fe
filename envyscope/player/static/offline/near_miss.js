// What can be said of an illegal move by laying it beside the legal ones. Allocations are texts such as "0,1,-1|2".

import { agentName, POOL } from "../dom.js";

const holdersOf = (allocation) => allocation.split("|")[0].split(",").map(Number);
const differing = (one, other) => [...one.keys()].filter((good) => one[good] !== other[good]);

/** Whether `whole` moves every good that `part` does, and to the same holder. */
const isWithin = (before, part, whole) => differing(before, part).every((good) => part[good] === whole[good]);

/** It says which kind of transfer is missing, and leaves the good for the student to find. */
function missing(outline, from, to) {
  if (from === POOL) return `${agentName(outline, to)} must also take something from the pool`;
  return `something that ${agentName(outline, from)} holds must also go to ${to === POOL ? "the pool" : "another agent"}`;
}

export function nearMiss(outline, before, wanted, legal) {
  const [old, hers] = [holdersOf(before), holdersOf(wanted)];
  const nearestFirst = legal.map(holdersOf).toSorted((one, other) => differing(hers, one).length - differing(hers, other).length);
  if (wanted === before) return "";
  if (nearestFirst.some((each) => !differing(each, hers).length)) return "The goods are where a legal move puts them, but who leaves the run is wrong.";
  if (!differing(old, hers).length) return "";
  const larger = nearestFirst.find((each) => isWithin(old, hers, each));
  if (larger) {
    const [good] = differing(hers, larger);
    return `Your move is not finished: ${missing(outline, old[good], larger[good])}.`;
  }
  const smaller = nearestFirst.find((each) => differing(each, old).length && isWithin(old, each, hers));
  if (smaller) return `You moved too much: ${differing(hers, smaller).map((good) => outline.goods[good]).join(", ")} should not move.`;
  const stray = differing(old, hers).find((good) => nearestFirst.every((each) => each[good] !== hers[good]));
  if (stray === undefined) return "Each good that you moved could go there, but not all in one move.";
  return `No legal move sends ${outline.goods[stray]} to ${hers[stray] === POOL ? "the pool" : agentName(outline, hers[stray])}.`;
}
