// Which nodes and edges a focus of the stage has on its graph, and of what kind. All belong to the one scene shown.

import { bundlesOf, edgeId, POOL, shortOf } from "../dom.js";
import { formsOf } from "../stage/ruler.js";
import { heavier, ONE } from "../weights.js";

export const BUSY = 12;
const MOST_NAMED = 14;

/** view: as for `Stage.show`. Also gives the `count` of the subgraph's edges, and the `centre` whose are drawn if not all are. */
export function pictureOf(setup, view, beta, byRank) {
  const { scene, selected, focus, moving } = view;
  const subgraph = beta.own ? scene.own.edges : [...scene.edges.values()].filter((edge) => heavier(edge, beta));
  const ranks = byRank && !scene.noRanks ? heightsOf(setup, view) : null;
  const crowded = !ranks && subgraph.length > setup.conventions.mostDrawn;
  const centre = selected ?? (crowded ? focus.viewer : null);
  const plain = ranks || crowded ? subgraph.filter(({ from, to }) => from === centre || to === centre) : subgraph;
  const edges = styled(setup, view, plain, ranks ? settingRanks(scene) : [], beta.own && !ranks);
  const envied = new Set(subgraph.map(({ to }) => to));
  const lit = new Set(focus.agents?.length < scene.agents.length || scene.agents.length <= 8 ? focus.agents : []);
  const involved = new Set([centre, ...lit, ...edges.flatMap(({ from, to }) => [from, to])]);
  const held = holdings(view, setup.marksAreTypes ? {} : (view.scene.own.marks ?? {}));
  const { words } = setup.conventions;
  const nodes = scene.agents.map(({ left }, agent) => {
    const source = !ranks && beta.square !== "0" && !left && !envied.has(agent);
    const role = left ? words.left : source && !moving.length && scene.agents.length <= 8 ? words.source : "";
    return {
      held: setup.grid ? null : held(agent),
      role: setup.grid ? "" : role,
      source,
      left,
      faded: setup.grid && !involved.has(agent),
      fill: agent === selected ? "picked" : lit.has(agent) ? "acted" : null,
    };
  });
  const groups = setup.grid ? [] : (focus.groups ?? []);
  return { nodes, edges, pool: held(POOL), groups, moving, ranks, count: subgraph.length, centre: crowded ? centre : null };
}

/** What each holder has, lit goods first if not all can be named, and without those that are on their way. */
function holdings({ scene, focus, moving }, marks) {
  const [lit, away] = [new Set(focus.goods), new Set(moving.flatMap(([, , goods]) => goods))];
  return (holder) => {
    const bundle = away.size ? bundlesOf(scene).get(holder).filter((good) => !away.has(good)) : bundlesOf(scene).get(holder);
    const ordered = bundle.length > (holder === POOL ? 8 : 3) ? bundle.toSorted((a, b) => lit.has(b) - lit.has(a)) : bundle;
    return { count: bundle.length, goods: ordered.slice(0, MOST_NAMED).map((good) => ({ good, lit: lit.has(good), mark: marks[good] })) };
  };
}

const settingRanks = (scene) =>
  scene.agents.flatMap(({ rankpath }, to) => (rankpath?.length > 1 ? [edgeBetween(scene, rankpath.at(-2), to)] : []));

const edgeBetween = (scene, from, to) => scene.edges.get(edgeId({ from, to })) ?? { from, to, label: "" };

/** The scale suits all the step's scenes, so that a node moves only if her rank does. */
function heightsOf(setup, { scene, scenes }) {
  const all = scenes.flatMap(({ agents }) => agents.map(({ height }) => height ?? 0));
  const ranked = scene.agents.filter(({ height }) => height).map(({ height, rank }) => ({ height, text: shortOf(rank) }));
  const mark = setup.rankMark ? [{ height: setup.rankMark.height, text: setup.rankMark.name, mark: true }] : [];
  return {
    heights: scene.agents.map(({ height }) => height ?? 0),
    top: Math.max(...all, setup.rankMark?.height ?? 0),
    longest: scenes.flatMap(({ agents }) => agents.map(({ rank }) => shortOf(rank ?? ""))).reduce((one, other) => (other.length > one.length ? other : one)),
    levels: [{ height: 0, text: "1" }, ...mark, ...ranked],
  };
}

function styled(setup, { scene, selected, focus, moving, blames }, plain, setting, isOwn) {
  const edges = new Map();
  const straight = new Set(setting.map(edgeId));
  const put = (edge, kind) => edges.set(edgeId(edge), { ...edge, kind, straight: straight.has(edgeId(edge)) && edge.good === undefined });
  for (const edge of [...plain, ...setting]) put(edge, isOwn ? "own" : heavier(edge, ONE) ? "envy" : "light");
  if (blames) for (const edge of scene.noRanks?.cycle ?? []) put(edge, "blame");
  thinOut([...edges.values()], moving.length > 0, selected, setup.conventions.mostLabelled);
  const rankpath = scene.agents[selected]?.rankpath ?? [];
  rankpath.slice(1).forEach((to, at) => put(edgeBetween(scene, rankpath[at], to), "rankpath"));
  for (const edge of focus.edges ?? []) put(moving.length ? { ...edge, label: "" } : edge, moving.length ? "shifting" : "lit");
  focus.wishes?.forEach((wish, at) => {
    const forms = formsOf(setup, "goods", wish.good).map((name) => `+${name}: ${wish.label}`);
    put({ ...wish, label: forms[0], forms }, at ? "otherWish" : "wish");
  });
  return [...edges.values()].map((edge) => Object.assign(edge, { bent: !edge.straight && (setup.grid || edges.has(edgeId({ from: edge.to, to: edge.from }))) }));
}

/** While goods move, plain edges step back; in a busy graph, all but the selected agent's. Light edges lose labels first. */
function thinOut(edges, allAside, selected, mostLabelled) {
  const plain = edges.filter(({ kind }) => kind !== "blame");
  const others = selected !== null && edges.length > BUSY ? plain.filter(({ from, to, straight }) => from !== selected && to !== selected && !straight) : [];
  for (const edge of allAside ? plain : others) Object.assign(edge, { kind: "aside", label: "" });
  for (const kind of ["light", "envy", "own"]) {
    if (edges.filter(({ label }) => label).length <= mostLabelled) return;
    for (const edge of edges) if (edge.kind === kind) edge.label = "";
  }
}
