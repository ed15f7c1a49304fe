// The graph's text, painted over the vis-network so that labels can step aside for each other.

const ALONG_THE_EDGE = [0.5, 0.38, 0.62, 0.28, 0.72, 0.2, 0.8];

export class Labels {
  constructor(context, look) {
    Object.assign(this, { context, look, taken: [] });
    context.textAlign = "center";
    context.textBaseline = "middle";
  }

  setFont(size, style = "") {
    this.context.font = `${style} ${size}px ${this.look.font}`;
    this.size = size;
  }

  box(text, x, y) {
    const width = this.context.measureText(text).width + 6;
    return { left: x - width / 2, top: y - this.size * 0.58, width, height: this.size * 1.16 };
  }

  write(text, x, y, color, backed) {
    const box = this.box(text, x, y);
    if (backed) {
      this.context.fillStyle = this.look.paper;
      this.context.beginPath();
      this.context.roundRect(box.left, box.top, box.width, box.height, 4);
      this.context.fill();
    }
    this.context.fillStyle = color;
    this.context.fillText(text, x, y + this.size * 0.05);
    this.taken.push(box);
  }

  /** Her name, a second ring if she is a source, and captions on the side away from the centre. */
  node({ x, y }, radius, { name, source, color, ring, captions }, halfWidth) {
    const { context, look } = this;
    if (source) {
      context.strokeStyle = ring;
      context.lineWidth = Math.max(1, radius / 13);
      context.setLineDash([]);
      context.beginPath();
      context.arc(x, y, radius * 1.2, 0, 2 * Math.PI);
      context.stroke();
    }
    this.setFont(radius, "600");
    this.setFont(Math.min(radius, (1.55 * radius * radius) / context.measureText(name).width), "600");
    this.write(name, x, y, color);
    this.taken.push({ left: x - radius, top: y - radius, width: 2 * radius, height: 2 * radius });
    const away = y < -1 ? -1 : 1;
    captions.forEach(({ text, quiet }, line) => {
      this.setFont(look.size * (quiet ? 0.86 : 0.95));
      const room = halfWidth - this.box(text, 0, 0).width / 2;
      const offset = radius * 1.25 + look.size * (0.75 + 1.1 * line);
      this.write(text, Math.max(-room, Math.min(room, x)), y + away * offset, quiet ? look.quiet : look.ink, true);
    });
  }

  /** At the first place along the edge where it covers nothing, or else where it covers least. Returns its box. */
  edge(curve, text, color, size, bold) {
    this.setFont(size, bold ? "700" : "");
    const places = ALONG_THE_EDGE.map((share) => curve.getPoint(share));
    const covered = places.map(({ x, y }) => this.overlap(this.box(text, x, y)));
    const { x, y } = places[covered.indexOf(Math.min(...covered))];
    this.write(text, x, y, color, true);
    return this.box(text, x, y);
  }

  overlap(box) {
    const shared = (one, oneSize, other, otherSize) =>
      Math.max(0, Math.min(one + oneSize, other + otherSize) - Math.max(one, other));
    return this.taken.reduce(
      (sum, other) =>
        sum + shared(box.left, box.width, other.left, other.width) * shared(box.top, box.height, other.top, other.height),
      0,
    );
  }
}
