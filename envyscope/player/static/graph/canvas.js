// One vis-network that stays on the page, updated in place. It draws what it is told, and decides nothing.

import { edgeId, el, pathText } from "../dom.js";
import { Labels } from "./labels.js";

const EDGE_STYLES = {
  aside: { color: "line", width: 1 },
  light: { color: "faint", width: 1.2 },
  envy: { color: "ink", width: 2.2 },
  shift: { color: "shift", width: 4.5, bold: true },
  shifted: { color: "shift", width: 3.5, dashes: [9, 8], bold: true },
  rankpath: { color: "accent", width: 4.5, dashes: [1, 8], bold: true },
  blame: { color: "bad", width: 4, dashes: [12, 6, 2, 6], bold: true },
};
const ROOM_IN_CHARACTERS = 70; // more text than this on the edges is set smaller
const PALETTE = ["ink", "quiet", "faint", "line", "paper", "card", "accent", "shift", "bad", "picked", "acted"];

export class GraphCanvas {
  constructor(cast, onSelect) {
    this.cast = cast;
    this.element = el(".canvas", { role: "img", "data-testid": "graph" });
    this.probe = el("span.probe");
    this.picture = { nodes: [], edges: [] };
    this.sent = new Map();
    this.nodes = new vis.DataSet(cast.nodes);
    this.edges = new vis.DataSet();
    this.network = new vis.Network(this.element, { nodes: this.nodes, edges: this.edges }, {
      autoResize: false,
      physics: false,
      layout: { improvedLayout: false },
      nodes: { chosen: false, font: { size: 1 } },
      edges: { chosen: false, smooth: { type: "curvedCW", roundness: 0.13 }, arrowStrikethrough: false },
      interaction: { dragNodes: false, dragView: false, zoomView: false, selectConnectedEdges: false },
    });
    this.element.append(this.probe);
    this.element.querySelector(".vis-network").removeAttribute("tabindex");
    this.element.querySelector("canvas").style.touchAction = "pan-y";
    this.element.addEventListener("mousemove", (event) => this.explain(event));
    this.network.on("click", ({ nodes }) => onSelect(nodes[0] ?? null));
    this.network.on("afterDrawing", (context) => this.look && this.paintText(context));
    this.resizing = new ResizeObserver(() => this.refit());
    this.resizing.observe(this.element);
    // Neither Streamlit nor CSS announces a change of theme.
    this.watching = setInterval(() => this.look && this.color("ink") !== this.look.ink && this.refit(), 400);
  }

  destroy() {
    this.resizing.disconnect();
    clearInterval(this.watching);
    this.network.destroy();
  }

  /** As rgb(), since vis-network cannot read the color() that a CSS colour mix computes to. */
  color(name) {
    this.probe.style.color = `var(--es-${name})`;
    const color = getComputedStyle(this.probe).color;
    const channels = /^color\(srgb (\S+) (\S+) ([^\s)]+)/.exec(color)?.slice(1);
    return channels ? `rgb(${channels.map((channel) => Math.round(255 * channel))})` : color;
  }

  /** Reads the size and the theme, and spreads the nodes over the room there is. */
  refit() {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!width || !height) return;
    const style = getComputedStyle(this.element);
    const size = parseFloat(style.fontSize);
    const { nodes, grid } = this.cast;
    const spacing = Math.sqrt((width * height) / nodes.length);
    const radius = grid ? Math.min(size * 0.9, spacing * 0.33) : size * (nodes.length > 8 ? 1 : 1.4);
    const margin = grid ? [radius * 1.8, radius * 1.8] : [size * 3.6, radius * 1.25 + size * 2.7];
    const reach = [width / 2 - margin[0], height / 2 - margin[1]].map((room) => Math.max(room, radius));
    const spread = [Math.min(reach[0], reach[1] * 1.7), Math.min(reach[1], reach[0] * 1.2)];
    this.look = { size, radius, width, font: style.fontFamily };
    for (const name of PALETTE) this.look[name] = this.color(name);
    this.places = nodes.map(({ x, y }) => ({ x: x * spread[0], y: y * spread[1] }));
    this.nodes.update(this.places.map((place, id) => ({ id, size: radius, ...place })));
    this.network.setSize(`${width}px`, `${height}px`);
    this.network.moveTo({ position: { x: 0, y: 0 }, scale: 1 });
    this.sent.clear();
    this.draw(this.picture);
    this.network.redraw();
  }

  /** nodes: [{name, source, left, faded, fill, captions}]; edges: [{from, to, label, exact, kind}]. */
  draw(picture) {
    this.picture = picture;
    if (!this.look) return;
    const { look } = this;
    const scale = Math.min(look.size / 16, look.radius / 14);
    // A faded node is see-through, so that an edge which passes it cannot seem to end there.
    const nodes = picture.nodes.map(({ left, faded, fill }, id) => ({
      id,
      borderWidth: (faded ? 1 : 2) * scale,
      shapeProperties: { borderDashes: left ? [4, 4] : false },
      color: {
        border: left ? look.faint : faded ? look.line : look.ink,
        background: faded && !fill ? "rgba(0,0,0,0)" : look[fill ?? (left ? "paper" : "card")],
      },
    }));
    const edges = picture.edges.map(({ from, to, kind }) => {
      const { color, width, dashes } = EDGE_STYLES[kind];
      return {
        id: edgeId({ from, to }),
        from,
        to,
        width: width * scale,
        dashes: dashes?.map((length) => length * scale) ?? false,
        color: { color: look[color], inherit: false },
        arrows: { to: { enabled: true, scaleFactor: (width > 3 ? 0.55 : 0.75) * scale } },
      };
    });
    const kept = new Set(edges.map(({ id }) => id));
    const gone = this.edges.getIds().filter((id) => !kept.has(id));
    gone.forEach((id) => this.sent.delete(id));
    const { emitter } = this.network.body;
    emitter.emit("_blockRedraw"); // or each of the three changes would draw the whole graph
    this.edges.remove(gone);
    this.nodes.update(nodes.filter((node) => this.isNews(node)));
    this.edges.update(edges.filter((edge) => this.isNews(edge)));
    emitter.emit("_allowRedraw");
    emitter.emit("_requestRedraw");
  }

  /** The weight under the pointer, exactly, as the tooltip. */
  explain({ offsetX, offsetY }) {
    const { x, y } = this.network.DOMtoCanvas({ x: offsetX, y: offsetY });
    const covers = ({ box }) => x >= box.left && x <= box.left + box.width && y >= box.top && y <= box.top + box.height;
    const edge = this.weights?.findLast(covers)?.edge;
    this.element.title = edge ? `${pathText(this.cast, [edge.from, edge.to])} weighs exactly ${edge.exact ?? edge.label}` : "";
  }

  isNews(item) {
    const text = JSON.stringify(item);
    return this.sent.get(item.id) !== text && this.sent.set(item.id, text);
  }

  paintText(context) {
    const { look } = this;
    const labels = new Labels(context, look);
    this.picture.nodes.forEach((node, agent) => {
      const [color, ring] = node.faded ? [look.faint, look.line] : [node.left ? look.quiet : look.ink, look.ink];
      labels.node(this.places[agent], look.radius, { ...node, color, ring }, look.width / 2);
    });
    const isBold = (edge) => Number(Boolean(EDGE_STYLES[edge.kind].bold));
    const labelled = this.picture.edges.filter(({ label }) => label).sort((a, b) => isBold(b) - isBold(a));
    const shrink = Math.sqrt(ROOM_IN_CHARACTERS / labelled.reduce((sum, { label }) => sum + label.length, 1));
    this.weights = [];
    for (const edge of labelled) {
      const curve = this.network.body.edges[edgeId(edge)]?.edgeType;
      const own = edge.kind === "light" ? look.quiet : look[EDGE_STYLES[edge.kind].color];
      // On a grid, weights lie among numbered nodes, so they take a colour of their own.
      const color = this.cast.grid && !isBold(edge) ? look.accent : own;
      const size = look.size * Math.min(1, Math.max(edge.kind === "light" ? 0.68 : 0.85, shrink));
      if (curve) this.weights.push({ edge, box: labels.edge(curve, edge.label, color, size, isBold(edge) || this.cast.grid) });
    }
  }
}
