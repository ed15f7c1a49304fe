// The graph's text. Each label is given a place that nothing else has, and all are painted over the vis-network.
// A box is {x, y, width, height}, about its centre.

import { isolated } from "../direction.js";

export const covers = (box, { x, y }) => 2 * Math.abs(x - box.x) <= box.width && 2 * Math.abs(y - box.y) <= box.height;
export const grown = ({ x, y, width, height }, by) => ({ x, y, width: width + 2 * by, height: height + by });
const meet = (one, other) => 2 * Math.abs(one.x - other.x) < one.width + other.width && 2 * Math.abs(one.y - other.y) < one.height + other.height;
/** The rings of places that are tried round a point that is taken. */
const RINGS = 14;

export class Labels {
  constructor(look) {
    Object.assign(this, { look, taken: [], written: [] });
  }

  /** The size of a text with its backing, at `share` of the type. */
  measure(text, share, weight) {
    const { size, ruler } = this.look;
    return { text, share, weight, width: size * (ruler.ems(text, share, weight) + 0.55 * share), height: size * share * 1.3 };
  }

  reserve(box) {
    this.taken.push(box);
  }

  /** label: what `measure` gave, with {x, y, color} and perhaps {fill, border}. */
  write(label) {
    this.written.push(label);
    if (label.fill) this.reserve(label);
  }

  /** The box, moved sideways onto the canvas. */
  within(box) {
    const room = Math.max(0, (this.look.width - box.width) / 2 - 1);
    return { ...box, x: Math.max(-room, Math.min(room, box.x)) };
  }

  touches(box) {
    return this.taken.some((other) => meet(box, other));
  }

  isFree(box) {
    const { width, height } = this.look;
    return 2 * Math.abs(box.x) + box.width <= width && 2 * Math.abs(box.y) + box.height <= height && !this.touches(box);
  }

  /** The free place for a box that is nearest to where it stands, up to `rings` steps away, or undefined. */
  nearestFree(box, rings = RINGS) {
    for (let ring = 0; ring <= rings; ring++) {
      const count = Math.max(1, Math.min(24, 8 * ring));
      for (let at = 0; at < count; at++) {
        const [angle, distance] = [(2 * Math.PI * at) / count, ring * this.look.size * 0.7];
        const moved = this.within({ ...box, x: box.x + distance * Math.sin(angle), y: box.y - distance * Math.cos(angle) });
        if (this.isFree(grown(moved, 1))) return moved;
      }
    }
    return undefined;
  }

  /** The good `inHand` is outlined. */
  paint(context, inHand) {
    const { size, ruler, accent } = this.look;
    Object.assign(context, { textAlign: "center", textBaseline: "middle" });
    context.setLineDash([]);
    let font = null;
    for (const { text, share, weight, x, y, width, height, color, fill, border, good } of this.written) {
      if (fill) {
        Object.assign(context, { fillStyle: fill, strokeStyle: good === inHand ? accent : (border ?? fill), lineWidth: good === inHand ? 3 : 1 });
        context.beginPath();
        context.roundRect(x - width / 2, y - height / 2, width, height, size * share * 0.3);
        context.fill();
        if (border) context.stroke();
      }
      if (font !== ruler.font(share, weight)) context.font = font = ruler.font(share, weight);
      context.fillStyle = color;
      context.fillText(isolated(text), x, y + size * share * 0.05);
    }
  }
}
