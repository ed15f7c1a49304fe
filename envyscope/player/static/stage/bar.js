// One bar: a block for each good, as wide as it is worth to the viewer, and then whatever has no room for its name.

import { cut, el, shortOf, shownText } from "../dom.js";

const SMALL = 0.74;
const LONGEST_TAG = 9;

/**
 * Widths are in ems, so that what fits is known without measuring each bar.
 * scale: {reach, ems}: a length of `reach` takes `ems`. room: the whole track. letter: one character.
 * With `listAll`, every good gets an element. An `unseen` bundle is one whose worth to her was not sent.
 */
export function barOf(setup, bar, goods, { lit, scale, room, letter, listAll, isOffer, judges, unseen }) {
  const ems = (length) => (length * scale.ems) / scale.reach;
  const attributes = (good, text) => ({
    "data-good": isOffer ? null : setup.goods[good],
    "data-index": good,
    title: `${setup.goods[good] ?? "Offer"}: ${Array.isArray(text) ? text[1] : text}`,
  });
  const [blocks, tags, drawn] = [[], [], new Set()];
  let used = 0;
  for (const [good, text, length] of bar?.blocks ?? []) {
    const fits = used + ems(length) <= scale.ems * 1.001;
    if (!fits && !listAll) break;
    const [name, value] = [setup.goods[good] ?? "", shortOf(text)];
    const label = fits && labelFor(name, value, ems(length), letter);
    const shade = lit.has(good) || good === null ? ".lit" : "";
    if (fits) blocks.push(sized(el(`span.block${shade}${label ? label.style : ""}`, attributes(good, text), label?.parts), ems(length)));
    const named = { ...attributes(good, text), ...(fits && { "data-good": null }) };
    if (!label) tags.push({ lit: lit.has(good), letters: Math.min(LONGEST_TAG, name.length) + value.length + 1, make: () => el(`span.tag${shade}`, named, cut(name, LONGEST_TAG), " ", el("b", value)) });
    used += fits ? ems(length) : 0;
    drawn.add(good);
  }
  const more = bar ? bar.blocks.length - drawn.size + (bar.rest?.[0] ?? 0) : 0;
  const torn = bar && ems(bar.at) > scale.ems * 1.001;
  if (more || torn) {
    const width = Math.min(ems(bar.at), scale.ems + 1.5) - used;
    blocks.push(sized(el(`span.block.rest${torn ? ".torn" : ""}`, { title: `${more} more goods` }, more > 0 && width > 2.2 && `+${more}`), width));
    used += width;
  }
  // Past a cut, nothing says which of the other goods are worth 0, so they are only counted or named.
  const isZero = !more && !unseen;
  for (const good of isZero || listAll ? goods.filter((each) => !drawn.has(each)) : []) {
    const make = () => el(`span.tag${isZero ? ".zero" : ""}${lit.has(good) ? ".lit" : ""}`, attributes(good, isZero ? "adds 0" : "see the table"), cut(setup.goods[good], LONGEST_TAG));
    tags.push({ lit: lit.has(good), letters: Math.min(LONGEST_TAG, setup.goods[good].length), make });
  }
  const total = bar && (blocks.length > 1 || more > 0) && el("b.total", shownText(bar.total));
  const spare = room - used - (total ? shortOf(bar.total).length * letter + 0.6 : 0);
  const uncounted = more && !listAll ? goods.length - drawn.size - more : 0;
  return el(
    ".bar",
    blocks,
    total,
    (tags.length > 0 || uncounted > 0) && trail(tags, listAll ? Infinity : spare, uncounted, letter),
    bar?.less && ems(bar.less.at) <= scale.ems + 1.5 && lessMark(bar.less, ems(bar.less.at), judges),
    !goods.length && !isOffer && el("span.empty", "empty"),
  );
}

function sized(node, ems) {
  node.style.width = `${ems.toFixed(3)}em`;
  return node;
}

/** Side by side, stacked and small, with the name cut, or not at all. */
function labelFor(name, value, width, letter) {
  const parts = [el("span", name), el("b", value)];
  if ((name.length + value.length) * letter + 0.9 <= width) return { style: "", parts };
  const least = Math.max(Math.min(name.length, 5), value.length) * letter * SMALL + 0.25;
  return least <= width ? { style: ".stacked", parts } : null;
}

/** As many tags as two short lines hold, the lit ones first if not all do. */
function trail(tags, room, uncounted, letter) {
  const widthOf = ({ letters }) => (letters * letter + 0.95) * SMALL;
  const crowded = tags.reduce((sum, tag) => sum + widthOf(tag), 0) > room;
  const ordered = crowded ? tags.toSorted((a, b) => b.lit - a.lit) : tags;
  const shown = [];
  let [line, left] = [0, room];
  for (const tag of ordered) {
    if (widthOf(tag) > left && !line) [line, left] = [1, room];
    if (widthOf(tag) + (line && shown.length + 1 < tags.length ? 0.9 : 0) > left) break;
    shown.push(tag);
    left -= widthOf(tag);
  }
  const hidden = tags.length - shown.length + uncounted;
  return el(`span.trail${crowded ? ".crowded" : ""}`, shown.map(({ make }) => make()), hidden > 0 && el("span.more", { title: `${hidden.toLocaleString("en")} more goods` }, "…"));
}

/** Where the bundle ends without the good that she would miss least. EFX holds if that is not past her line. */
function lessMark({ text, efx }, at, judges) {
  const verdict = judges ? (efx ? ".good" : ".bad") : "";
  const mark = el(`i.less${verdict}`, { title: `Less its least good: ${shortOf(text)}. EFX ${efx ? "holds" : "fails"} for this pair.` });
  mark.style.left = `${at.toFixed(3)}em`;
  return mark;
}
