// One bar: a block for each good, as wide as it is worth to the viewer, and then whatever has no room for its name.

import { el, shortOf, shownText } from "../dom.js";
import { explain } from "../terms.js";
import { inEms } from "./cells.js";
import { BOLD, formsOf, nameWithin } from "./ruler.js";

/** The share of the type that tags and stacked labels have in the CSS. */
const TAG = 0.74;
/** How many ems a torn bar runs past the scale's end. */
export const TORN = 1.2;
const TAG_LETTERS = [16, 11, 8];
const INCLUDED = "incl.";

/**
 * Widths are in ems. scale: {reach, ems}: a length of `reach` takes `ems`. room: the whole track. With `listAll`, every
 * good gets an element. An `unseen` bundle is one whose worth to her was not sent. `efx` explains the bar's mark.
 */
export function barOf(setup, ruler, bar, goods, { lit, scale, room, listAll, isOffer, judges, unseen, efx }) {
  const ems = (length) => (length * scale.ems) / scale.reach;
  const shade = (good) => (lit.includes(good) || good === null ? ".lit" : "");
  const attributes = (good, text, isFirst = true) => ({
    "data-good": isOffer || !isFirst ? null : setup.goods[good],
    "data-index": isOffer ? null : good,
    title: `${setup.goods[good] ?? "Offer"}: ${Array.isArray(text) ? text[1] : text}`,
  });
  const [blocks, tags, drawn] = [[], [], new Set()];
  let used = 0;
  for (const [good, text, length] of bar?.blocks ?? []) {
    const fits = used + ems(length) <= scale.ems * 1.001;
    if (!fits && !listAll) break;
    const label = fits && labelFor(ruler, good === null ? [""] : formsOf(setup, "goods", good), shortOf(text), ems(length));
    if (fits) blocks.push(inEms(el(`span.block${shade(good)}${label ? label.style : ""}`, attributes(good, text), label?.parts), "width", ems(length)));
    if (!label && good !== null) tags.push({ good, value: shortOf(text), style: shade(good), attributes: () => attributes(good, text, !fits) });
    used += fits ? ems(length) : 0;
    drawn.add(good);
  }
  const more = bar ? bar.blocks.length - drawn.size + (bar.rest?.[0] ?? 0) : 0;
  const torn = bar && ems(bar.at) > scale.ems * 1.001;
  if (more || torn) {
    const width = Math.min(ems(bar.at), scale.ems + TORN) - used;
    const count = more > 0 && ruler.fitting([`+${more}`], width - 0.9);
    blocks.push(inEms(el(`span.block.rest${torn ? ".torn" : ""}`, { title: `${more} more goods` }, count), "width", width));
    used += width;
  }
  // Past a cut, nothing says which of the other goods are worth 0, so they are only counted or named.
  const isZero = !more && !unseen;
  for (const good of isZero || listAll ? goods.filter((each) => !drawn.has(each)) : []) {
    tags.push({ good, value: "", style: `${isZero ? ".zero" : ""}${shade(good)}`, attributes: () => attributes(good, isZero ? "adds 0" : "see the table") });
  }
  const total = bar && (blocks.length > 1 || more > 0) && el("b.total", shownText(bar.total));
  const spare = room - used - 0.3 - (total ? ruler.ems(shortOf(bar.total), 1, BOLD) + 0.3 : 0);
  const uncounted = more && !listAll ? goods.length - drawn.size - more : 0;
  return [
    blocks,
    total,
    (tags.length > 0 || uncounted > 0) && trail(setup, ruler, tags, { room: spare, uncounted, listAll, followsTotal: Boolean(total) }),
    bar?.less && ems(bar.less.at) <= scale.ems + TORN && lessMark(bar.less, ems(bar.less.at), judges, efx),
    !goods.length && !isOffer && el("span.empty", "empty"),
  ];
}

/** The whole name beside the value, or some form of it above the value, or nothing. */
function labelFor(ruler, forms, value, width) {
  const parts = (name) => [el("span.good-name", name), el("b.good-value", value)];
  if (ruler.ems(forms[0]) + ruler.ems(value, 1, BOLD) + 0.8 <= width) return { style: "", parts: parts(forms[0]) };
  const name = ruler.fitting(forms, width - 0.3, TAG);
  return name !== undefined && ruler.ems(value, TAG, BOLD) <= width - 0.3 ? { style: ".stacked-label", parts: parts(name) } : null;
}

/** As many tags as two short lines hold, the lit ones first if not all do. */
function trail(setup, ruler, tags, { room, uncounted, listAll, followsTotal }) {
  const dots = ruler.ems("…", TAG) + 0.2;
  const widthOf = ({ good, value }, letters) =>
    ruler.ems(nameWithin(setup, "goods", good, letters), TAG) + (value ? ruler.ems(` ${value}`, TAG, BOLD) : 0) + 0.8 * TAG + 2 / ruler.size;
  const pack = (ordered, letters, lines) => {
    let [line, left] = [1, room];
    for (const [at, tag] of ordered.entries()) {
      const width = widthOf(tag, letters);
      if (width > left && line < lines) [line, left] = [line + 1, room];
      if (width + (line === lines && (at + 1 < ordered.length || uncounted) ? dots : 0) > left) return ordered.slice(0, at);
      left -= width;
    }
    return ordered;
  };
  const holdsAll = (letters, lines) => pack(tags, letters, lines).length === tags.length;
  const crowded = !listAll && !holdsAll(TAG_LETTERS[0], 1);
  const letters = crowded ? (TAG_LETTERS.find((some) => holdsAll(some, 2)) ?? TAG_LETTERS.at(-1)) : TAG_LETTERS[0];
  const isLit = ({ style }) => style.endsWith(".lit");
  const shown = crowded && !holdsAll(letters, 2) ? pack(tags.toSorted((a, b) => isLit(b) - isLit(a)), letters, 2) : tags;
  const hidden = tags.length - shown.length + uncounted;
  // After the total, a tag would look like one more good.
  const saysIncluded = followsTotal && tags[0]?.value && tags.reduce((sum, tag) => sum + widthOf(tag, letters), ruler.ems(INCLUDED, TAG) + 0.4) <= room;
  return el(
    `span.trail${crowded ? ".crowded" : ""}`,
    saysIncluded && el("span.more", INCLUDED),
    shown.map(({ good, value, style, attributes }) => el(`span.tag${style}`, attributes(), nameWithin(setup, "goods", good, letters), value && [" ", el("b", value)])),
    hidden > 0 && room >= dots && el("span.more", { title: `${hidden.toLocaleString("en")} more goods` }, "…"),
  );
}

/** Where the bundle ends without the good that she would miss least. EFX holds if that is not past her line. */
function lessMark({ efx }, at, judges, sentence) {
  const verdict = judges ? (efx ? ".good" : ".bad") : "";
  return inEms(explain(el(`i.less${verdict}`, { role: "img", "aria-label": "EFX mark" }), "efx", sentence), "left", at);
}
