// One vis-network that stays on the page, updated in place. It draws what it is told, and decides nothing.

import { edgeId, el, pathText } from "../dom.js";
import { paintGroups, paintLevels, paintPoolStrip, paintTrails } from "./backdrop.js";
import { canFly, Flights, route } from "./flights.js";
import { covers, Labels } from "./labels.js";
import { atTheirRanks, detour, onTheRing, poolHeight } from "./places.js";

const EDGE_STYLES = {
  aside: { color: "line", width: 1 },
  light: { color: "faint", width: 1.2 },
  envy: { color: "ink", width: 2.2 },
  shifting: { color: "shift", width: 1.5 },
  lit: { color: "shift", width: 4.2, bold: true },
  wish: { color: "shift", width: 3.4, dashes: [7, 7], bold: true },
  otherWish: { color: "shift", width: 1.8, dashes: [7, 7], bold: true },
  rankpath: { color: "accent", width: 4.5, dashes: [1, 8], bold: true },
  blame: { color: "bad", width: 4, dashes: [12, 6, 2, 6], bold: true },
};
const ROOM_IN_CHARACTERS = 70; // more text than this on the edges is set smaller
const POINTS_ON_AN_EDGE = 28;
const PALETTE = ["ink", "quiet", "faint", "line", "paper", "card", "accent", "shift", "bad", "picked", "acted", "group"];
const isBold = (edge) => Boolean(EDGE_STYLES[edge.kind].bold);

export class GraphCanvas {
  constructor(onSelect) {
    Object.assign(this, { picture: null, sent: new Map(), weights: [], flights: new Flights(), probe: el("span.probe") });
    this.element = el(".canvas", { role: "img", "data-testid": "graph" });
    this.nodes = new vis.DataSet();
    this.edges = new vis.DataSet();
    this.network = new vis.Network(this.element, { nodes: this.nodes, edges: this.edges }, {
      autoResize: false,
      physics: false,
      layout: { improvedLayout: false },
      nodes: { chosen: false, font: { size: 1 } },
      edges: { chosen: false, smooth: { type: "curvedCW" }, arrowStrikethrough: false },
      interaction: { dragNodes: false, dragView: false, zoomView: false, selectConnectedEdges: false },
    });
    this.element.append(this.probe, this.flights.element);
    this.element.querySelector(".vis-network").removeAttribute("tabindex");
    this.element.querySelector("canvas").style.touchAction = "pan-y";
    this.element.addEventListener("mousemove", (event) => this.explain(event));
    this.network.on("click", ({ nodes }) => onSelect(nodes[0] ?? null));
    this.network.on("beforeDrawing", (context) => this.geometry && this.paintBackdrop(context));
    this.network.on("afterDrawing", (context) => this.geometry && this.paintText(context));
    this.resizing = new ResizeObserver(() => this.refit());
    this.resizing.observe(this.element);
    // Neither Streamlit nor CSS announces a change of theme.
    this.watching = setInterval(() => this.look && this.color("ink") !== this.look.ink && this.refit(), 400);
  }

  load(setup) {
    const sameNodes = this.setup?.nodes.length === setup.nodes.length;
    Object.assign(this, { setup, picture: null, geometry: null });
    this.flights.load(setup);
    if (sameNodes) return;
    this.edges.clear();
    this.nodes.clear();
    this.nodes.add(setup.nodes);
    this.sent.clear();
    this.refit();
  }

  destroy() {
    this.resizing.disconnect();
    clearInterval(this.watching);
    this.network.destroy();
  }

  /** As rgb(), since vis-network cannot read the color() that a CSS colour mix computes to. */
  color(name) {
    this.probe.style.color = `var(--es-${name})`;
    const { color } = getComputedStyle(this.probe);
    const channels = /^color\(srgb (\S+) (\S+) ([^\s)]+)/.exec(color)?.slice(1);
    return channels ? `rgb(${channels.map((channel) => Math.round(255 * channel))})` : color;
  }

  /** Reads the size and the theme, and draws afresh. */
  refit() {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!width || !height) return;
    const style = getComputedStyle(this.element);
    // The type grows and shrinks a little with the room that each agent has.
    const room = Math.min(height / (this.setup.nodes.length > 4 ? 23 : 19), width / 19) / parseFloat(style.fontSize);
    const size = parseFloat(style.fontSize) * Math.max(0.75, Math.min(1.25, room));
    this.flights.element.style.fontSize = `${0.9 * size}px`;
    this.look = { size, width, height, font: style.fontFamily };
    for (const name of PALETTE) this.look[name] = this.color(name);
    this.network.setSize(`${width}px`, `${height}px`);
    this.network.moveTo({ position: { x: 0, y: 0 }, scale: 1 });
    this.sent.clear();
    if (this.picture) this.draw(this.picture);
    this.network.redraw();
  }

  /**
   * nodes: [{name, source, left, faded, fill, held, role}]; edges: [{from, to, label, exact, kind}]; pool: as `held`;
   * groups; moving: transfers that stand half way; and for the layout by rank, ranks: {heights, top, levels}.
   */
  draw(picture) {
    this.picture = picture;
    const { look } = this;
    if (!look) return;
    const placed = picture.ranks ? atTheirRanks(this.setup, look, picture.ranks) : onTheRing(this.setup, look);
    const moved = !this.geometry || this.geometry.places.some(({ x, y }, agent) => x !== placed.places[agent].x || y !== placed.places[agent].y);
    this.geometry = { ...placed, pool: { x: 0, y: look.height / 2 - poolHeight(look) * 0.425 } };
    const scale = Math.min(look.size / 16, Math.max(0.5, placed.radius / 14));
    const nodes = picture.nodes.map((node, id) => this.nodeData(node, id, scale));
    const edges = picture.edges.map((edge) => this.edgeData(edge, scale));
    const kept = new Set(edges.map(({ id }) => id));
    const gone = this.edges.getIds().filter((id) => !kept.has(id));
    gone.forEach((id) => this.sent.delete(id));
    const { emitter } = this.network.body;
    emitter.emit("_blockRedraw"); // or each of the three changes would draw the whole graph
    this.edges.remove(gone);
    this.nodes.update(nodes.filter((node) => this.isNews(node)));
    this.edges.update(edges.filter((edge) => this.isNews(edge)));
    emitter.emit("_allowRedraw");
    if (moved) this.network.redraw(); // vis-network ends a line where its arrowhead was at the draw before
    emitter.emit("_requestRedraw");
    this.fly(picture.moving, "halted");
  }

  fly(transfers, leg) {
    if (this.geometry) this.flights.show(transfers, this.geometry, leg);
  }

  /** A faded node is see-through, so that an edge which passes it cannot seem to end there. */
  nodeData({ left, faded, fill }, id, scale) {
    const { look, geometry } = this;
    const { x, y } = geometry.places[id];
    const border = left ? look.faint : faded ? look.line : look.ink;
    const background = faded && !fill ? "rgba(0,0,0,0)" : look[fill ?? (left ? "paper" : "card")];
    const shapeProperties = { borderDashes: left ? [4, 4] : false };
    return { id, x, y, size: geometry.radius, borderWidth: (faded ? 1 : 2) * scale, shapeProperties, color: { border, background } };
  }

  edgeData({ from, to, kind, straight }, scale) {
    const { color, width, dashes } = EDGE_STYLES[kind];
    const { places, radius } = this.geometry;
    const side = this.picture.ranks && !this.setup.grid ? detour(places[from], places[to], places, radius) : 0;
    return {
      id: edgeId({ from, to }),
      from,
      to,
      width: width * scale,
      dashes: dashes?.map((length) => length * scale) ?? false,
      color: { color: this.look[color], inherit: false },
      smooth: { type: side < 0 && straight ? "curvedCCW" : "curvedCW", roundness: side ? 0.3 : straight ? 0 : 0.13 },
      arrows: { to: { enabled: true, scaleFactor: (width > 3 ? 0.55 : 0.75) * scale } },
    };
  }

  isNews(item) {
    const text = JSON.stringify(item);
    return this.sent.get(item.id) !== text && this.sent.set(item.id, text);
  }

  /** The weight under the pointer, exactly, as the tooltip. */
  explain({ offsetX, offsetY }) {
    const point = this.network.DOMtoCanvas({ x: offsetX, y: offsetY });
    const edge = this.weights.findLast(({ box }) => covers(box, point))?.edge;
    const isWeight = edge && edge.good === undefined;
    this.element.title = isWeight ? `${pathText(this.setup, [edge.from, edge.to])} weighs exactly ${edge.exact ?? edge.label}` : "";
  }

  paintBackdrop(context) {
    const { look, geometry, picture } = this;
    if (picture.ranks) paintLevels(context, look, geometry, picture.ranks.levels);
    paintGroups(context, look, geometry, picture.groups, picture.edges);
    paintPoolStrip(context, look);
    if (canFly(picture.moving)) paintTrails(context, look, picture.moving.map((transfer) => route(transfer, geometry)));
  }

  paintText(context) {
    const { look, picture } = this;
    const { places, radius, captionRoom, pool } = this.geometry;
    const labels = new Labels(context, look);
    picture.nodes.forEach((node, agent) => {
      const [color, ring] = node.faded ? [look.faint, look.line] : [node.left ? look.quiet : look.ink, look.ink];
      const { x, y, captionAbove, captionShift } = places[agent];
      const line = (number) => y + (captionAbove ? -1 : 1) * (radius * 1.25 + look.size * (0.72 + 1.15 * number));
      labels.node(places[agent], radius, { ...node, color, ring });
      if (node.held?.count) labels.goods(node.held, x + captionShift, line(0), captionRoom);
      if (node.role) labels.note(node.role, x + captionShift, line(node.held?.count ? 1 : 0), look.quiet);
    });
    labels.setFont(look.size * 0.86, "600");
    labels.write("Pool", look.size * 1.5 - look.width / 2, pool.y, look.quiet);
    if (picture.pool.count) labels.goods(picture.pool, pool.x, pool.y, look.width - look.size * 6);
    this.paintWeights(labels);
  }

  paintWeights(labels) {
    const { look, picture } = this;
    const labelled = picture.edges.filter(({ label }) => label).toSorted((a, b) => isBold(b) - isBold(a));
    const curveOf = (edge) => this.network.body.edges[edgeId(edge)].edgeType;
    // On a grid, edges fan out from one agent and do not cross.
    const crossing = labelled.length && !this.setup.grid ? picture.edges.filter(({ kind }) => kind !== "aside") : [];
    const points = crossing.flatMap((edge) =>
      Array.from({ length: POINTS_ON_AN_EDGE }, (_, at) => Object.assign(curveOf(edge).getPoint((at + 0.5) / POINTS_ON_AN_EDGE), { edge })),
    );
    const shrink = Math.sqrt(ROOM_IN_CHARACTERS / labelled.reduce((sum, { label }) => sum + label.length, 1));
    this.weights = labelled.flatMap((edge) => {
      const own = edge.kind === "light" ? look.quiet : look[EDGE_STYLES[edge.kind].color];
      // On a grid, weights lie among numbered nodes, so they take a colour of their own.
      const color = this.setup.grid && !isBold(edge) ? look.accent : own;
      const size = look.size * Math.min(1, Math.max(edge.kind === "light" ? 0.72 : 0.85, shrink));
      const style = { color, size, bold: isBold(edge), border: edge.good !== undefined && color };
      const text = edge.straight ? `× ${edge.label}` : edge.label;
      const box = labels.weight(curveOf(edge), text, style, points.filter((point) => point.edge !== edge));
      return box ? [{ edge, box }] : [];
    });
  }
}
