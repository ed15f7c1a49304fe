// The slider, marked by rule, and the transport buttons.

import { button, cut, el, fill } from "./dom.js";

/** The ems that a mark needs in full, as "Rule 2", and in short, as "R2". With less, each rule gets a lane. */
const ROOM = { spelled: 4.6, lettered: 2 };
const LETTERS = { "set-aside": "A", start: "S", repair: "Rep", final: "F" };
const lettersOf = (rule) => LETTERS[rule] ?? `R${cut(rule, 3)}`;
const ICONS = {
  back: "M10.5 2.5 5 8l5.5 5.5 1.4-1.4L7.8 8l4.1-4.1z",
  play: "M4 2.5v11L13 8z",
  pause: "M4 3h3v10H4zM9 3h3v10H9z",
  next: "M5.5 2.5 11 8l-5.5 5.5-1.4-1.4L8.2 8 4.1 3.9z",
};

function svg(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  return fill(node, children);
}

const icon = (name) => svg("svg", { viewBox: "0 0 16 16", class: "es-icon" }, svg("path", { d: ICONS[name] }));

export class Timeline {
  constructor(player, ...modes) {
    const control = (name, title, action) => {
      const node = button(icon(name), title, () => player.changes.afterwards(action), name);
      node.setAttribute("aria-label", title);
      return node;
    };
    this.player = player;
    this.playButton = control("play", "Play or pause (Space)", () => this.togglePlay());
    this.nextButton = button(["Next", icon("next")], "The next step (→)", () => player.changes.afterwards(() => player.next()), "next");
    this.nextButton.classList.add("es-primary");
    this.slider = el("input.slider", { type: "range", "aria-label": "Step", "data-testid": "slider" });
    this.slider.oninput = () => player.go(Number(this.slider.value));
    this.marks = el(".marks", { "data-testid": "marks" });
    this.phases = el(".phases", { "data-testid": "phases" });
    this.element = el(
      "footer.timeline",
      el(".group.transport", control("back", "Back (←)", () => player.back()), this.nextButton, this.playButton),
      el(".track", this.phases, this.marks, this.slider),
      el(".group.modes", modes),
    );
    this.width = 50;
    this.resizing = new ResizeObserver(() => {
      this.width = this.marks.clientWidth / parseFloat(getComputedStyle(this.marks).fontSize);
      this.show(player.step, this.known);
    });
    this.resizing.observe(this.slider);
  }

  destroy() {
    this.togglePlay(false);
    this.resizing.disconnect();
  }

  load() {
    this.togglePlay(false);
    this.signature = null;
    this.slider.min = this.player.outline.first;
  }

  togglePlay(playing = !this.timer) {
    const { player } = this;
    clearTimeout(this.timer);
    this.timer = null;
    fill(this.playButton, icon(playing ? "pause" : "play"));
    if (!playing) return;
    if (player.byHand.isHomework) return this.togglePlay(false);
    if (player.atTheEnd) player.go(player.outline.first);
    const tick = () => {
      if (player.frame) player.next();
      if (player.atTheEnd) return this.togglePlay(false);
      this.timer = setTimeout(tick, 1000 / player.more.speed);
    };
    this.timer = setTimeout(tick, 500 / player.more.speed);
  }

  /** By hand hides the rules after step `known`, and how many steps are left, as that would give the final step away. */
  show(step, known) {
    const { outline, notes } = this.player;
    const last = Math.min(outline.last, known + 1);
    const fired = last === outline.last ? outline.fired : outline.fired.slice(0, last - outline.first + 1);
    if (this.slider.max !== String(last)) this.slider.max = last;
    this.slider.value = step;
    this.nextButton.classList.toggle("es-spent", this.player.atTheEnd);
    const room = this.width / Math.max(1, fired.length - 1);
    const lettered = room >= ROOM.lettered;
    const signature = JSON.stringify([known, last, this.width, Object.keys(notes), outline.broken?.length]);
    if (signature !== this.signature) fill(this.marks, lettered ? this.letters(fired, known, room >= ROOM.spelled) : this.lanes(fired, known));
    if (signature !== this.signature) fill(this.phases, this.bands(last, known));
    Object.assign(this, { signature, known });
    if (lettered) [...this.marks.children].forEach((mark, at) => mark.classList.toggle("es-now", outline.first + at === step));
  }

  /** A band over the steps of each phase. It begins half way from the step before. */
  bands(last, known) {
    const { first, phases } = this.player.outline;
    const begun = phases.flatMap((phase, at) => (phase !== phases[at - 1] && first + at <= Math.min(last, known) ? [[first + at, phase]] : []));
    const share = (step) => (step > last ? 1 : Math.max(0, step - 0.5 - first) / Math.max(1, last - first));
    return begun.map(([step, phase], at) => {
      const width = share(begun[at + 1]?.[0] ?? Infinity) - share(step);
      const node = el("span.phase", { title: `Phase ${phase}, from step ${step}` }, width * this.width < 4 ? String(phase) : `Phase ${phase}`);
      node.style.width = `${100 * width}%`;
      return node;
    });
  }

  letters(fired, known, spelled) {
    const { outline, notes } = this.player;
    return fired.map((rule, at) => {
      const index = outline.first + at;
      const broken = index <= known && outline.broken?.includes(index);
      const name = LETTERS[rule] ? rule[0].toUpperCase() + rule.slice(1) : `Rule ${rule}`;
      const letter = index > known ? "?" : spelled ? cut(name, 9) : lettersOf(rule);
      const title = `Step ${index}${index > known ? "" : `: ${name}`}${broken ? ", an invariant fails" : ""}${outline.forks.includes(index) && index <= known ? ", forked" : ""}${index === outline.changed ? ", the first that changed" : ""}`;
      const node = el(`span.letter${broken ? ".broken" : ""}`, { title }, letter, broken && (spelled ? " ✗" : "✗"), outline.forks.includes(index) && index <= known && "*", index === outline.changed && el("b.changed", "Δ"), notes[index] && "•");
      node.style.left = `${(100 * at) / Math.max(1, fired.length - 1)}%`;
      node.onclick = () => this.player.go(index);
      return node;
    });
  }

  /** A long run gets one lane for each rule that fires, so height tells the rules apart. */
  lanes(fired, known) {
    const { first, broken, changed } = this.player.outline;
    const columns = new Map();
    const mark = (lane, at) => columns.set(lane, (columns.get(lane) ?? new Set()).add(Math.round((1000 * at) / (fired.length - 1))));
    fired.forEach((rule, at) => first + at <= known && !["start", "set-aside", "final"].includes(rule) && mark(lettersOf(rule), at));
    broken?.forEach((index) => index <= known && this.player.has(index) && mark("✗", index - first));
    if (changed !== null && changed <= known) mark("Δ", changed - first);
    return [...columns.keys()].sort().map((lane) => {
      const ticks = svg("path", { d: [...columns.get(lane)].map((x) => `M${x} 0v1`).join("") });
      const chart = svg("svg", { viewBox: "0 0 1000 1", preserveAspectRatio: "none" }, ticks);
      return el(`.lane${lane === "✗" ? ".broken" : ""}`, el("small", lane), chart);
    });
  }
}
