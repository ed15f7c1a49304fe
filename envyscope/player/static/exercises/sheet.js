// A sheet of exercises, or of their solutions: a list, and then one exercise at a time. The address names which.

import { button, el, fill } from "../dom.js";
import { play } from "../offline/play.js";
import { Record } from "./record.js";
import { ends, howToWork, statement } from "./words.js";

/** `data` comes from exercises/web.py. */
export class Sheet {
  constructor(parent, data) {
    // `opened` keeps each exercise's element and player, so that a look at the list loses no work.
    Object.assign(this, { data, record: new Record(data.id), opened: new Map(), bar: el("nav.root.worksheet.worksheet-bar"), main: el("main") });
    this.below = el(".root.worksheet");
    parent.append(this.bar, this.main, this.below);
    addEventListener("hashchange", () => this.show());
    this.show();
  }

  /** The exercise that is open, counted from 1. 0 is the list. */
  get number() {
    const asked = Number(location.hash.slice(1));
    return this.data.exercises[asked - 1] ? asked : 0;
  }

  show() {
    const { data, number } = this;
    const exercise = data.exercises[number - 1];
    document.body.classList.toggle("es-in-exercise", number > 0);
    if (exercise) this.open(number, exercise);
    else fill(this.main, el(".root.worksheet", this.list()));
    const help = data.idea ? exercise && ends(exercise.ends, data.idea) : howToWork(data.canLeave);
    fill(this.below, help, statement(data.statement, data.caveat));
    this.showBar();
    scrollTo(0, 0);
  }

  list() {
    const { data, record } = this;
    const card = ({ size }, at) => {
      const result = record.results[at + 1];
      const status = result ? el("small.good", `✓ ${result.right} of ${result.steps} at first try`) : el("small.quiet", size);
      return el(`a.exercise${result ? ".solved" : ""}`, { href: `#${at + 1}`, "data-testid": "exercise" }, el("b", `Exercise ${at + 1}`), status);
    };
    const lead = data.idea ? "Each solution has one legal run to step through, and every legal end. All runs shows the other choices." : this.progress();
    return [el("p", { "data-testid": "progress" }, lead), el(".exercises", data.exercises.map(card))];
  }

  progress() {
    const { record, data } = this;
    const all = data.exercises.length;
    const where = record.isKept ? "This browser remembers which." : "This browser will forget that when the page closes.";
    return [el("progress", { max: all, value: record.count }), `${record.count} of ${all} solved. `, el("span.quiet", where)];
  }

  open(number, { run }) {
    const known = this.opened.get(number);
    fill(this.main, known?.element ?? el("div"));
    if (known) return known.player.resized();
    const player = play(this.main.firstChild, run);
    this.opened.set(number, { element: this.main.firstChild, player });
    if (this.data.idea) return null;
    player.root.classList.add("es-homework");
    player.root.classList.toggle("es-nobody-leaves", !this.data.canLeave);
    player.byHand.isHomework = true;
    player.byHand.start();
    player.host.stepped = () => this.stepped(number, player);
    return null;
  }

  stepped(number, { byHand, outline }) {
    const [right, steps] = byHand.score;
    if (byHand.known < outline.last) return;
    this.record.add(number, { steps, right });
    this.showBar();
    scrollTo(0, 0); // to the bar, which says that it is solved
  }

  showBar() {
    const { data, number, record } = this;
    this.bar.hidden = !number;
    if (!number) return;
    const all = data.exercises.length;
    const link = (to, label, testid) => el("a.button", { href: `#${to}`, "data-testid": testid }, label);
    fill(
      this.bar,
      link(0, "‹ List", "to-list"),
      el("b", `${data.name} · Exercise ${number} of ${all}`),
      el("span.spacer", { "data-testid": "status", role: "status" }, record.results[number] && el("b.good", `✓ Solved. ${record.count} of ${all} done.`)),
      button("Rules and terms ↓", null, () => this.below.scrollIntoView({ behavior: "smooth" }), "to-rules"),
      number < all && link(number + 1, "Next exercise ›", "next-exercise"),
    );
  }
}
