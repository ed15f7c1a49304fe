// One vis-network that stays on the page. It is told only of the nodes and edges that differ from the last picture.

import { edgeId } from "../dom.js";
import { detour } from "./places.js";

/** Round a pill's empty label. vis-network cannot take 0. */
const MARGIN = 1;
const OPTIONS = {
  autoResize: false,
  physics: false,
  layout: { improvedLayout: false },
  nodes: { chosen: false, font: { size: 1 }, margin: MARGIN },
  edges: { chosen: false, smooth: { type: "curvedCW" }, arrowStrikethrough: false },
  interaction: { dragNodes: false, dragView: false, zoomView: false, selectConnectedEdges: false },
};
const DETOUR = 0.3;
const nowhere = Object.assign(document.createElement("canvas"), { width: 1, height: 1 }).getContext("2d");

export class Network {
  /** `under` and `over` paint on its canvas, before and after it draws. */
  constructor(parent, under, over) {
    Object.assign(this, { nodes: new vis.DataSet(), edges: new vis.DataSet(), sent: new Map() });
    this.vis = new vis.Network(parent, { nodes: this.nodes, edges: this.edges }, OPTIONS);
    parent.querySelector(".vis-network").removeAttribute("tabindex");
    this.vis.on("beforeDrawing", under);
    this.vis.on("afterDrawing", over);
  }

  load(setup) {
    const hasTheNodes = this.setup?.nodes.length === setup.nodes.length;
    this.setup = setup;
    if (hasTheNodes) return;
    this.edges.clear();
    this.nodes.clear();
    this.nodes.add(setup.nodes);
    this.sent.clear();
  }

  destroy() {
    this.vis.destroy();
    this.vis = null;
  }

  resize({ width, height }) {
    this.vis.setSize(`${width}px`, `${height}px`);
    this.vis.moveTo({ position: { x: 0, y: 0 }, scale: 1 });
  }

  /** Changes the network, which `redraw` then shows. */
  update(picture, geometry, look) {
    const scale = Math.min(look.size / 17, Math.max(0.5, geometry.radius / 14));
    const nodes = picture.nodes.map((node, id) => nodeData(node, id, geometry, look, scale)).filter((node) => this.isNews(node));
    const edges = picture.edges.map((edge) => this.edgeData(edge, geometry, look, scale));
    const kept = new Set(edges.map(({ id }) => id));
    const gone = this.edges.getIds().filter((id) => !kept.has(id));
    gone.forEach((id) => this.sent.delete(id));
    const changed = edges.filter((edge) => this.isNews(edge));
    const { body } = this.vis;
    const fresh = changed.filter(({ id }) => !body.edges[id]);
    body.emitter.emit("_blockRedraw"); // or each change would draw the whole graph
    if (gone.length) this.edges.remove(gone);
    if (fresh.length) this.edges.add(fresh);
    // A DataSet's update would go over the whole network again, for its clusters and its physics.
    for (const node of nodes) body.nodes[node.id].setOptions(node);
    for (const edge of changed) if (!fresh.includes(edge)) body.edges[edge.id].setOptions(edge);
    body.emitter.emit("_allowRedraw");
    // vis-network ends a line where its arrowhead was last drawn, so that is drawn once in advance.
    const places = JSON.stringify([geometry.places, geometry.radius, geometry.halfWidth]);
    for (const { id } of places === this.places ? changed : edges) body.edges[id].drawArrows(nowhere);
    this.places = places;
  }

  /**
   * It draws once the running script has made all its changes. vis-network has the page laid out as it draws, so that
   * work too is done while the browser waits for its next frame, and not within it.
   */
  redraw() {
    if (this.isDue) return;
    this.isDue = true;
    queueMicrotask(() => {
      this.isDue = false;
      this.vis?.redraw();
    });
  }

  /** A function from a share of an edge's length to a point. */
  curveOf(edge) {
    const { edgeType } = this.vis.body.edges[edgeId(edge)];
    const via = edgeType.getViaNode();
    const [from, to] = [edgeType.from, edgeType.to];
    const blend = (at, axis) => (1 - at) ** 2 * from[axis] + 2 * at * (1 - at) * via[axis] + at ** 2 * to[axis];
    return (at) => ({ x: blend(at, "x"), y: blend(at, "y") });
  }

  edgeData({ from, to, kind, bent }, geometry, look, scale) {
    const { conventions, grid } = this.setup;
    const { color, width, dashes } = conventions.edges[kind];
    const side = geometry.level && !grid ? detour(geometry.places[from], geometry.places[to], geometry) : 0;
    return {
      id: edgeId({ from, to }),
      from,
      to,
      width: width * scale,
      dashes: dashes.length > 0 && dashes.map((length) => length * scale),
      color: { color: look[color], inherit: false },
      smooth: { type: side < 0 && !bent ? "curvedCCW" : "curvedCW", roundness: side ? DETOUR : bent ? conventions.bend : 0 },
      arrows: { to: { enabled: true, scaleFactor: (width > 3 ? 0.55 : 0.75) * scale } },
    };
  }

  isNews(item) {
    const text = JSON.stringify(item);
    return this.sent.get(item.id) !== text && this.sent.set(item.id, text);
  }
}

/** A faded node is see-through, so that an edge which passes it cannot seem to end there. */
function nodeData({ left, faded, fill }, id, { places, radius, halfWidth }, look, scale) {
  const border = left ? look.faint : faded ? look.line : look.ink;
  const background = faded && !fill ? "rgba(0,0,0,0)" : look[fill ?? (left ? "paper" : "card")];
  const shape = halfWidth > radius ? { shape: "box", widthConstraint: 2 * (halfWidth - MARGIN), heightConstraint: 2 * (radius - MARGIN) } : { shape: "dot", size: radius };
  const shapeProperties = { borderDashes: left ? [4, 4] : false, borderRadius: radius };
  return { id, x: places[id].x, y: places[id].y, ...shape, borderWidth: (faded ? 1 : 1.8) * scale, shapeProperties, color: { border, background } };
}
