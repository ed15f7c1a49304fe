// The viewer's upright lines through the bars, and their labels underneath.

import { el, shortOf, shownText } from "../dom.js";
import { explain } from "../terms.js";
import { inEms, SMALL } from "./cells.js";
import { BOLD } from "./ruler.js";

/** Ems round a label's words: its padding, and a gap to the next. */
const AROUND = 0.8;

export const linesOf = (lines, { reach, ems }) =>
  lines.map(({ at, kinds }) => inEms(el(`i.line${kinds[0][0] === "value" ? "" : ".dashed"}`), "left", (at * ems) / reach));

/** Each is centred on its line, unless a neighbour or the table's edge is near. The bars begin `start` ems in. */
export function lineLabels(ruler, lines, { reach, ems }, { start, width }, meanings) {
  const labels = lines.map(({ at, kinds, text }) => {
    const words = `${kinds.map(([, name]) => name).join(" = ")} `;
    return { words, text, kind: kinds.at(-1)[0], centre: start + (at * ems) / reach, size: ruler.ems(words, SMALL) + ruler.ems(shortOf(text), SMALL, BOLD) + AROUND };
  });
  const needed = labels.reduce((sum, { size }) => sum + size, 0);
  const share = needed > width ? (0.95 * width) / needed : 1;
  for (const label of labels) Object.assign(label, { size: label.size * share, left: label.centre - (label.size * share) / 2 });
  if (labels.length > 1) labels[0].left -= Math.max(0, labels[0].left + labels[0].size - labels[1].left) / (labels.length > 2 ? 1 : 2);
  let edge = 0;
  for (const label of labels) edge = (label.left = Math.max(label.left, edge)) + label.size;
  edge = width;
  for (const label of labels.toReversed()) edge = label.left = Math.min(label.left, edge - label.size);
  return labels.map(({ words, text, kind, left }) => {
    const label = inEms(el("span", words, el("b", shownText(text))), "fontSize", SMALL * share);
    return inEms(explain(el("span.line-label", label), kind, meanings[kind]), "left", left);
  });
}
