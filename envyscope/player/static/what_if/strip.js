// The strip: the whole range of one value, cut into stretches in which the run is the same.

import { button, el, fill, refresh } from "../dom.js";

/** Ems that a letter takes, at most. */
const LETTER = 0.52;
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
/** More letters than this are explained only when they are pointed at. */
const MOST_EXPLAINED = 6;

/** Only to place the marker. */
function roughly(text) {
  const [top, bottom = 1] = text.split("/");
  return top / bottom;
}

export class Strip {
  /** onPick(value) hears a click or a drag; onAsk(how) is for a large instance's buttons. */
  constructor({ onPick, onAsk }) {
    Object.assign(this, { onAsk, points: [], lettered: [], value: "0" });
    [this.title, this.stretches, this.numbers, this.reading] = [el(".strip-title"), el(".stretches"), el(".strip-numbers"), el("p.strip-reading")];
    this.marker = el(".strip-marker");
    this.track = el(".strip-track", this.stretches, this.numbers, this.marker);
    this.element = el(".strip", this.title, el(".strip-body", this.track, this.reading));
    const pick = (event) => this.pointAt(event).value !== this.picked && onPick((this.picked = this.pointAt(event).value));
    this.track.addEventListener("pointerdown", (event) => {
      if (!this.points.length) return;
      this.track.setPointerCapture(event.pointerId);
      this.picked = null;
      pick(event);
    });
    this.track.addEventListener("pointermove", (event) => {
      if (this.track.hasPointerCapture(event.pointerId)) pick(event);
      if (this.points.length) this.read(this.pointAt(event));
    });
    this.track.addEventListener("pointerleave", () => this.read(null));
    this.resizing = new ResizeObserver(() => this.draw());
    this.resizing.observe(this.track);
  }

  pointAt({ clientX }) {
    const { left, width } = this.track.getBoundingClientRect();
    return this.points[Math.max(0, Math.min(this.points.length - 1, Math.floor((this.points.length * (clientX - left)) / width)))];
  }

  /** `strip` is the host's reply, or null while that is awaited. */
  load(strip) {
    this.strip = strip;
    this.points = strip?.stretches.flatMap((stretch) => stretch.points.map((point) => ({ ...point, stretch }))) ?? [];
    if (strip) fill(this.title, strip.title);
    this.draw();
  }

  draw() {
    const { strip, points } = this;
    this.element.dataset.status = strip?.status ?? "working";
    this.ems = this.track.clientWidth / parseFloat(getComputedStyle(this.stretches).fontSize);
    this.lettered = [];
    if (strip?.status === "waits") fill(this.stretches, button("Try other values", "This instance is large, so it may take a while", () => this.onAsk("now"), "sweep-now"));
    else if (points.length) fill(this.stretches, strip.stretches.map((stretch) => this.stretchOf(stretch)));
    else if (strip) refresh(this.stretches, el("span.quiet", `Trying other values: ${strip.tried} of ${strip.count}`), button("Stop", null, () => this.onAsk("stop")));
    else fill(this.stretches, el("span.quiet", "Trying other values…"));
    this.mark(this.value);
  }

  /** A stretch with no room for its label gets a letter, which the line below explains. */
  stretchOf({ label, points }) {
    const room = (this.ems * points.length) / this.points.length - 0.6;
    const longestWord = Math.max(...label.split(" ").map(({ length }) => length));
    const fits = label.length * LETTER <= 1.7 * room && longestWord * LETTER <= room;
    const flags = points.map(({ broken, forced }) => el(`i${broken ? ".is-broken" : forced ? ".is-forced" : ""}`));
    const attributes = { style: `flex: ${points.length} 1 0`, title: label, "aria-label": label, "data-first": points[0].value, "data-last": points.at(-1).value };
    return el(".stretch", attributes, el("span", fits ? label : this.letterFor(label)), el(".strip-flags", flags));
  }

  letterFor(label) {
    if (!this.lettered.includes(label)) this.lettered.push(label);
    return LETTERS[this.lettered.indexOf(label)];
  }

  /** Puts the marker at the cell's value, and numbers the stretches' ends where there is room. */
  mark(value) {
    const { points } = this;
    this.value = value;
    const top = points.length && roughly(points.at(-1).value);
    this.isBeyond = !(roughly(value) <= top);
    this.marker.hidden = !points.length || this.isBeyond;
    const shareOf = (text) => ((roughly(text) / top) * (points.length - 1) + 0.5) / points.length;
    const ends = this.strip?.stretches.flatMap((stretch) => [stretch.points[0].value, stretch.points.at(-1).value]) ?? [];
    const placed = [];
    for (const text of points.length ? [...(this.isBeyond ? [] : [value]), points[0].value, points.at(-1).value, ...ends] : []) {
      const isClear = (other) => Math.abs(shareOf(other) - shareOf(text)) * this.ems > ((other.length + text.length) / 2) * 0.6 + 0.3;
      if (placed.every(isClear)) placed.push(text);
    }
    fill(this.numbers, placed.map((text) => el(text === value ? "b" : "span", { style: `left: ${100 * shareOf(text)}%` }, text)));
    if (points.length) this.marker.style.left = `${100 * shareOf(value)}%`;
    this.read(null);
  }

  read(point) {
    const { points } = this;
    const key = (kind, words) => points.some((each) => each[kind]) && el("span.key", el(`i.is-${kind}`), words);
    const trouble = point && [point.forced && " It is outside the algorithm's class.", point.broken && " The promise breaks."];
    const words = point ? [el("b", `At ${point.value}: `), `${point.stretch.label}. It ends at α = ${point.alpha}.`, trouble] : `Only these ${points.length} values were tried${this.isBeyond ? ", and yours is beyond them" : ""}.`;
    const letters = this.lettered.length > MOST_EXPLAINED ? el("span", "Point at a letter for its run.") : this.lettered.map((label, at) => el("span", el("b", `${LETTERS[at]}: `), label));
    if (point) this.reading.style.minHeight = `${this.reading.offsetHeight}px`; // or the strip would move under the pointer
    else this.reading.style.removeProperty("min-height");
    fill(this.reading, points.length > 0 && [!point && letters, el("span", words), key("forced", "outside the class"), key("broken", "the promise breaks")]);
  }
}
