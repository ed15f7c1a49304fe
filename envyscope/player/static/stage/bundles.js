// The agents' table, with each bundle and the pool as a bar through one agent's eyes, and her lines down through them.

import { agentName, bundlesOf, button, el, fill, nameInCell, namesFit, POOL, press, refresh, shortOf, shownText } from "../dom.js";
import { barOf } from "./bar.js";

const COLUMNS = {
  value: ["Own value", "What her own bundle is worth to her"],
  rank: ["Rank", "The greatest product of weights over paths that end at her"],
  virtual: ["Virtual", "Virtual value: her value divided by her rank"],
};
/** The longest bar leaves this many ems for its total and its tags. */
const SPARE = 4.6;
/** A bar this many times longer than her lines and her best good is torn off. */
const LONGEST = 4;
const OFFER = -2;
/** A character is reckoned at this many ems, or at a bold digit's width in a wider font. */
const LEAST_LETTER = 0.55;
const ruler = document.createElement("canvas").getContext("2d");

export class Bundles {
  constructor(onSelect, onRanks) {
    Object.assign(this, { onSelect, rows: new Map(), room: 24, letter: LEAST_LETTER });
    this.title = el("span");
    this.ranksSwitch = button("Ranks", "Show ranks and virtual values (K)", onRanks, "ranks");
    const heads = Object.entries(COLUMNS).map(([name, [label, title]]) => el(`th.number.${name}`, { title }, el("small", label)));
    this.trackHead = el("th.track-head", this.title);
    this.body = el("tbody");
    this.labels = el("td.line-labels");
    this.below = el("tfoot", el("tr", el("td"), this.labels, el("td.rank"), el("td.virtual"), el("td.ranks-switch", this.ranksSwitch)));
    this.scroller = el(".table", { "data-testid": "agents" }, el("table", el("thead", el("tr", el("th.name"), this.trackHead, heads)), this.body, this.below));
    this.remark = el(".remarks");
    this.element = el(".bundles", { "data-testid": "bundles" }, this.scroller, this.remark);
  }

  load(setup) {
    this.setup = setup;
    const longest = Math.max(...setup.agents.map((name) => name.length));
    this.element.style.setProperty("--es-name", `${namesFit(setup) ? (setup.memoLabel ? 4.4 : 2.9) : Math.min(7.5, 2 + 0.55 * longest)}em`);
  }

  /** After a change of size or of columns. */
  measure() {
    const { fontSize, fontFamily } = getComputedStyle(this.element);
    this.room = this.trackHead.clientWidth / parseFloat(fontSize) - 0.5 || this.room;
    ruler.font = `bold 100px ${fontFamily}`;
    this.letter = Math.max(LEAST_LETTER, ruler.measureText("0").width / 100);
  }

  /** view: as for `Stage.show`. `seen` is the viewer's bars in this scene, and `alike` hers in all of the step's. */
  show(view, seen, alike, withRanks, listAll) {
    const { scene, focus } = view;
    const offer = seen.viewer === focus.viewer && focus.offer;
    const lines = seen.lines.map((line) => ({ ...line, kinds: line.kinds.filter(([kind]) => withRanks || kind !== "virtual") })).filter(({ kinds }) => kinds.length);
    const scale = { reach: reachOf(alike, offer && (this.setup.longestOffer ?? offer.at)), ems: Math.max(3, this.room - SPARE) };
    const options = { lit: new Set(focus.goods), scale, room: this.room, letter: this.letter, listAll, judges: view.judges };
    const holders = [...((!listAll && seen.rows) || scene.agents.keys()), POOL, OFFER];
    for (const holder of holders) {
      const bar = holder === OFFER
        ? offer && barOf(this.setup, offer, offer.goods, { ...options, isOffer: true })
        : barOf(this.setup, seen.bars[holder], bundlesOf(scene).get(holder), { ...options, lit: offer ? new Set() : options.lit, unseen: holder !== POOL && seen.rows?.includes(holder) === false });
      const track = el("td.track", bar, (bar || holder !== OFFER) && lines.map((line) => lineOf(line, scale)));
      this.drawRow(holder, view, seen.viewer, track);
    }
    const rows = holders.map((holder) => this.rows.get(holder));
    if (rows.length !== this.body.children.length || rows.some((row, at) => row !== this.body.children[at])) fill(this.body, rows);
    this.element.classList.toggle("es-offering", Boolean(offer));
    refresh(this.title, el("b", `As ${agentName(this.setup, seen.viewer)} sees them`));
    refresh(this.labels, lineLabels(lines, scale));
    refresh(this.remark, this.remarks(scene, seen, withRanks, listAll));
    press(this.ranksSwitch, withRanks);
    this.scroller.classList.toggle("es-long-table", rows.length > 10);
    if (rows.length > 10) this.reveal(this.rows.get(seen.viewer));
  }

  drawRow(holder, { scene, focus, selected, earlier, trends = {} }, viewer, track) {
    if (!this.rows.has(holder)) {
      const onclick = holder === OFFER ? null : () => this.onSelect(holder);
      this.rows.set(holder, el("tr", { "data-holder": holder === OFFER ? null : holder, "data-testid": holder === POOL ? "pool" : null, onclick }));
    }
    const [node, row] = [this.rows.get(holder), scene.agents[holder]];
    const looks = { "es-left": row?.left, "es-selected": holder === selected, "es-viewer": holder === viewer, "es-pool": holder === POOL, "es-offer": holder === OFFER };
    for (const [name, on] of Object.entries(looks)) node.classList.toggle(name, Boolean(on));
    if (!row) return refresh(node, el("th.name", holder === POOL ? "Pool" : (focus.offer?.name ?? "")), track);
    const name = this.setup.agents[holder];
    const tag = row.left ? "left" : row.tag;
    const numbers = Object.keys(COLUMNS).map((column) => numberCell(column, row, earlier?.agents[holder], trends[holder]?.[column]));
    return refresh(node, el("th.name", { title: name }, !namesFit(this.setup) && el("small", `${holder + 1} `), nameInCell(name), tag && el("small.role", { title: tag }, tag)), track, numbers);
  }

  remarks(scene, seen, withRanks, listAll) {
    const count = scene.agents.length.toLocaleString("en");
    return [
      el("span.mark", el("span.tag.zero.key", "g"), " worth 0 to her"),
      Object.values(seen.bars).some(({ less }) => less) && el("span.mark", el("i.less.key"), " less its least good"),
      seen.rows && !listAll && el("span.mark", `${seen.rows.length} of ${count} agents: this step's, and those whose bundles she values most.`),
      this.setup.nonAdditive.includes(seen.viewer) && el("span.mark", "A block is what it adds to those before it."),
      withRanks && scene.noRanks && el("span.mark", { "data-testid": "no-ranks" }, "No ranks. ", shownText(scene.noRanks.why)),
    ];
  }

  reveal(row) {
    const { scrollTop, clientHeight } = this.scroller;
    const hidden = row.offsetTop < scrollTop + row.offsetHeight || row.offsetTop + 3 * row.offsetHeight > scrollTop + clientHeight;
    if (hidden) this.scroller.scrollTop = row.offsetTop - clientHeight / 3;
  }
}

function reachOf(viewpoints, offered) {
  const bars = viewpoints.flatMap((view) => Object.values(view.bars));
  const needed = Math.max(offered || 0, ...viewpoints.flatMap(({ lines }) => lines.map(({ at }) => at)), ...bars.map(({ blocks }) => blocks[0]?.[2] ?? 0));
  return Math.max(needed, Math.min(LONGEST * needed, Math.max(0, ...bars.map(({ at }) => at)))) || 1;
}

function placed(node, ems) {
  node.style.left = `${ems.toFixed(3)}em`;
  return node;
}

const lineOf = ({ at, kinds }, { reach, ems }) => placed(el(`i.line${kinds[0][0] === "value" ? "" : ".dashed"}`), (at * ems) / reach);

/** Each is centred on its line, unless a neighbour is near: then the outer ones lean away. */
function lineLabels(lines, { reach, ems }) {
  const labels = lines.map(({ at, kinds, text }) => {
    const words = `${kinds.map(([, name]) => name).join(" = ")} `;
    const width = (words.length + shortOf(text).length) * 0.44 + 0.9;
    return { words, text, width, left: Math.max(0, (at * ems) / reach - width / 2) };
  });
  const overlap = (at) => labels[at - 1].left + labels[at - 1].width - labels[at].left;
  if (labels.length > 1) labels[0].left = Math.max(0, labels[0].left - Math.max(0, overlap(1)) / (labels.length > 2 ? 1 : 2));
  for (let at = 1; at < labels.length; at++) labels[at].left += Math.max(0, overlap(at));
  return labels.map(({ words, text, left }) => placed(el("span.line-label", el("small", words, el("b", shownText(text)))), left));
}

/** A change is no verdict, so it has no colour: a rising rank is no good news. */
function numberCell(name, row, earlier, trend) {
  if (row[name] === undefined) return el(`td.number.${name}`, el("small", { title: row.left ? "She has left" : "Undefined" }, "–"));
  const cell = `td.number.${name}${shortOf(row[name]).length > 6 ? ".long" : ""}`;
  if (!trend) return el(cell, shownText(row[name]));
  return el(cell, el("b", shownText(row[name])), el("small.was", "was ", shownText(earlier[name])));
}
