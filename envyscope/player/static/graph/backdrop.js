// What lies under the edges: the lines of the ranks, the components, the pool's strip, and the trails of moving goods.

import { Labels } from "./labels.js";
import { poolHeight } from "./places.js";

function stroke(context, color, width, dashes, trace) {
  Object.assign(context, { strokeStyle: color, lineWidth: width, lineCap: "round" });
  context.setLineDash(dashes);
  context.beginPath();
  trace();
  context.stroke();
}

/** levels: [{height, text, mark}]. Where two would share a label's room, the earlier has it. */
export function paintLevels(context, look, { level, left }, levels) {
  const labels = new Labels(context, look);
  const labelled = [];
  labels.setFont(look.size * 0.8);
  labels.write("rank", left - look.size * 1.7, look.size * 0.7 - look.height / 2, look.quiet);
  for (const { height, text, mark } of levels) {
    const y = level(height);
    if (labelled.some((other) => Math.abs(other - y) < look.size * 0.9)) continue;
    labelled.push(y);
    stroke(context, mark ? look.accent : height ? look.line : look.quiet, mark || !height ? 1.5 : 1, mark ? [6, 5] : [], () => {
      context.moveTo(left, y);
      context.lineTo(look.width / 2, y);
    });
    labels.write(text, left - look.size * 1.7, y, mark ? look.accent : look.quiet);
  }
}

/** A band behind each group, along the edges inside it. */
export function paintGroups(context, look, { places, radius }, groups, edges) {
  for (const group of groups) {
    const inside = edges.filter(({ from, to, good }) => good === undefined && group.includes(from) && group.includes(to));
    stroke(context, look.group, radius * 3.1, [], () => {
      for (const { from, to } of [...inside, ...group.map((agent) => ({ from: agent, to: agent }))]) {
        context.moveTo(places[from].x, places[from].y);
        context.lineTo(places[to].x + 0.01, places[to].y);
      }
    });
  }
}

export function paintPoolStrip(context, look) {
  const height = poolHeight(look) * 0.85;
  context.fillStyle = look.card;
  context.beginPath();
  context.roundRect(-look.width / 2, look.height / 2 - height, look.width, height, look.size * 0.4);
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
