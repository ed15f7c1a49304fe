// Where the nodes stand and how large they are, in pixels from the canvas's centre: on the ring or grid, or at the
// heights of their ranks. A node is `radius` high and `halfWidth` wide from its centre: a circle, or a pill for long names.

import { BOLD, formsOf } from "../stage/ruler.js";

/** Shares of the type: for a name in a pill, and the least for one in a circle. */
const [IN_A_PILL, LEAST_IN_A_CIRCLE] = [0.85, 0.75];
export const LEVEL_SHARE = 0.8;

const poolStrip = ({ size, width, height }) => ({ x: 0, y: height / 2 - size * 0.9, width, height: size * 1.8 });

/** Gives each node a name {text, share}, and widens the circles up to `mostHalfWidth` if the names need it. */
function named(setup, { size, ruler }, radius, mostHalfWidth) {
  const texts = setup.agents.map((name, agent) => (setup.numberedNodes ? String(agent + 1) : name));
  const widest = Math.max(...texts.map((text) => ruler.ems(text, 1, BOLD)));
  const share = Math.floor(20 * Math.min(1.15, radius / size, (1.6 * radius) / (size * widest))) / 20;
  if (share >= LEAST_IN_A_CIRCLE || texts.length > 8 || texts.every(({ length }) => length <= 2)) return { radius, halfWidth: radius, names: texts.map((text) => ({ text, share })) };
  const names = texts.map((_, agent) => ruler.squeezed(formsOf(setup, "agents", agent), (2 * mostHalfWidth) / size - 0.7, IN_A_PILL, BOLD));
  const halfWidth = Math.min(mostHalfWidth, size * (Math.max(...names.map((name) => ruler.ems(name.text, name.share, BOLD))) / 2 + 0.55));
  return { radius: Math.min(halfWidth, size * 0.95), halfWidth, names };
}

export function onTheRing(setup, look) {
  const [{ nodes, grid, agents }, { size, width }, pool] = [setup, look, poolStrip(look)];
  const height = look.height - pool.height - size * 0.2;
  const spacing = Math.sqrt((width * height) / nodes.length);
  const wished = nodes.length > 8 ? 1 : Math.min(agents.some(({ length }) => length > 2) ? 1.85 : 1.35, 0.7 + 3.6 / nodes.length);
  const circle = grid ? Math.min(size * 0.9, spacing * 0.33) : Math.min(size * wished, spacing * 0.17, height / 8.5);
  const shape = named(setup, look, circle, width / (nodes.length > 4 ? 8.4 : 6));
  const { radius, halfWidth } = shape;
  const margin = grid ? [radius * 1.8, radius * 1.8] : [Math.max(size * 3, halfWidth + 6), radius + size * (height > 15 * size && nodes.length > 3 ? 2.9 : 1.8)];
  const reach = [width / 2 - margin[0], height / 2 - margin[1]].map((room) => Math.max(room, radius));
  const spread = [Math.min(reach[0], reach[1] * 2.2 + 3 * (halfWidth - radius)), Math.min(reach[1], reach[0] * 1.2)];
  // Rows that fill the width begin below the button in the corner.
  const drop = grid ? look.corner.height / 2 : 0;
  const places = nodes.map(({ x, y }) => ({
    x: Math.sign(x) * Math.abs(x) ** (halfWidth > radius ? 0.7 : 1) * spread[0], // pills need more room side by side
    y: y * (spread[1] - drop) + drop - (look.height - height) / 2,
    captionAbove: y < -0.01,
    outwards: Math.abs(y) < 0.5 && nodes.length > 2 ? Math.sign(x) : 0,
  }));
  return { ...shape, places, pool, captionRoom: Math.min(size * 12, nodes.length > 8 ? size * 5 : nodes.length > 4 ? 0.95 * spread[0] : width / 2.1) };
}

/** Each agent keeps her column. `heights` are the logarithms of the ranks, and `top` is the greatest to fit in. */
export function atTheirRanks(setup, look, { heights, top, longest }) {
  const [{ nodes, grid }, { size, width, height, ruler }, pool] = [setup, look, poolStrip(look)];
  const left = size * Math.max(3, ruler.ems(longest, LEVEL_SHARE) + 0.8) - width / 2;
  const column = (width / 2 - left) / nodes.length;
  const shape = named(setup, look, Math.max(2.5, Math.min(size * 1.35, column * 0.36, height / 12)), column * 0.47);
  const caption = shape.radius + (grid ? 4 : size * 1.9);
  const [floor, ceiling] = [height / 2 - pool.height - caption, Math.max(caption, shape.radius + look.corner.height) + size * 0.4 - height / 2];
  const level = (logarithm) => floor + (top ? ((ceiling - floor) * logarithm) / top : 0);
  const places = heights.map((logarithm, agent) => ({ x: left + column * (agent + 0.5), y: level(logarithm), captionAbove: logarithm > 0, outwards: 0 }));
  return { ...shape, places, pool, captionRoom: column * 0.97, level, left };
}

/** How an edge should bend so as to miss the nodes between its ends: 0 if it can be straight, and else a side. */
export function detour(from, to, { places, radius, halfWidth }) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy);
  const reach = radius * 1.4 + ((halfWidth - radius) * Math.abs(dy)) / length;
  for (const { x, y } of places) {
    const along = ((x - from.x) * dx + (y - from.y) * dy) / length ** 2;
    const aside = ((x - from.x) * dy - (y - from.y) * dx) / length;
    if (along > 0.05 && along < 0.95 && Math.abs(aside) < reach) return aside > 0 ? -1 : 1;
  }
  return 0;
}
