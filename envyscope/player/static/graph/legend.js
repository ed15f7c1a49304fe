// The lines under the graph: what an arrow means, what is left out, and a key. What has no room is left out whole.

import { agentName, el, pathText, shortOf, shownText } from "../dom.js";
import { Drawn } from "../stage/cells.js";
import { arrowMeaning, groupMeaning, leftMeaning, meaningsFor, noArrowsMeaning, ownArrowMeaning, sourceMeaning, wishMeaning } from "../stage/meanings.js";
import { nameWithin, Ruler } from "../stage/ruler.js";
import { term } from "../terms.js";
import { heavier, ONE } from "../weights.js";
import { BUSY } from "./picture.js";

const KEYED_EDGES = ["lit", "wish", "blame", "rankpath", "shifting"];
/** The ems of a key's swatch and gaps. */
const SWATCH = 2.8;

export class Legend {
  constructor() {
    Object.assign(this, { element: el(".legend", { "data-testid": "legend" }), drawn: new Drawn(), ruler: new Ruler(14, "sans-serif"), width: 40, lines: 2 });
  }

  /** Its height depends on its width alone, so that the graph keeps its size from step to step. */
  fit() {
    const { fontSize, fontFamily } = getComputedStyle(this.element);
    this.ruler = new Ruler(parseFloat(fontSize), fontFamily);
    this.width = this.element.clientWidth / this.ruler.size || this.width;
    this.lines = this.width >= 1.08 * this.ruler.ems("An arrow above 1 is envy: agent 1 values agent 2's bundle at 10/9 of her own.") ? 2 : 3;
    this.element.style.setProperty("--es-lines", this.lines);
    this.drawn.forget();
  }

  show(setup, view, picture, choices) {
    const notes = [];
    let free = this.lines;
    for (const each of [view.scene.own.mistake && note(`✗ ${view.scene.own.mistake}`), selection(setup, view), omission(setup, view, picture, choices), meaningOf(setup, view, picture, choices.beta)].filter(Boolean)) {
      const needed = this.linesFor(each.parts.map(shortOf).join("").split(/(?<= )/).map((word) => this.ruler.ems(word)));
      if (needed > free && notes.length) continue;
      notes.push(each);
      free -= needed;
    }
    const keys = keysOf(setup, view, picture, choices.beta);
    while (keys.length && this.linesFor(keys.map(({ words }) => this.ruler.ems(words) + SWATCH)) > free) keys.pop();
    this.drawn.update(this.element, [notes, keys], () => [
      notes.map(({ parts, isSelection }) => el(isSelection ? ".selection" : ".meaning", { "data-testid": isSelection ? "selection" : null }, parts.map(shownText))),
      keys.length > 0 && el(".keys", keys.map(({ kind, words, meaning }) => el("span.key", el(`i.swatch.swatch-${kind}`), meaning ? term(kind, words, meaning) : words))),
    ]);
  }

  linesFor(widths) {
    let [lines, left] = [1, this.width];
    for (const width of widths) [lines, left] = width > left ? [lines + 1, this.width - width] : [lines, left - width];
    return lines;
  }
}

const note = (...parts) => ({ parts });

/** By the step's own arrow if it has one, and else by one of envy. */
function meaningOf(setup, { scene, moving }, { edges, count }, beta) {
  if (moving.length) return note("Each dotted arrow carries goods to their new holder.");
  const weighed = edges.filter(({ label, good }) => label && good === undefined);
  const envious = weighed.filter((edge) => heavier(edge, ONE));
  const example = envious.find(({ kind }) => kind !== "envy") ?? envious[0] ?? weighed[0];
  if (beta.own && edges.some(({ kind }) => kind === "own")) return note(ownArrowMeaning(setup, example));
  if (!example) return !edges.length && !count && note(noArrowsMeaning(scene, beta));
  const nameOf = (agent) => (setup.agents[agent].length > 12 ? nameWithin(setup, "agents", agent, 11) : agentName(setup, agent));
  return note(arrowMeaning(example, nameOf, envious.length < weighed.length));
}

function selection(setup, { scene, selected }) {
  const row = scene.agents[selected];
  if (!row) return null;
  const name = agentName(setup, selected);
  if (!row.rankpath) return { isSelection: true, parts: [`No rankpath for ${name}: ${row.left ? "she has left" : "ranks are undefined"}.`] };
  return { isSelection: true, parts: [`Rankpath of ${name}: ${pathText(setup, row.rankpath)} · root ${setup.agents[row.rankpath[0]]} · rank `, row.rank] };
}

function omission(setup, { scene }, { count, centre, ranks }, { byRank }) {
  if (byRank && !ranks) return note("No heights, as ranks are undefined. ", scene.noRanks.why);
  return centre !== null && note(`${count.toLocaleString("en")} edges. Drawn: this step's, and those of ${agentName(setup, centre)}.`);
}

/** The most needed first. */
function keysOf(setup, { scene, focus, selected }, { edges, nodes, groups, ranks }, beta) {
  const { words, edges: styles } = setup.conventions;
  const kinds = new Set(edges.map(({ kind }) => kind));
  const meanings = { wish: () => wishMeaning(setup, focus.wishes[0]), rankpath: () => meaningsFor(setup, scene, selected).rank };
  const [sources, gone] = ["source", "left"].map((fact) => nodes.flatMap((node, agent) => (node[fact] ? [agent] : [])));
  return [
    ...KEYED_EDGES.map((kind) => kinds.has(kind) && { kind, words: styles[kind].name, meaning: meanings[kind]?.() }),
    sources.length > 0 && { kind: "source", words: words.source, meaning: sourceMeaning(setup, sources, beta) },
    groups.length > 0 && { kind: "group", words: words.group, meaning: groupMeaning(setup, groups) },
    gone.length > 0 && { kind: "left", words: words.hasLeft, meaning: leftMeaning(setup, gone) },
    ranks && { kind: "envy", words: "only arrows that set a rank" },
    !ranks && kinds.has("envy") && !["0", "1"].includes(beta.square) && { kind: "envy", words: `only arrows above ${beta.name}` },
    !ranks && edges.length > BUSY && selected === null && { kind: "none", words: "Click an agent to pick out her arrows." },
  ].filter(Boolean);
}
