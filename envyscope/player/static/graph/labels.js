// The graph's text, painted over the vis-network so that labels can step aside for each other and for other edges.

import { isolated } from "../direction.js";

const ALONG_THE_EDGE = [0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73, 0.2, 0.8];
/** What it costs a weight to lie on another edge, against a full overlap with another label at 1. */
const CROSSING = 0.02;

const shared = (one, oneSize, other, otherSize) => Math.max(0, Math.min(one + oneSize, other + otherSize) - Math.max(one, other));
export const covers = (box, { x, y }) => x >= box.left && x <= box.left + box.width && y >= box.top && y <= box.top + box.height;
const grown = ({ left, top, width, height }, by) => ({ left: left - by, top: top - by / 2, width: width + 2 * by, height: height + by });

export class Labels {
  constructor(context, look) {
    Object.assign(this, { context, look, taken: [] });
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.setLineDash([]);
  }

  setFont(size, weight = "") {
    const font = `${weight} ${size}px ${this.look.font}`;
    if (font !== this.font) this.context.font = font;
    Object.assign(this, { font, size });
  }

  box(text, x, y) {
    const width = this.context.measureText(text).width + this.size * 0.45;
    return { left: x - width / 2, top: y - this.size * 0.62, width, height: this.size * 1.24 };
  }

  write(text, x, y, color, { fill, border } = {}) {
    const { context } = this;
    if (fill) {
      const box = this.box(text, x, y);
      Object.assign(context, { fillStyle: fill, strokeStyle: border ?? fill, lineWidth: 1 });
      context.beginPath();
      context.roundRect(box.left, box.top, box.width, box.height, this.size * 0.3);
      context.fill();
      if (border) context.stroke();
      this.taken.push(box);
    }
    context.fillStyle = color;
    context.fillText(isolated(text), x, y + this.size * 0.05);
  }

  /** Her name, and a second ring if she is a source. */
  node({ x, y }, radius, { name, source, faded, color, ring }) {
    const { context } = this;
    if (source) {
      Object.assign(context, { strokeStyle: ring, lineWidth: Math.max(1, radius / 13) });
      context.beginPath();
      context.arc(x, y, radius * 1.2, 0, 2 * Math.PI);
      context.stroke();
    }
    this.setFont(radius * Math.min(1, 2.6 / name.length), "600");
    if (this.size > 4) this.write(name, x, y, color);
    if (!faded) this.taken.push({ left: x - radius, top: y - radius, width: 2 * radius, height: 2 * radius });
  }

  /** As many of {goods: [{text, lit}], count} as fit in `room`, centred on x but kept on the canvas. Returns the centre. */
  goods({ goods, count }, x, y, room) {
    const { look } = this;
    this.setFont(look.size * 0.86);
    const widthOf = (text) => this.box(text, 0, 0).width + 2;
    const row = [];
    let used = 0;
    for (const good of goods) {
      const spare = row.length + 1 < count ? widthOf("+9") : 0;
      if (used + widthOf(good.text) + spare > room) break;
      row.push(good);
      used += widthOf(good.text);
    }
    if (row.length < count) row.push({ text: row.length ? `+${count - row.length}` : `${count} good${count > 1 ? "s" : ""}`, bare: true });
    const total = row.reduce((sum, { text }) => sum + widthOf(text), 0);
    const centre = this.onCanvas(x, total);
    let left = centre - total / 2;
    for (const { text, lit, bare } of row) {
      const backing = lit ? { fill: look.acted, border: look.shift } : { fill: look.paper, border: bare ? null : look.faint };
      this.write(text, left + widthOf(text) / 2, y, bare ? look.quiet : look.ink, backing);
      left += widthOf(text);
    }
    return { x: centre, y };
  }

  note(text, x, y, color) {
    this.setFont(this.look.size * 0.82);
    this.write(text, this.onCanvas(x, this.box(text, 0, 0).width), y, color, { fill: this.look.paper });
  }

  onCanvas(x, width) {
    const room = Math.max(0, (this.look.width - width) / 2 - 1);
    return Math.max(-room, Math.min(room, x));
  }

  /**
   * At the place along `curve` that is clearest of other labels and of the points of other edges. One that would touch
   * another label wherever it went is left out, unless it is `bold`. Returns its box, or null.
   */
  weight(curve, text, { color, size, bold, border }, others) {
    this.setFont(size, bold ? "700" : "");
    const { width, height } = this.box(text, 0, 0);
    let best = null;
    for (const share of ALONG_THE_EDGE) {
      const { x, y } = curve.getPoint(share);
      const box = { left: x - width / 2, top: y - height / 2, width, height };
      const [near, touching] = [grown(box, size * 0.9), this.overlap(grown(box, size * 0.15))];
      const cost = this.overlap(near) + (touching ? 1 : 0) + CROSSING * others.filter((point) => covers(near, point)).length;
      if (!best || cost < best.cost) best = { x, y, box, cost, touching };
      if (!cost) break;
    }
    if (best.touching && !bold) return null;
    this.write(text, best.x, best.y, color, { fill: this.look.paper, border });
    return best.box;
  }

  overlap(box) {
    const area = (other) => shared(box.left, box.width, other.left, other.width) * shared(box.top, box.height, other.top, other.height);
    return this.taken.reduce((sum, other) => sum + area(other), 0) / (box.width * box.height);
  }
}
