// The agents' table, with each bundle and the pool as a bar through one agent's eyes, and her lines down through them.

import { agentName, bundlesOf, el, fill, POOL, shortOf, shownText } from "../dom.js";
import { explain, term } from "../terms.js";
import { barOf, TORN } from "./bar.js";
import { Drawn, fitted, inEms, nameColumn, nameIn, roleOf, SMALL, sum, TINY } from "./cells.js";
import { lineLabels, linesOf } from "./lines.js";
import { efxMeaning, holdingText, meaningsFor, poolMeaning } from "./meanings.js";
import { BOLD, formsOf } from "./ruler.js";

const COLUMNS = ["value", "rank", "virtual"];
/** The longest bar leaves at least this many ems for its total and its tags. */
const SPARE = 4.2;
const OFFER = -2;
/** A number of more characters is set small. A table of more rows scrolls. */
const [LONG_NUMBER, LONG_TABLE] = [6, 10];

export class Bundles {
  constructor(onSelect) {
    Object.assign(this, { onSelect, rows: new Map(), drawn: new Drawn() });
    this.columns = Object.fromEntries(["name", "track", ...COLUMNS].map((name) => [name, el(`col.${name}-column`)]));
    this.heads = Object.fromEntries(COLUMNS.map((name) => [name, term(name, "", "")]));
    this.title = el("th.track-head", { colspan: 2 });
    this.body = el("tbody");
    this.lines = el(".lines");
    this.labels = el(".line-labels");
    const heads = COLUMNS.map((name) => el(`th.number.${name}`, { scope: "col" }, el("small", this.heads[name])));
    const table = el("table", el("colgroup", Object.values(this.columns)), el("thead", el("tr", this.title, heads)), this.body);
    this.scroller = el(".table", { "data-testid": "agents" }, el(".table-frame", table, this.lines));
    this.remark = el(".remarks");
    this.element = el(".bundles", { "data-testid": "bundles" }, this.scroller, this.labels, this.remark);
  }

  load(setup) {
    Object.assign(this, { setup, words: setup.conventions.words });
    for (const name of COLUMNS) fill(this.heads[name], this.words[name]);
  }

  /** After a change of size, type or setup. `width` is in ems. */
  fit(ruler, width) {
    const scrollbar = this.setup.agents.length + 2 > LONG_TABLE ? 12 / ruler.size : 0;
    Object.assign(this, { ruler, width: width - scrollbar, nameWidth: nameColumn(this.setup, ruler, width) });
    inEms(this.columns.name, "width", this.nameWidth);
    inEms(this.lines, "left", this.nameWidth);
    this.drawn.forget();
    this.revealed = null;
  }

  /** view: as for `Stage.show`. `seen` is the viewer's bars in this scene, and `alike` hers in all of the step's. */
  show(view, seen, alike, { withRanks, listAll }) {
    const { setup, ruler, drawn } = this;
    const { scene, focus } = view;
    const agents = [...((!listAll && seen.rows) || scene.agents.keys())];
    const offer = seen.viewer === focus.viewer && focus.offer;
    const lines = seen.lines.map((line) => ({ ...line, kinds: line.kinds.filter(([kind]) => withRanks || kind !== "virtual") })).filter(({ kinds }) => kinds.length);
    const room = this.width - this.nameWidth - this.fitNumbers(view, agents, withRanks) - 0.2;
    const scale = this.scaleFor(alike, offer, room);
    const rows = [...agents, POOL, OFFER].map((holder) => this.rowFor(holder));
    const isLong = rows.length > LONG_TABLE;
    for (const row of rows) {
      // The pool and the offer have no numbers, and take their room.
      const span = row.holder >= 0 ? 1 : 1 + (withRanks ? COLUMNS.length : 1);
      if (row.bar.parentNode.colSpan !== span) row.bar.parentNode.colSpan = span;
      const shared = { scale, room: span > 1 ? this.width - this.nameWidth - 0.2 : room, listAll, judges: view.judges };
      this.drawName(row, view, seen);
      if (row.holder === OFFER) this.drawTrack(row, offer || null, offer ? offer.goods : [], { ...shared, lit: focus.goods ?? [], isOffer: true });
      else this.drawBundle(row, view, seen, { ...shared, lit: offer ? [] : (focus.goods ?? []) });
      if (row.holder >= 0) this.drawNumbers(row, view);
      else drawn.update(row.lines, isLong && [lines, scale], () => isLong && linesOf(lines, scale)); // it is stuck over the shared ones
    }
    if (drawn.isNew(this.body, agents)) fill(this.body, rows.map(({ node }) => node));
    const meanings = meaningsFor(setup, scene, seen.viewer);
    for (const name of COLUMNS) explain(this.heads[name], name, meanings[name]);
    drawn.update(this.title, [seen.viewer, room], () => this.titleFor(seen.viewer, this.nameWidth + room));
    drawn.update(this.lines, [lines, scale], () => linesOf(lines, scale));
    drawn.update(this.labels, [lines, scale, meanings], () => lineLabels(ruler, lines, scale, { start: this.nameWidth, width: this.width }, meanings));
    this.drawRemarks(scene, seen, withRanks, listAll);
    this.element.classList.toggle("es-offering", Boolean(offer));
    this.scroller.classList.toggle("es-long-table", isLong);
    if (isLong && this.revealed !== seen.viewer) this.reveal(seen.viewer);
  }

  /**
   * Widens a column for a long number in any of the step's scenes, and returns the ems that the columns take. Where
   * that would crowd out the bars, as on a phone, the columns do not say what each number was.
   */
  fitNumbers({ scenes }, agents, withRanks) {
    const { ruler, words } = this;
    const names = withRanks ? COLUMNS : ["value"];
    const widthsFor = (saysWas) =>
      names.map((name) => {
        const texts = scenes.flatMap((scene) => agents.map((agent) => shortOf(scene.agents[agent][name] ?? "")));
        const needs = texts.map((text) => Math.max(ruler.ems(text, text.length > LONG_NUMBER ? SMALL : 1, BOLD), saysWas ? ruler.ems(`was ${text}`, TINY) : 0));
        return Math.max(Math.min(3.9, this.width / 9), ruler.ems(words[name], SMALL) + 0.4, Math.ceil(2 * Math.max(...needs) + 0.5) / 2);
      });
    const full = widthsFor(true);
    this.saysWas = sum(full) <= this.width / 2;
    const widths = this.saysWas ? full : widthsFor(false);
    names.forEach((name, at) => inEms(this.columns[name], "width", widths[at]));
    return sum(widths);
  }

  /** One scale suits all the step's scenes, so that a bar grows only if its worth does. */
  scaleFor(viewpoints, offer, room) {
    const bars = viewpoints.flatMap((viewpoint) => Object.values(viewpoint.bars));
    const offered = offer ? (this.setup.longestOffer ?? offer.at) : 0;
    const needed = Math.max(offered, ...viewpoints.flatMap(({ lines }) => lines.map(({ at }) => at)), ...bars.map(({ blocks }) => blocks[0]?.[2] ?? 0));
    const longest = Math.max(0, ...bars.map(({ at }) => at));
    const reach = Math.max(needed, Math.min(this.setup.conventions.longestBar * needed, longest)) || 1;
    const total = Math.max(0, ...[...bars, ...(offer ? [offer] : [])].map((bar) => this.ruler.ems(shortOf(bar.total), 1, BOLD)));
    const spare = Math.max(Math.min(SPARE, 0.3 * room), total + 1.2 + (longest > reach ? TORN : 0));
    return { reach, ems: Math.max(1, room - spare) };
  }

  rowFor(holder) {
    if (!this.rows.has(holder)) {
      const [name, bar] = [el("th.name", { scope: "row" }), el(".bar", { role: "group" })];
      const lines = holder < 0 && el(".lines");
      const numbers = holder >= 0 ? COLUMNS.map((column) => el(`td.number.${column}`)) : [];
      const attributes = holder === OFFER ? {} : { "data-holder": holder, "data-testid": holder === POOL ? "pool" : null, onclick: () => this.onSelect(holder) };
      const node = el({ [POOL]: "tr.pool", [OFFER]: "tr.offer" }[holder] ?? "tr.agent-row", attributes, name, el("td.track", bar, lines), numbers);
      this.rows.set(holder, { holder, node, name, bar, lines, numbers });
    }
    return this.rows.get(holder);
  }

  drawName({ holder, node, name }, { scene, focus, selected }, seen) {
    const { setup, drawn, words } = this;
    if (holder === OFFER) return drawn.update(name, focus.offer?.name ?? "", () => fitted("span", this.ruler.squeezed([focus.offer?.name ?? ""], this.nameWidth - 0.4, 1, BOLD)));
    if (holder === POOL) {
      const meaning = poolMeaning(setup, scene, seen);
      return drawn.update(name, meaning, () => term("pool", words.pool, meaning));
    }
    const { left, tag } = scene.agents[holder];
    for (const [look, on] of Object.entries({ left, selected: holder === selected, viewer: holder === seen.viewer })) node.classList.toggle(`es-${look}`, Boolean(on));
    const role = left ? words.left : tag;
    return drawn.update(name, role ?? "", () => {
      name.title = setup.agents[holder];
      return [nameIn(setup, this.ruler, holder, this.nameWidth), role && el("small.role", { title: role }, roleOf(role))];
    });
  }

  drawBundle(row, { scene }, { viewer, bars, rows }, options) {
    const { holder } = row;
    const [bar, goods] = [bars[holder], bundlesOf(scene).get(holder)];
    const unseen = holder !== POOL && rows?.includes(holder) === false;
    const label = holdingText(this.setup, holder, goods, viewer, unseen ? undefined : (bar?.total ?? "0"));
    if (row.bar.getAttribute("aria-label") !== label) row.bar.setAttribute("aria-label", label);
    const lit = options.lit.filter((good) => scene.holders[good] === holder);
    this.drawTrack(row, bar, goods, { ...options, lit, unseen, efx: bar?.less && efxMeaning(this.setup, scene, viewer, holder, bar.less) });
  }

  drawTrack(row, bar, goods, options) {
    row.bar.classList.toggle("es-marked", Boolean(bar?.less));
    this.drawn.update(row.bar, [bar, goods, { ...options, scale: bar && options.scale }], () => barOf(this.setup, this.ruler, bar, goods, options));
  }

  /** A change is no verdict, so it has no colour: a rising rank is no good news. */
  drawNumbers({ holder, numbers }, { scene, earlier, trends }) {
    const row = scene.agents[holder];
    COLUMNS.forEach((name, at) => {
      const [now, was] = [row[name], trends?.[holder]?.[name] && earlier.agents[holder][name]];
      this.drawn.update(numbers[at], [now, was, row.left, this.saysWas], () => {
        if (now === undefined) return el("small", { title: row.left ? "She has left" : "Undefined" }, "–");
        const spec = `span${was ? ".changed" : ""}${shortOf(now).length > LONG_NUMBER ? ".long" : ""}`;
        return [el(spec, shownText(now)), was && this.saysWas && el("small.was", "was ", shownText(was))];
      });
    });
  }

  titleFor(viewer, room) {
    const names = [agentName(this.setup, viewer), ...formsOf(this.setup, "agents", viewer).slice(1)];
    return fitted("b", this.ruler.squeezed(names.map((name) => this.words.seenBy.split("{}").join(name)), room - 0.3, 1, BOLD));
  }

  drawRemarks(scene, seen, withRanks, listAll) {
    const facts = {
      zero: this.body.querySelector(".es-zero") !== null,
      less: Object.values(seen.bars).some(({ less }) => less),
      some: !listAll && seen.rows?.length,
      adds: this.setup.nonAdditive.includes(seen.viewer),
      why: withRanks && scene.noRanks?.why,
    };
    this.drawn.update(this.remark, facts, () => [
      facts.zero && !facts.why && el("span.key", el("i.tag.zero"), "worth 0 to her"),
      facts.less && !facts.why && el("span.key", el("i.less"), this.words.less),
      facts.some && el("span", `${facts.some} of ${scene.agents.length.toLocaleString("en")} agents: this step's, and those whose bundles she values most.`),
      facts.adds && el("span", "A block is what it adds to those before it."),
      facts.why && el("span", { "data-testid": "no-ranks" }, "No ranks. ", shownText(facts.why)),
    ]);
  }

  /** Scrolls to her row just before the next paint, when the page is about to be laid out anyway. */
  reveal(viewer) {
    this.revealed = viewer;
    requestAnimationFrame(() => {
      const [{ scrollTop, clientHeight }, { offsetTop, offsetHeight }] = [this.scroller, this.rows.get(viewer).node];
      const hidden = offsetTop < scrollTop + offsetHeight || offsetTop + 3 * offsetHeight > scrollTop + clientHeight;
      if (hidden) this.scroller.scrollTop = offsetTop - clientHeight / 3;
    });
  }
}
