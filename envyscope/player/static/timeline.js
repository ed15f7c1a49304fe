// The slider, marked by rule, and the transport buttons.

import { button, cut, el, fill } from "./dom.js";

const MOST_LETTERED = 45;
const MOST_SPELLED_OUT = 10;
const SPEEDS = [0.25, 0.5, 1, 2, 5, 20];
const LETTERS = { "set-aside": "A", start: "S", repair: "R", final: "F" };
const ICONS = {
  first: "M3 3h2v10H3zM13 3v10L6 8z",
  back: "M10.5 2.5 5 8l5.5 5.5 1.4-1.4L7.8 8l4.1-4.1z",
  play: "M4 2.5v11L13 8z",
  pause: "M4 3h3v10H4zM9 3h3v10H9z",
  next: "M5.5 2.5 11 8l-5.5 5.5-1.4-1.4L8.2 8 4.1 3.9z",
  last: "M11 3h2v10h-2zM3 3v10l7-5z",
};

function svg(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  return fill(node, children);
}

const icon = (name) => svg("svg", { viewBox: "0 0 16 16", class: "es-icon" }, svg("path", { d: ICONS[name] }));

export class Timeline {
  constructor(player) {
    const { first, last, total } = player.outline;
    const control = (name, title, action) => {
      const node = button(icon(name), title, action, name);
      node.setAttribute("aria-label", title);
      return node;
    };
    this.player = player;
    this.playButton = control("play", "Play or pause (Space)", () => this.togglePlay());
    this.slider = el("input.slider", { type: "range", min: first, max: last, "aria-label": "Step", "data-testid": "slider" });
    this.slider.oninput = () => player.go(Number(this.slider.value));
    this.typed = el("input.goto", { type: "number", min: first, max: last, "aria-label": "Go to step", "data-testid": "goto" });
    this.typed.onchange = () => this.typed.value !== "" && player.go(Math.round(this.typed.value));
    this.typed.addEventListener("keydown", (event) => event.key === "Enter" && this.typed.blur());
    this.speed = el("select", { "aria-label": "Speed", title: "Steps a second" }, SPEEDS.map((speed) => el("option", { value: speed }, `${speed}/s`)));
    this.speed.value = 1;
    this.marks = el(".marks", { "data-testid": "marks" });
    this.element = el(
      "footer.timeline",
      el(
        ".group",
        control("first", "First step (Home)", () => player.go(first)),
        control("back", "Back (←)", () => player.back()),
        this.playButton,
        control("next", "Next (→)", () => player.next()),
        control("last", "Last step (End)", () => player.go(last)),
      ),
      this.speed,
      el(".track", this.marks, this.slider),
      el("label.counter", "Step ", this.typed, ` of ${total.toLocaleString("en")}`),
      player.host.showCharts && el("button.button.to-charts", { type: "button", onclick: player.host.showCharts }, "Charts ↓"),
    );
  }

  togglePlay(playing = !this.timer) {
    const { player } = this;
    clearTimeout(this.timer);
    this.timer = null;
    fill(this.playButton, icon(playing ? "pause" : "play"));
    if (!playing) return;
    if (player.step === player.outline.last) player.go(player.outline.first);
    const tick = () => {
      if (player.shown?.frame.index === player.step) player.next();
      if (player.step === player.outline.last && !player.predictor.waiting) return this.togglePlay(false);
      this.timer = setTimeout(tick, 1000 / this.speed.value);
    };
    this.timer = setTimeout(tick, 500 / this.speed.value);
  }

  /** Rules after step `known` are hidden, for Predict. */
  show(step, known) {
    this.slider.value = this.typed.value = step;
    const { outline, notes } = this.player;
    const lettered = outline.fired.length <= MOST_LETTERED;
    const signature = JSON.stringify([known, lettered && step, Object.keys(notes), outline.broken?.length]);
    if (signature !== this.signature) fill(this.marks, lettered ? this.letters(step, known) : this.lanes(known));
    this.signature = signature;
  }

  letters(step, known) {
    const { outline, notes } = this.player;
    const spelled = outline.fired.length <= MOST_SPELLED_OUT && innerWidth > 1100;
    return outline.fired.map((rule, at) => {
      const index = outline.first + at;
      const broken = index <= known && outline.broken?.includes(index);
      const name = LETTERS[rule] ? rule[0].toUpperCase() + rule.slice(1) : `Rule ${rule}`;
      const letter = index > known ? "?" : spelled ? cut(name, 9) : (LETTERS[rule] ?? cut(rule, 3));
      const title = `Step ${index}${index > known ? "" : `: ${name}`}${broken ? ", an invariant fails" : ""}${index === outline.fork ? ", forked" : ""}`;
      const node = el(`span.letter${index === step ? ".now" : ""}${broken ? ".broken" : ""}`, { title }, letter, broken && (spelled ? " ✗" : "✗"), index === outline.fork && "*", notes[index] && "•");
      node.style.left = `${(100 * at) / Math.max(1, outline.fired.length - 1)}%`;
      node.onclick = () => this.player.go(index);
      return node;
    });
  }

  /** A long run gets one lane for each rule that fires, so height tells the rules apart. */
  lanes(known) {
    const { fired, first, broken } = this.player.outline;
    const columns = new Map();
    const mark = (lane, at) => columns.set(lane, (columns.get(lane) ?? new Set()).add(Math.round((1000 * at) / (fired.length - 1))));
    fired.forEach((rule, at) => first + at <= known && !["start", "set-aside", "final"].includes(rule) && mark(LETTERS[rule] ?? rule, at));
    broken?.forEach((index) => index <= known && this.player.has(index) && mark("✗", index - first));
    return [...columns.keys()].sort().map((lane) => {
      const ticks = svg("path", { d: [...columns.get(lane)].map((x) => `M${x} 0v1`).join("") });
      const chart = svg("svg", { viewBox: "0 0 1000 1", preserveAspectRatio: "none" }, ticks);
      return el(`.lane${lane === "✗" ? ".broken" : ""}`, el("small", cut(lane, 2)), chart);
    });
  }
}
