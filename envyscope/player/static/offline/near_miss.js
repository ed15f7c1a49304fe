// What can be said of an illegal move by laying it beside the legal ones. Allocations are texts such as "0,1,-1|2".

import { agentName, POOL } from "../dom.js";

const holdersOf = (allocation) => allocation.split("|")[0].split(",");

/** Whether `whole` moves every good that `part` does, and to the same holder. */
const isWithin = (before, part, whole) => part.every((holder, good) => holder === before[good] || holder === whole[good]);

export function nearMiss(outline, before, wanted, legal) {
  const [old, hers, theirs] = [holdersOf(before), holdersOf(wanted), legal.map(holdersOf)];
  const same = (one, other) => one.join() === other.join();
  if (wanted === before) return "";
  if (theirs.some((each) => same(each, hers))) return "The goods are where a legal move puts them, but who leaves the run is wrong.";
  if (same(old, hers)) return "";
  if (theirs.some((each) => isWithin(old, hers, each))) return "Yours is part of a legal move, but more goods must move in the same step.";
  if (theirs.some((each) => !same(each, old) && isWithin(old, each, hers))) return "Yours includes a legal move, but moves more than one step does.";
  const stray = hers.findIndex((holder, good) => holder !== old[good] && theirs.every((each) => each[good] !== holder));
  if (stray < 0) return "Each good that you moved could go there, but not all in one move.";
  return `No legal move sends ${outline.goods[stray]} to ${Number(hers[stray]) === POOL ? "the pool" : agentName(outline, hers[stray])}.`;
}
