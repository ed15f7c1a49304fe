// What is written on the graph, and where: names, ranks, goods and weights. Those that come first have first choice.

import { POOL } from "../dom.js";
import { BOLD, formsOf, nameWithin } from "../stage/ruler.js";
import { covers, grown } from "./labels.js";
import { LEVEL_SHARE } from "./places.js";

/** Shares of the type. */
const [CHIP, NOTE] = [0.82, 0.75];
const GAP = 3;
/** Ways to list a bundle, best first: [letters of a name, lines, whether some goods may be only counted]. */
const LISTINGS = [[16, 1], [16, 2], [11, 1], [11, 2], [8, 1], [8, 2], [8, 2, true], [8, 1, true], [5, 1, true]];
const ROOM_IN_CHARACTERS = 70; // more text than this on the edges is set smaller
const POINTS_ON_AN_EDGE = 20;
/** What it costs a weight to be near another label, against 1 for each point of another edge that it hides. */
const NEARNESS = 6;

export function writeNames(labels, { places, radius, halfWidth, names }, nodes) {
  const { look } = labels;
  nodes.forEach(({ faded, left }, agent) => {
    const { x, y } = places[agent];
    const { text, share } = names[agent];
    if (share * look.size > 4) labels.write({ text, share, weight: BOLD, x, y, color: faded ? look.faint : left ? look.quiet : look.ink });
    if (!faded) labels.reserve({ x, y, width: 2 * halfWidth + 4, height: 2 * radius + 4 });
  });
}

/** Returns the levels that have a label. Where two would share its room, the earlier has it. */
export function writeLevels(labels, { level, left }, levels) {
  const { look } = labels;
  const put = (text, y, color) => {
    const label = { ...labels.measure(text, LEVEL_SHARE), x: (left - look.width / 2) / 2, y, color, fill: look.paper };
    return !labels.touches(label) && (labels.write(label), true);
  };
  put("rank", look.size * 0.6 - look.height / 2, look.quiet);
  return levels.map((each) => ({ ...each, y: level(each.height) })).filter(({ text, y, mark }) => put(text, y, mark ? look.accent : look.quiet));
}

const widthOf = (row) => row.reduce((sum, { width }) => sum + width + GAP, -GAP);

/** The goods as rows of chips that are at most `room` wide, or null if this way of listing them fails. */
function rowsOf(labels, setup, { goods, count }, room, [letters, lines, mayCount]) {
  const rows = [[]];
  let listed = 0;
  for (const { good, lit, mark } of goods) {
    const name = nameWithin(setup, "goods", good, letters);
    const chip = { ...labels.measure(mark && letters > 8 ? `${name}: ${mark}` : name, CHIP), good, lit, mark };
    if (widthOf([...rows.at(-1), chip]) > room && rows.at(-1).length && rows.length < lines) rows.push([]);
    const rest = mayCount && rows.length === lines && listed + 1 < count ? [labels.measure(`+${count - listed - 1}`, CHIP)] : [];
    if (widthOf([...rows.at(-1), chip, ...rest]) > room) break;
    rows.at(-1).push(chip);
    listed++;
  }
  if (!listed || (listed < count && !mayCount)) return null;
  if (listed < count) rows.at(-1).push(labels.measure(`+${count - listed}`, CHIP));
  return rows;
}

const counted = (labels, { count }) => [[labels.measure(`${count.toLocaleString("en")} good${count > 1 ? "s" : ""}`, CHIP)]];
const sizeOf = (rows) => ({ width: Math.max(...rows.map(widthOf)), height: rows.length * (rows[0][0].height + GAP) - GAP });

function writeRows(labels, rows, box, holder) {
  const { look } = labels;
  rows.forEach((row, line) => {
    let left = box.x - widthOf(row) / 2;
    for (const chip of row) {
      const y = box.y - box.height / 2 + line * (chip.height + GAP) + chip.height / 2;
      const isGood = chip.good !== undefined;
      const backing = chip.lit ? { fill: look.acted, border: look.shift } : { fill: isGood || holder !== POOL ? look.paper : look.card, border: chip.mark ? look.accent : isGood ? look.faint : null };
      labels.write({ ...chip, ...backing, x: left + chip.width / 2, y, color: chip.mark ? look.accent : isGood ? look.ink : look.quiet, holder });
      left += chip.width + GAP;
    }
  });
}

export function writePool(labels, setup, { pool }, held) {
  const { look } = labels;
  const name = labels.measure(setup.conventions.words.pool, CHIP, BOLD);
  const start = name.width + look.size * 0.6;
  labels.write({ ...name, x: (start - pool.width) / 2, y: pool.y, color: look.quiet });
  labels.reserve(pool);
  if (!held.count) return;
  const listings = LISTINGS.filter(([, lines]) => lines === 1);
  const rows = firstOf(listings, (listing) => rowsOf(labels, setup, held, pool.width - start - GAP, listing)) ?? counted(labels, held);
  const size = sizeOf(rows);
  writeRows(labels, rows, { ...size, x: Math.max(0, start + (size.width - pool.width) / 2), y: pool.y }, POOL);
}

function firstOf(items, attempt) {
  for (const item of items) {
    const found = attempt(item);
    if (found) return found;
  }
  return undefined;
}

/** Places by a node for something of this size, best first: away from the ring, and then wherever else there is room. */
function placesBy(labels, { radius, halfWidth, level }, { x, y, captionAbove, outwards }, size, beyond = 0) {
  const [up, side] = [captionAbove ? -1 : 1, outwards || Math.sign(x) || 1];
  const [down, across] = [radius + 7 + size.height / 2, halfWidth + 8 + size.width / 2];
  const slide = Math.max(0, size.width / 2 - radius);
  const outer = [outwards * Math.min(slide, labels.look.size * 1.3), -side * slide, side * slide].map((shift) => [x + shift, y + up * (down + beyond)]);
  const boxes = (points) => points.map(([left, top]) => labels.within({ ...size, x: left, y: top }));
  const [beyondHer, facing] = [boxes(outer), boxes([[x + outwards * slide, y - up * down]])];
  const [outside, inside] = [side, -side].map((way) => (level ? [] : boxes([[x + way * across, y]]))); // between columns, it could be either's
  return { outer: [...beyondHer, ...outside], inner: [...facing, ...inside] };
}

/** Each agent's goods, and then, where there is room, her number's name and her role. */
export function writeCaptions(labels, setup, geometry, nodes) {
  const { places, captionRoom } = geometry;
  const heights = nodes.map(({ held }, agent) => {
    if (!held?.count) return 0;
    const attempt = (rows, sides) => {
      const box = rows && sides.flatMap((side) => placesBy(labels, geometry, places[agent], sizeOf(rows))[side]).find((each) => labels.isFree(each));
      return box && { rows, box };
    };
    const listed = (sides) => firstOf(LISTINGS, (listing) => attempt(rowsOf(labels, setup, held, captionRoom, listing), sides));
    const found = listed(["outer"]) ?? listed(["inner"]) ?? attempt(counted(labels, held), ["outer", "inner"]);
    if (found) writeRows(labels, found.rows, found.box, agent);
    return found ? found.box.height + 1 : 0;
  });
  nodes.forEach(({ role }, agent) => {
    const names = setup.numberedNodes && !setup.grid ? formsOf(setup, "agents", agent) : [];
    const texts = names.length ? names.map((name) => (role ? `${name}, ${role}` : name)) : role ? [role] : [];
    const label = firstOf(texts, (text) => Object.values(placesBy(labels, geometry, places[agent], labels.measure(text, NOTE), heights[agent])).flat().find((box) => labels.isFree(box)));
    if (label) labels.write({ ...label, color: labels.look.quiet, fill: labels.look.paper });
  });
}

/**
 * Each at the place along its edge that is clearest of labels and of other edges. One that has no place is left out,
 * unless it is bold: that one stands beside its edge. `curveOf(edge)` gives a function from a share to a point.
 */
export function writeWeights(labels, { conventions, grid }, { places }, edges, curveOf) {
  const { look } = labels;
  const isBold = ({ kind }) => conventions.edges[kind].bold;
  const labelled = edges.filter(({ label }) => label).toSorted((a, b) => isBold(b) - isBold(a));
  // On a grid, edges fan out from one agent and do not cross, but a weight may hide a faded node.
  const crossing = labelled.length ? edges.filter(({ kind }) => kind !== "aside") : [];
  const points = grid ? places : crossing.flatMap((edge) => {
    const curve = curveOf(edge);
    return Array.from({ length: POINTS_ON_AN_EDGE }, (_, at) => Object.assign(curve((at + 0.5) / POINTS_ON_AN_EDGE), { edge }));
  });
  const shrink = Math.round(20 * Math.sqrt(ROOM_IN_CHARACTERS / labelled.reduce((sum, { label }) => sum + label.length, 1))) / 20;
  for (const edge of labelled) {
    const [curve, bold, isWish] = [curveOf(edge), isBold(edge), edge.good !== undefined];
    const share = Math.min(isWish ? CHIP : 1, Math.max(edge.kind === "light" ? 0.72 : 0.85, shrink));
    const sizes = (edge.forms ?? [edge.straight ? `× ${edge.label}` : edge.label]).map((text) => labels.measure(text, share, bold ? BOLD : 400));
    const costOf = (box) => {
      const near = grown(box, look.size * 0.6);
      return NEARNESS * labels.touches(near) + points.reduce((sum, point) => sum + (point.edge !== edge && covers(near, point)), 0);
    };
    const label =
      firstOf(sizes, (size) => cheapest(conventions.along.map((at) => ({ ...size, ...curve(at) })), (box) => (labels.isFree(grown(box, 2)) ? costOf(box) : Infinity))) ??
      (bold && labels.nearestFree({ ...sizes.at(-1), ...curve(0.5) }, 6));
    const own = edge.kind === "light" ? look.quiet : look[conventions.edges[edge.kind].color];
    // On a grid, weights lie among numbered nodes, so they take a colour of their own.
    const color = grid && !bold ? look.accent : own;
    if (label) labels.write({ ...label, color, fill: look.paper, border: isWish ? color : null, edge });
  }
}

function cheapest(boxes, costOf) {
  let [best, least] = [undefined, Infinity];
  for (const box of boxes) {
    const cost = costOf(box);
    if (cost < least) [best, least] = [box, cost];
    if (!cost) break;
  }
  return best;
}
