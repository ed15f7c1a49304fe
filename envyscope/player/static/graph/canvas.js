// The graph's canvas: it lays out the picture that it is given, paints it, and knows what lies under the pointer.

import { el, pathText, POOL } from "../dom.js";
import { Ruler } from "../stage/ruler.js";
import { paintGroups, paintLevels, paintPoolStrip, paintRing, paintTrails } from "./backdrop.js";
import { Flights, routesOf } from "./flights.js";
import { covers, Labels } from "./labels.js";
import { writeCaptions, writeLevels, writeNames, writePool, writeWeights } from "./lettering.js";
import { Network } from "./network.js";
import { atTheirRanks, onTheRing } from "./places.js";

const PALETTE = ["ink", "quiet", "faint", "line", "paper", "card", "accent", "shift", "bad", "picked", "acted", "group"];
const LEAST_PIXELS = 13;

export class GraphCanvas {
  constructor(onSelect) {
    Object.assign(this, { picture: null, plan: null, inHand: null, flights: new Flights(), probe: el("span.probe") });
    const listeners = { onclick: (event) => onSelect(this.at(event).holder), onmousemove: (event) => this.point(event) };
    this.element = el(".canvas", { role: "img", "data-testid": "graph", ...listeners });
    this.network = new Network(this.element, (context) => this.plan && this.paintBackdrop(context), (context) => this.plan?.labels.paint(context, this.inHand));
    this.element.append(this.probe, this.flights.element);
    // Neither Streamlit nor CSS announces a change of theme.
    this.watching = setInterval(() => this.look && this.color("ink") !== this.look.ink && this.refit(), 400);
  }

  load(setup) {
    const isResized = this.setup?.nodes.length !== setup.nodes.length;
    Object.assign(this, { setup, picture: null, plan: null, ring: null, drawn: null });
    this.flights.clear();
    this.network.load(setup);
    if (isResized && this.look) this.refit();
  }

  destroy() {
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

  /** Reads the size and the theme, and draws afresh. `corner` is an element that lies over the top right corner. */
  refit(corner = this.corner) {
    const { clientWidth: width, clientHeight: height } = this.element;
    this.corner = corner;
    if (!width || !height) return;
    const { fontSize, fontFamily } = getComputedStyle(this.element);
    // The type grows and shrinks with the room that each agent has.
    const room = this.setup.nodes.length > 4 ? Math.min(height / 21, width / (Object.keys(this.setup.shortNames.agents).length ? 34 : 27)) : Math.min(height / 17, width / 21);
    const size = Math.round(Math.max(LEAST_PIXELS, Math.min(1.25 * parseFloat(fontSize), room)));
    const [across, down] = [corner.offsetWidth, corner.offsetHeight];
    this.look = { size, width, height, ruler: new Ruler(size, fontFamily), corner: { x: (width - across) / 2, y: (down - height) / 2, width: across, height: down } };
    for (const name of PALETTE) this.look[name] = this.color(name);
    Object.assign(this, { ring: null, drawn: null, plan: null });
    this.flights.fit(this.look);
    this.network.resize(this.look);
    if (this.picture) this.draw(this.picture);
    this.network.redraw();
  }

  /**
   * nodes: [{source, left, faded, fill, held, role}]; edges: [{from, to, label, exact, kind}]; pool: as `held`;
   * groups; moving: transfers that stand half way; and for the layout by rank, ranks: {heights, top, levels}.
   */
  draw(picture) {
    this.picture = picture;
    const { setup, look, network } = this;
    if (!look) return;
    const text = JSON.stringify(picture);
    if (text !== this.drawn) {
      const geometry = picture.ranks ? atTheirRanks(setup, look, picture.ranks) : (this.ring ??= onTheRing(setup, look));
      network.update(picture, geometry, look);
      Object.assign(this, { drawn: text, plan: this.planFor(picture, geometry) });
      network.redraw();
    }
    this.flights.show(() => this.plan.routes, "halted");
  }

  planFor(picture, geometry) {
    const { setup, look } = this;
    const labels = new Labels(look);
    labels.reserve(look.corner);
    writeNames(labels, geometry, picture.nodes);
    writePool(labels, setup, geometry, picture.pool);
    const levels = picture.ranks && writeLevels(labels, geometry, picture.ranks.levels);
    writeCaptions(labels, setup, geometry, picture.nodes);
    const routes = routesOf(labels, setup, geometry, picture.moving);
    writeWeights(labels, setup, geometry, picture.edges, (edge) => this.network.curveOf(edge));
    return { geometry, labels, levels, routes };
  }

  /** Sends goods along a `leg` of their way, as in `Flights.show`. Those that pass by may cross the labels. */
  fly(transfers, leg) {
    if (!this.plan) return;
    const { geometry, routes } = this.plan;
    this.flights.show(() => (leg === "out" ? routes : routesOf(new Labels(this.look), this.setup, geometry, transfers)), leg);
  }

  markInHand(good) {
    if (good === this.inHand) return;
    this.inHand = good;
    this.network.redraw();
  }

  /** The good, the holder and the edge whose label lie under the pointer. Each may be null. */
  at({ clientX, clientY }) {
    if (!this.plan) return { good: null, holder: null, edge: null };
    const { left, top, width } = this.element.getBoundingClientRect();
    const zoom = width / this.look.width;
    const point = { x: (clientX - left) / zoom - this.look.width / 2, y: (clientY - top) / zoom - this.look.height / 2 };
    const { places, radius, halfWidth, pool } = this.plan.geometry;
    const label = this.plan.labels.written.findLast((each) => each.fill && covers(each, point));
    const agent = places.findIndex(({ x, y }) => covers({ x, y, width: 2 * halfWidth + 4, height: 2 * radius + 4 }, point));
    return { good: label?.good ?? null, edge: label?.edge ?? null, holder: label?.holder ?? (agent >= 0 ? agent : covers(pool, point) ? POOL : null) };
  }

  /** What the pointer is on, in full, as the tooltip. */
  point(event) {
    const [{ setup }, { good, holder, edge }] = [this, this.at(event)];
    const weight = edge && edge.good === undefined && `${pathText(setup, [edge.from, edge.to])} weighs exactly ${edge.exact ?? edge.label}`;
    const isShortened = setup.numberedNodes || setup.shortNames.agents[holder];
    this.element.title = weight || (setup.goods[good] ?? (isShortened && setup.agents[holder])) || "";
    this.element.style.cursor = good !== null && this.element.draggable ? "grab" : (holder ?? POOL) === POOL ? "" : "pointer";
  }

  paintBackdrop(context) {
    const { look, picture } = this;
    const { geometry, levels, routes } = this.plan;
    if (levels) paintLevels(context, look, geometry.left, levels);
    paintGroups(context, look, geometry, picture.groups, picture.edges);
    picture.nodes.forEach(({ source, faded }, agent) => source && paintRing(context, geometry.places[agent], geometry, faded ? look.line : look.ink));
    paintPoolStrip(context, look, geometry.pool);
    paintTrails(context, look, routes);
  }
}
