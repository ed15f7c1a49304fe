// The More menu: going to a step, the speed, Find, changing the rules, and the ways out to other pages.

import { button, el, fill } from "./dom.js";
import { Finder } from "./finder.js";

const SPEEDS = [0.25, 0.5, 1, 2, 5, 20];

export class More {
  constructor(player) {
    this.player = player;
    this.button = button("More ▾", "Go to a step, find one, change the rules, and more", () => this.toggle(), "more");
    this.button.setAttribute("aria-expanded", "false");
    this.typed = el("input.goto", { type: "number", "aria-label": "Go to step", "data-testid": "goto" });
    this.typed.addEventListener("change", () => this.typed.value !== "" && player.go(Math.round(this.typed.value)));
    this.typed.addEventListener("keydown", (event) => event.key === "Enter" && this.typed.blur());
    this.typed.addEventListener("blur", () => (this.typed.value = player.step));
    this.speeds = el("select", { "aria-label": "Speed" }, SPEEDS.map((speed) => el("option", { value: speed }, `${speed} a second`)));
    this.speeds.value = 1;
    [this.total, this.finding, this.rules] = [el("span"), el("section"), el("section.rule-switches")];
    const going = el(
      "section",
      el("h4", "Go to"),
      el(".row", button("First step", "Home", () => player.go(player.outline.first), "first"), button("Last step", "End", () => player.go(player.outline.last), "last")),
      el("label.row", "Step", this.typed, this.total),
      el("label.row", "Play steps at", this.speeds),
    );
    this.menu = el(".menu.more-menu", { hidden: "", "data-testid": "more-menu" }, el("div", going, this.finding), player.host.isLive && el("div", this.rules, this.waysOut()));
    this.element = el(".menu-holder", this.button, this.menu);
  }

  get speed() {
    return Number(this.speeds.value);
  }

  get isOpen() {
    return !this.menu.hidden;
  }

  toggle(open = !this.isOpen) {
    this.menu.hidden = !open;
    this.button.setAttribute("aria-expanded", open);
    this.listening?.abort();
    if (!open) return;
    this.listening = new AbortController();
    document.addEventListener("pointerdown", ({ target }) => this.element.contains(target) || this.toggle(false), { signal: this.listening.signal });
    this.show();
  }

  waysOut() {
    const { player } = this;
    const leave = (action) => () => {
      this.toggle(false);
      player.present(false);
      action();
    };
    const explore = () => player.host.send({ kind: "explore", step: Math.max(0, player.step - player.byHand.waiting) });
    return el(
      "section",
      el("h4", "See more"),
      el(".row", button("Explore this step", "Move its goods about on the Explore page", leave(explore), "explore"), button("Charts ↓", "Charts, the list of steps, and Compare", leave(() => player.host.showCharts()), "charts")),
    );
  }

  /** Its lists can be long, so they are made only while it is open. */
  show() {
    if (!this.isOpen) return;
    const { outline, byHand, step } = this.player;
    if (document.activeElement !== this.typed) Object.assign(this.typed, { min: outline.first, max: outline.last, value: step });
    fill(this.total, byHand.on ? "" : `of ${outline.total.toLocaleString("en")}`);
    this.finding.hidden = byHand.on;
    if (this.drawn === outline) return;
    this.drawn = outline;
    fill(this.finding, el("h4", "Find the step at which"), new Finder(this.player).element);
    const focused = this.rules.contains(document.activeElement) && document.activeElement.dataset.testid;
    fill(this.rules, this.switches(outline));
    if (focused) this.rules.querySelector(`[data-testid="${CSS.escape(focused)}"]`)?.focus();
  }

  switches({ switches, isAltered }) {
    const { player } = this;
    const change = (how, rule = "") => player.changes.ask({ kind: "rules", how, rule, step: player.step });
    const row = ({ id, label, summary, isOn, canRise }) => {
      const box = el("input", { type: "checkbox", checked: isOn ? "" : null, "data-testid": `switch-${id}`, onchange: () => change(box.checked ? "on" : "off", id) });
      const up = button("Move up", `Try ${label} earlier`, () => change("up", id), `up-${id}`);
      return el(".row.spread", el("label", { title: summary }, box, ` ${label}`), Object.assign(up, { disabled: !canRise }));
    };
    const restore = Object.assign(button("Restore the rules", null, () => change("restore"), "restore-rules"), { disabled: !isAltered });
    return [el("h4", "Change rules"), el("p.quiet", "Switch a rule off or move it up, and see what breaks."), switches.map(row), el(".row", restore)];
  }
}
