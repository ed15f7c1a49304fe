// Where the nodes stand, in pixels from the canvas's centre: on the ring or grid, or at the heights of their ranks.

/** The strip at the bottom that holds the pool. */
export const poolHeight = (look) => look.size * 2;

export function onTheRing({ nodes, grid }, look) {
  const { size, width } = look;
  const height = look.height - poolHeight(look);
  const spacing = Math.sqrt((width * height) / nodes.length);
  const radius = grid ? Math.min(size * 0.9, spacing * 0.33) : Math.min(size * (nodes.length > 8 ? 1 : 1.3), spacing * 0.17);
  const margin = grid ? [radius * 1.8, radius * 1.8] : [size * 3.4, radius * 1.25 + size * 2.6];
  const reach = [width / 2 - margin[0], height / 2 - margin[1]].map((room) => Math.max(room, radius));
  const spread = [Math.min(reach[0], reach[1] * 2.2), Math.min(reach[1], reach[0] * 1.2)];
  const places = nodes.map(({ x, y }) => ({
    x: x * spread[0],
    y: y * spread[1] - poolHeight(look) / 2,
    captionAbove: y < -0.01,
    captionShift: Math.abs(y) < 0.5 && nodes.length > 2 ? Math.sign(x) * size * 1.3 : 0,
  }));
  return { places, radius, captionRoom: size * (nodes.length > 6 ? 5 : 8) };
}

/** Each agent keeps her column. `heights` are the logarithms of the ranks, and `top` is the greatest to fit in. */
export function atTheirRanks({ nodes, grid }, look, { heights, top }) {
  const { size, width, height } = look;
  const left = size * 3.4 - width / 2;
  const column = (width / 2 - left) / nodes.length;
  const radius = Math.max(2.5, Math.min(size * 1.15, column * 0.33));
  const caption = radius * 1.25 + (grid ? 0 : size * 2.6);
  const [floor, ceiling] = [height / 2 - poolHeight(look) - caption, caption + size * 0.4 - height / 2];
  const level = (logarithm) => floor + (top ? ((ceiling - floor) * logarithm) / top : 0);
  const places = heights.map((logarithm, agent) => ({
    x: left + column * (agent + 0.5),
    y: level(logarithm),
    captionAbove: logarithm > 0,
    captionShift: 0,
  }));
  return { places, radius, captionRoom: column * 0.95, level, left };
}

/** How an edge should bend so as to miss the nodes between its ends: 0 if it can be straight, and else a side. */
export function detour(from, to, places, radius) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy);
  for (const { x, y } of places) {
    const along = ((x - from.x) * dx + (y - from.y) * dy) / length ** 2;
    const aside = ((x - from.x) * dy - (y - from.y) * dx) / length;
    if (along > 0.05 && along < 0.95 && Math.abs(aside) < radius * 1.7) return aside > 0 ? -1 : 1;
  }
  return 0;
}
