// The picture of a map, as SVG. Python has laid it out: see player/map/shapes.py.

import { fill } from "../dom.js";

function svg(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) if (value != null) node.setAttribute(name, value);
  return fill(node, children);
}

const classes = (...names) => names.filter(Boolean).map((name) => `es-${name}`).join(" ");
const text = (x, y, words, ...names) => svg("text", { x, y, class: classes(...names) }, words);

/** Colour says something only if some ends are EFX and some are not. */
export const isMixed = ({ ends }) => new Set(ends.map((end) => end.is_efx)).size > 1;

/** `path` has the run's nodes, from the empty allocation on. What can be clicked has `data-node` or `data-edge`. */
export function drawMap(picture, path) {
  const onRun = new Set(path.slice(1).map((node, at) => `${path[at]}>${node}`));
  const isLit = ({ source, target }) => onRun.has(`${source}>${target}`);
  const colour = (efx) => isMixed(picture) && `efx-${efx}`;
  const ends = new Map(picture.ends.map((end) => [end.node, end]));
  const edges = picture.edges.toSorted((one, other) => isLit(one) - isLit(other) || one.decides - other.decides);
  return svg(
    "svg",
    { viewBox: `0 0 ${picture.width} ${picture.height}`, role: "group", "aria-label": "Map of all runs" },
    picture.columns.map(({ x, heading }) => text(x, 8, heading, "map-heading")),
    [...Map.groupBy(edges.filter(({ label }) => label), ({ label }) => label.x).values()].map(choiceHeading),
    edges.map((edge) => drawEdge(edge, classes("map-edge", isLit(edge) && "on-run", edge.decides && "decides", edge.decides && colour(edge.efx), edge.is_broken && "breaks"))),
    edges.filter(({ label }) => label).map((edge) => drawLabel(edge, classes("map-label", isLit(edge) && "on-run", colour(edge.efx)))),
    picture.nodes.map((node) => drawNode(picture, node, ends.get(node.id), classes("map-node", path.includes(node.id) && "on-run", colour(node.efx), node.faults.length && "breaks"))),
  );
}

/** Over the labels of one column. */
function choiceHeading(edges) {
  const { x, width } = edges[0].label;
  return width > 60 && text(x + width / 2, 8, "the choice", "map-heading", "map-choosing");
}

function drawEdge({ id, path, rule, text: words }, names) {
  return svg("g", { class: names, "data-edge": id }, svg("title", {}, `${rule}: ${words}`), svg("path", { d: path, class: "es-reach" }), svg("path", { d: path }));
}

function drawLabel({ id, label: { x, y, width, text: words }, rule }, names) {
  const attributes = { class: names, "data-edge": id, tabindex: 0, role: "button", "aria-label": `${rule}: ${words}` };
  return svg("g", attributes, svg("rect", { x, y: y - 9, width, height: 18, rx: 5 }), text(x + width / 2, y, words));
}

function drawNode(picture, { id, x, y, kind, faults, outlook, has_more: hasMore }, end, names) {
  const about = [end && `${end.values}.`, ...faults, outlook].filter(Boolean).join(" ");
  const control = kind !== "root" && { "data-node": id, tabindex: 0, role: "button", "aria-label": about };
  return svg(
    "g",
    { class: names, ...control, ...(end && { "data-end": id, "data-alpha": end.alpha }) },
    svg("rect", { x: x - 11, y: y - 8.5, width: end ? picture.width - x + 8 : 22, height: 17, rx: 5, class: "es-reach" }),
    svg("circle", { cx: x, cy: y, r: 9.5, class: "es-ring" }),
    svg("circle", { cx: x, cy: y, r: 5.5 }),
    faults.length > 0 && svg("path", { d: `M${x - 3} ${y - 3}l6 6m0-6l-6 6` }),
    hasMore && text(x + 8, y - 7, "…", "map-more"),
    end && [text(end.at[0], y, `${end.values} `), text(picture.fairness_x, y, end.fairness + (end.is_broken ? " ✗" : ""), "map-fairness", !end.is_efx && "falls-short")],
  );
}
