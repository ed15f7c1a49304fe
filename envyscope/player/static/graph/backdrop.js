// What lies under the edges: the lines of the ranks, the components, the sources' rings, the pool's strip, and the trails of moving goods.

function stroke(context, color, width, dashes, trace) {
  Object.assign(context, { strokeStyle: color, lineWidth: width, lineCap: "round" });
  context.setLineDash(dashes);
  context.beginPath();
  trace();
  context.stroke();
}

/** lines: [{y, height, mark}], from `left` to the right edge. */
export function paintLevels(context, look, left, lines) {
  for (const { y, height, mark } of lines) {
    stroke(context, mark ? look.accent : height ? look.line : look.quiet, mark || !height ? 1.5 : 1, mark ? [6, 5] : [], () => {
      context.moveTo(left, y);
      context.lineTo(look.width / 2, y);
    });
  }
}

/** The second ring of a source. */
export function paintRing(context, { x, y }, { radius, halfWidth }, color) {
  const gap = Math.min(4.5, radius * 0.25);
  stroke(context, color, Math.min(1.5, radius / 10), [], () => context.roundRect(x - halfWidth - gap, y - radius - gap, 2 * (halfWidth + gap), 2 * (radius + gap), radius + gap));
}

/** A band behind each group, along the edges inside it. */
export function paintGroups(context, look, { places, radius, halfWidth }, groups, edges) {
  for (const group of groups) {
    const inside = edges.filter(({ from, to, good }) => good === undefined && group.includes(from) && group.includes(to));
    stroke(context, look.group, 2 * radius + 1.3 * look.size, [], () => {
      for (const { x, y } of group.map((agent) => places[agent])) {
        context.moveTo(x - halfWidth + radius, y);
        context.lineTo(x + halfWidth - radius + 0.01, y);
      }
      for (const { from, to } of inside) {
        context.moveTo(places[from].x, places[from].y);
        context.lineTo(places[to].x, places[to].y);
      }
    });
  }
}

export function paintPoolStrip(context, look, { x, y, width, height }) {
  context.fillStyle = look.card;
  context.beginPath();
  context.roundRect(x - width / 2, y - height / 2, width, height, look.size * 0.4);
  context.fill();
}

/** A route is a quadratic curve {start, bend, end}. */
export function paintTrails(context, look, routes) {
  for (const { start, bend, end } of routes) {
    stroke(context, look.accent, look.size / 7, [0.1, look.size / 3], () => {
      context.moveTo(start.x, start.y);
      context.quadraticCurveTo(bend.x, bend.y, end.x, end.y);
    });
    const angle = Math.atan2(end.y - bend.y, end.x - bend.x);
    const barb = (turn) => [end.x - look.size * 0.6 * Math.cos(angle + turn), end.y - look.size * 0.6 * Math.sin(angle + turn)];
    stroke(context, look.accent, look.size / 7, [], () => {
      context.moveTo(...barb(0.5));
      context.lineTo(end.x, end.y);
      context.lineTo(...barb(-0.5));
    });
  }
}
