// What the stage's terms mean, each in one sentence with the numbers on the screen.

import { agentName, bundlesOf, pathText, POOL, shortOf } from "../dom.js";
import { heavier, ONE } from "../weights.js";

const MOST_LISTED = 12;

const opening = (text) => (text.startsWith("agent ") ? `A${text.slice(1)}` : text);

function listed(indices, nameOf) {
  const names = indices.slice(0, MOST_LISTED).map(nameOf);
  if (indices.length > MOST_LISTED) names.push(`${(indices.length - MOST_LISTED).toLocaleString("en")} more`);
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names[0];
}

const goodsText = (setup, goods) => listed(goods, (good) => setup.goods[good]) ?? "nothing";
const agentsText = (setup, agents) => listed(agents, (agent) => agentName(setup, agent));

/** The sentences for one agent's columns and lines, by term. */
export function meaningsFor(setup, scene, agent) {
  const [name, row] = [agentName(setup, agent), scene.agents[agent]];
  const [value, rank, virtual] = [row.value, row.rank, row.virtual].map(shortOf);
  const lacking = `and ${name} has none here, as ${row.left ? "she has left" : "ranks are undefined"}`;
  const path = row.rankpath?.length > 1 ? `along ${pathText(setup, row.rankpath)} they multiply to ${rank}` : `no path to ${name} gives more than 1`;
  return {
    value: `An agent's own value is what her bundle is worth to her: ${name} values hers at ${value}.`,
    rank: `An agent's rank is the most that the weights multiply to on a path of arrows to her${rank ? `: ${path}, so ${name}'s rank is ${rank}` : `, ${lacking}`}.`,
    virtual: `An agent's virtual value is her value divided by her rank${rank ? `: for ${name}, ${value} divided by ${rank} is ${virtual}` : `, ${lacking}`}.`,
    times: `${opening(name)} values a bundle that passes this line at more than ${setup.beta.name} times her own ${value}.`,
    own: `The algorithm draws this line for ${name}, whose own value is ${value}, to show what its rules compare her bars with.`,
  };
}

export function poolMeaning(setup, scene, { viewer, bars }) {
  const goods = bundlesOf(scene).get(POOL);
  const now = goods.length ? `${goodsText(setup, goods)}, worth ${shortOf(bars[POOL]?.total ?? "0")} to ${agentName(setup, viewer)}` : "none are left";
  return `The pool is the goods that nobody holds: ${now}.`;
}

export function efxMeaning(setup, scene, viewer, holder, { text, efx }) {
  const left = `Without the good that ${agentName(setup, viewer)} would miss least, ${agentName(setup, holder)}'s bundle is worth ${shortOf(text)} to her`;
  return `${left}, which is ${efx ? "no " : ""}more than her own ${shortOf(scene.agents[viewer].value)}, so EFX ${efx ? "holds" : "fails"} for this pair.`;
}

export function valuesMeaning(setup, { agents, goods, cells }) {
  const example = goods.length ? `: ${setup.goods[goods[0]]} is worth ${shortOf(cells[0][0])} to ${agentName(setup, agents[0])}` : "";
  return `Each number is what one good is worth to one agent${example}.`;
}

export function marksMeaning(setup, { goods }, marks) {
  if (setup.marksAreTypes) return `A good's type is the set of agents who value it: for ${setup.goods[goods[0]]} it is ${marks[0]}.`;
  const at = marks.findIndex(Boolean);
  return `The algorithm marks goods that matter to its rules: here ${at < 0 ? "it marks none" : `${setup.goods[goods[at]]} is marked “${marks[at]}”`}.`;
}

/** For a screen reader. `worth` is undefined if it was not sent. */
export function holdingText(setup, holder, goods, viewer, worth) {
  const holds = `${holder === POOL ? "The pool" : opening(agentName(setup, holder))} holds ${goodsText(setup, goods)}`;
  return goods.length && worth ? `${holds}, worth ${shortOf(worth)} to ${agentName(setup, viewer)}` : holds;
}

export const sourceMeaning = (setup, sources, beta) =>
  `A source is an agent to whom no arrow ${beta.own ? "of this graph" : `heavier than ${beta.name}`} points: here, ${agentsText(setup, sources)}.`;

export const leftMeaning = (setup, agents) => `An agent who has left keeps her bundle, and the rules pass her over: here, ${agentsText(setup, agents)}.`;

export const groupMeaning = (setup, [group]) => `A component is a set of agents who are joined by arrows, such as ${agentsText(setup, group)}.`;

export const wishMeaning = (setup, { from, to, good, label }) =>
  `${opening(agentName(setup, from))} weighs ${agentName(setup, to)}'s bundle with ${setup.goods[good]} added against what it must beat: ${label}.`;

/** What an arrow means, by one that is on the screen. `nameOf` names an agent. */
export function arrowMeaning(edge, nameOf, hasBothKinds) {
  const [who, whose] = [nameOf(edge.from), `${nameOf(edge.to)}'s bundle`];
  if (edge.label === "∞") return `An arrow is envy: ${who} values ${whose} above 0, and her own at 0.`;
  if (edge.label === "1") return `This arrow is no envy: ${who} values ${whose} just as her own.`;
  const share = `${who} values ${whose} at ${edge.label} ${edge.label.includes("/") ? "of" : "times"} her own.`;
  return heavier(edge, ONE) ? `An arrow ${hasBothKinds ? "above 1 " : ""}is envy: ${share}` : `An arrow below 1 is no envy: ${share}`;
}

export function ownArrowMeaning(setup, edge) {
  const weight = edge && edge.label !== "∞" ? ` ${opening(agentName(setup, edge.from))} values ${agentName(setup, edge.to)}'s bundle at ${edge.label} ${edge.label.includes("/") ? "of" : "times"} her own.` : "";
  return `The algorithm's own graph.${weight.length > 70 ? "" : weight}`;
}

export function noArrowsMeaning(scene, beta) {
  if (beta.own) return "No arrows: the algorithm's own graph has none here.";
  const nobody = scene.agents.some(({ left }) => left) ? "among those still in the run, nobody" : "nobody";
  const known = { 0: "values another's bundle above 0", 1: "envies another" }[beta.square];
  return `No arrows: ${nobody} ${known ?? `values another's bundle above ${beta.name} times her own`}.`;
}
