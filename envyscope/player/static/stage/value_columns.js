// How wide the columns of the table of values are, and how their headings fit above them. Lengths are in ems.

import { shortOf } from "../dom.js";
import { SMALL, sum } from "./cells.js";
import { formsOf } from "./ruler.js";

const [NARROWEST, COMFORTABLE, WIDEST] = [1.7, 3.6, 7];
/** Headings in two lines may run past the last column by this much. */
const OVERHANG = 1.2;
const LEAST_PIXELS = 10;

/** Columns of one width, up to `most`, but for those that need more. */
function spread(needs, room, most) {
  const ascending = needs.toSorted((a, b) => a - b);
  const levels = ascending.map((_, at) => (room - sum(ascending.slice(at + 1))) / (at + 1));
  const level = Math.min(most, ...levels);
  return needs.map((need) => Math.max(need, level));
}

/**
 * A number is never cut: the table is set at a smaller `share` of the type, and past that it scrolls. Headings that are
 * wider than their columns stand in two lines by turns, and are shortened only if they still do not fit.
 */
export function valueColumns(setup, ruler, { goods, cells }, marks, width, names) {
  const needs = goods.map((_, at) => Math.max(NARROWEST, ruler.ems(marks[at], SMALL) + 0.3, ...cells.map((row) => ruler.ems(shortOf(row[at])) + 0.75)));
  const forms = goods.map((good) => formsOf(setup, "goods", good));
  const wants = forms.map(([name]) => ruler.ems(name, SMALL) + 0.4);
  const fitIn = (extra) => {
    const share = Math.min(1, Math.max(LEAST_PIXELS / ruler.size, width / (names + sum(needs) + extra)));
    return { share, widths: spread(needs, width / share - names - extra, Math.min(WIDEST, Math.max(COMFORTABLE, ...wants))) };
  };
  const staggered = fitIn(0).widths.some((column, at) => column < wants[at]);
  const { share, widths } = fitIn(staggered ? OVERHANG : 0);
  const roomAt = (at) => (staggered ? widths[at] + Math.min(widths[at - 1] ?? names, widths[at + 1] ?? 2 * OVERHANG) : widths[at]);
  return { share, widths, staggered, heads: forms.map((each, at) => ruler.squeezed(each, roomAt(at) - 0.39, SMALL)) };
}
