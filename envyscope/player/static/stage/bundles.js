// The agents' table and the pool, with what just came, went and changed.

import { bundlesOf, cut, el, fill, Later, namesFit, POOL, shownText } from "../dom.js";

/** A set longer than LONG lists its changes first, and is cut to this many goods. */
const MOST_CHIPS = { bundle: 4, selected: 200, pool: 40 };
const LONG = 12;
const MOST_FLYING = 16;
/** In a table with more rows, those out of sight are drawn a moment after the others. */
const MOST_ROWS_AT_ONCE = 40;
const REST_DELAY = 100;
const COLUMNS = {
  value: ["Value", "What her bundle is worth to her"],
  rank: ["Rank", "The greatest product of weights over paths that end at her"],
  virtual: ["Virtual value", "Her value divided by her rank"],
};

export class Ledger {
  constructor(cast, onSelect, listAll = false) {
    this.cast = cast;
    this.most = listAll ? { bundle: Infinity, selected: Infinity, pool: Infinity } : MOST_CHIPS;
    this.drawsAtOnce = listAll || cast.agents.length <= MOST_ROWS_AT_ONCE;
    this.drawn = [];
    this.drawRest = new Later(() => this.drawAll());
    this.rows = cast.agents.map((_, agent) => el("tr", { "data-holder": agent, onclick: () => onSelect(agent) }));
    const heads = Object.entries(COLUMNS).map(([name, [label, title]]) => el(`th.number.${name}`, { title }, label));
    const table = el("table", el("thead", el("tr", el("th", "Agent"), el("th.bundle", "Bundle"), heads)), el("tbody", this.rows));
    this.scroller = el(".table", { "data-testid": "agents" }, table);
    this.pool = el(".pool", { "data-holder": POOL, "data-testid": "pool" });
    this.blame = el(".quiet.no-ranks", { "data-testid": "no-ranks" });
    this.element = el(".ledger", this.scroller, this.blame, this.pool);
  }

  /** view: {scene, selected, transfers, isBefore, earlier, trends}. `earlier` is the scene that `trends` start from. */
  show(view) {
    const { scene, selected, transfers = [] } = view;
    const traffic = new Map();
    for (const [giver, taker, goods] of transfers) {
      for (const holder of [giver, taker]) {
        if (!traffic.has(holder)) traffic.set(holder, new Map());
        for (const good of goods) traffic.get(holder).set(good, { giver, taker });
      }
    }
    Object.assign(this, { view, traffic, focus: selected ?? [...traffic.keys()].find((holder) => holder !== POOL) });
    const pool = bundlesOf(scene).get(POOL);
    const chips = this.chips(POOL, pool, traffic.get(POOL), view, this.most.pool);
    const title = el("b", { title: "The goods that nobody holds" }, `Pool (${pool.length.toLocaleString("en")})`);
    fill(this.pool, title, el(".chips", chips));
    fill(this.blame, scene.noRanks && ["Ranks are undefined. ", shownText(scene.noRanks.why)]);
    if (this.drawsAtOnce) return this.drawAll();
    this.reveal(this.focus);
    this.drawRows(this.nearSight());
    this.reveal(this.focus);
    this.drawRest.after(REST_DELAY);
  }

  drawAll() {
    this.drawRows(this.rows.keys());
    this.reveal(this.focus);
  }

  nearSight() {
    const { scrollTop, clientHeight } = this.scroller;
    const isNear = (row) => Math.abs(row.offsetTop - scrollTop - clientHeight / 2) <= 1.25 * clientHeight;
    return [...this.rows.keys()].filter((agent) => isNear(this.rows[agent]));
  }

  drawRows(agents) {
    const { view, traffic } = this;
    const { scene, selected, trends = {}, earlier } = view;
    for (const agent of agents) {
      const [row, bundle] = [scene.agents[agent], bundlesOf(scene).get(agent)];
      const busy = traffic.has(agent) || trends[agent];
      const signature = busy ? view : JSON.stringify([row, bundle, agent === selected]);
      if (signature === this.drawn[agent]) continue;
      this.drawn[agent] = signature;
      const node = this.rows[agent];
      node.className = [row.left && "es-left", agent === selected && "es-selected", traffic.has(agent) && "es-busy"].filter(Boolean).join(" ");
      fill(
        node,
        this.nameCell(row, agent),
        el("td.bundle", el(".chips", this.chips(agent, bundle, traffic.get(agent), view, agent === selected ? this.most.selected : this.most.bundle))),
        Object.keys(COLUMNS).map((name) => numberCell(name, row, earlier?.agents[agent], trends[agent]?.[name])),
      );
    }
  }

  nameCell(row, agent) {
    const { agents } = this.cast;
    const tag = row.left ? "left" : row.tag;
    return el("th.name", { title: agents[agent] }, !namesFit(this.cast) && el("small", `${agent + 1} `), agents[agent], tag && el("small.tag", tag));
  }

  chips(holder, held, traffic = new Map(), { isBefore }, most) {
    const place = (other) => (other === POOL ? "pool" : cut(this.cast.agents[other], 8));
    const chip = (kind, good, ...marks) =>
      el(`span.chip${kind}`, { "data-good": good, title: this.cast.goods[good] }, el("span", this.cast.goods[good]), marks);
    const moving = held.filter((good) => traffic.has(good));
    const listed = held.length > LONG ? [...moving, ...held.filter((good) => !traffic.has(good))].slice(0, most) : held;
    const gone = isBefore ? [] : [...traffic].filter(([, { giver }]) => giver === holder);
    const kept = [
      listed.map((good) => {
        const move = traffic.get(good);
        if (!move) return chip("", good);
        return isBefore
          ? chip(".going", good, el("small", `→ ${place(move.taker)}`))
          : chip(".came", good, move.giver !== POOL && el("small", `from ${place(move.giver)}`));
      }),
      held.length > listed.length && el("span.quiet", { title: this.names(held) }, `and ${(held.length - listed.length).toLocaleString("en")} more`),
      !held.length && el("span.quiet", "empty"),
    ];
    const mostGone = gone.length > LONG ? MOST_CHIPS.bundle : LONG;
    const lost = [
      gone.slice(0, mostGone).map(([good]) => chip(".went", good)),
      gone.length > mostGone && el("span.quiet", `and ${gone.length - mostGone} more gone`),
    ];
    return held.length > LONG ? [lost, kept] : [kept, lost];
  }

  names(goods) {
    return cut(goods.slice(0, 500).map((good) => this.cast.goods[good]).join(", "), 3000);
  }

  reveal(agent) {
    const row = this.rows[agent];
    if (!row || this.rows.length <= 4) return;
    const { scrollTop, clientHeight } = this.scroller;
    const hidden = row.offsetTop < scrollTop + 30 || row.offsetTop + row.offsetHeight > scrollTop + clientHeight;
    if (hidden) this.scroller.scrollTop = row.offsetTop - clientHeight / 2;
  }

  /** Each good that moved flies from where it was to where it is. */
  animate() {
    this.element.querySelectorAll(".es-flying").forEach((ghost) => ghost.remove());
    const came = [...this.element.querySelectorAll(".es-came")];
    if (came.length > MOST_FLYING || this.cast.grid || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    const origin = this.element.getBoundingClientRect();
    const spot = (chip) => {
      const { left, top } = chip.getBoundingClientRect();
      return { transform: `translate(${left - origin.left}px, ${top - origin.top}px)` };
    };
    const flights = came.map((chip) => [chip, this.element.querySelector(`.es-went[data-good="${chip.dataset.good}"]`)]);
    for (const [chip, route] of flights.filter(([, went]) => went).map(([chip, went]) => [chip, [spot(went), spot(chip)]])) {
      const ghost = el("span.chip.flying", { "aria-hidden": "true" }, chip.firstChild.cloneNode(true));
      this.element.append(ghost);
      ghost.animate(route, { duration: 450, easing: "ease-in-out" }).onfinish = () => ghost.remove();
    }
  }
}

function numberCell(name, row, earlier, trend) {
  if (row[name] === undefined) return el(`td.number.${name}`, el("small", row.left ? "–" : "undefined"));
  if (!trend) return el(`td.number.${name}`, shownText(row[name]));
  const now = el(`b.${trend > 0 ? "rose" : "fell"}`, el("i", trend > 0 ? "▲" : "▼"), shownText(row[name]));
  return el(`td.number.${name}`, now, el("small.was", "was ", shownText(earlier[name])));
}
