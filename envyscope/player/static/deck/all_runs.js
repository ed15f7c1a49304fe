// All runs on a slide: the map, with one run lit. Each press lights a run to another end, and a click one through that place.

import { drawMap } from "../all_runs/drawing.js";
import { el, fill, unbroken } from "../dom.js";
import { Routes } from "../offline/routes.js";

class MapFigure {
  constructor(parent, { picture, edges, path, allocations, decimals }) {
    const routes = new Routes(edges);
    const last = routes.nodesOf(path).at(-1);
    const others = picture.ends.filter(({ node }) => node !== last).map(({ node }) => routes.to(node, path));
    Object.assign(this, { picture, routes, allocations, decimals, runs: [path, ...others], at: 0, route: path });
    const { counts, verdict } = picture.headline;
    const headline = el("p.map-headline", el("b", counts), " ", el(picture.broken.length ? "b.bad" : "b.good", verdict));
    this.drawing = el(".map-drawing");
    this.reading = el("p.map-reading", { role: "status", "data-testid": "readout" });
    this.drawing.addEventListener("click", ({ target }) => this.choose(target));
    this.drawing.addEventListener("keydown", ({ key, target }) => key === "Enter" && this.choose(target));
    parent.append(el(".map", { "data-testid": "map" }, headline, this.drawing, this.reading));
  }

  go(at) {
    if (!this.runs[at]) return false;
    this.at = at;
    this.show(this.runs[at], this.routes.nodesOf(this.runs[at]).at(-1));
    return true;
  }

  enter(atEnd) {
    this.go(atEnd ? this.runs.length - 1 : 0);
  }

  next() {
    return this.go(this.at + 1);
  }

  back() {
    return this.go(this.at - 1);
  }

  print() {
    this.go(0);
  }

  choose(target) {
    const { routes, route: old } = this;
    const { edge: id, node } = target.closest("[data-edge], [data-node]")?.dataset ?? {};
    const edge = this.picture.edges.find((each) => each.id === Number(id));
    if (edge) this.show(routes.finished([...routes.to(edge.source, old), edge.id], old), edge.target, edge);
    else if (node) this.show(routes.finished(routes.to(Number(node), old), old), Number(node));
  }

  /** Lights `route`, and tells of one of its nodes, or of the `edge` that leads there. */
  show(route, node, edge) {
    const { picture, drawing } = this;
    const hadFocus = drawing.querySelector(":focus-visible");
    this.route = route;
    fill(drawing, drawMap(picture, this.routes.nodesOf(route)));
    const ringed = drawing.querySelector(`[data-node="${node}"]`);
    ringed?.setAttribute("aria-current", "step");
    if (hadFocus) ringed?.focus();
    const { outlook, faults } = picture.nodes.find(({ id }) => id === node);
    const what = edge ? `${edge.rule}: ${edge.text}.` : `${this.allocations[node]}.`;
    fill(this.reading, unbroken(what), " ", faults.length ? el("b.bad", faults.join(" ")) : el("b", outlook), this.decimals[node] && ` α ≈ ${this.decimals[node]}`);
  }
}

export const mapFigure = (parent, data) => new MapFigure(parent, data);
