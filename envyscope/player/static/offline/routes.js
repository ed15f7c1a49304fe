// Ways through a page's own map. A route is a list of edges from the empty allocation, which is node 0.

export class Routes {
  /** `edges` are the `steps` of the page's tables. */
  constructor(edges) {
    this.edges = edges;
    this.from = Map.groupBy(edges.keys(), (edge) => edges[edge].source);
  }

  edgesFrom(node) {
    return this.from.get(node) ?? [];
  }

  nodesOf(route) {
    return [0, ...route.map((edge) => this.edges[edge].target)];
  }

  /** A shortest way to each node that can be reached. */
  waysFrom(start) {
    const ways = new Map([[start, []]]);
    for (const [node, way] of ways) {
      for (const edge of this.edgesFrom(node)) if (!ways.has(this.edges[edge].target)) ways.set(this.edges[edge].target, [...way, edge]);
    }
    return ways;
  }

  /** It leaves `old` as late as it can. */
  to(node, old) {
    const nodes = this.nodesOf(old);
    const at = nodes.includes(node) ? nodes.indexOf(node) : nodes.findLastIndex((each) => this.waysFrom(each).has(node));
    return [...old.slice(0, at), ...this.waysFrom(nodes[at]).get(node)];
  }

  /** The route goes on to join `old` again if it can, and then takes the default moves to an end, or once round a loop. */
  finished(route, old) {
    const [passed, oldNodes] = [this.nodesOf(route), this.nodesOf(old)];
    const ways = this.waysFrom(passed.pop());
    const joins = oldNodes.findIndex((node) => ways.has(node) && !passed.includes(node));
    const whole = joins < 0 ? [...route] : [...route, ...ways.get(oldNodes[joins]), ...old.slice(joins)];
    for (let nodes = this.nodesOf(whole); nodes.indexOf(nodes.at(-1)) === whole.length; nodes = this.nodesOf(whole)) {
      const next = this.edgesFrom(nodes.at(-1)).find((edge) => this.edges[edge].isDefault);
      if (next === undefined) break;
      whole.push(next);
    }
    return whole;
  }
}
