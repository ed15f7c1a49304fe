// All runs: the timeline unfolded into a map of every state that a legal run reaches. A click goes there.

import { button, el, fill, refresh } from "../dom.js";
import { term } from "../terms.js";
import { drawMap, isMixed } from "./drawing.js";

/** The map's type is 13 pixels. It is drawn between these shares of the player's, and scrolls if it does not fit. */
const [TYPE, SMALLEST, LARGEST] = [13, 0.72, 1.15];
const EFX = "Any envy ends once the envied bundle loses one good, whichever it is.";
const ALPHA_EFX = "Weaker than EFX: everyone has at least the share α of what any other bundle, less a good, is worth to her.";
const IDLE = "Click a state, a step or an end to go there. Point at a line to see what moves.";

export class AllRuns {
  constructor(player) {
    Object.assign(this, { player, map: null, searches: true, isCurrent: false });
    [this.headline, this.actions, this.scroller, this.aside] = [el("p.map-headline", { role: "status" }), el(".group"), el(".map-scroller"), el(".map-aside")];
    this.reading = el("p.map-reading.quiet", IDLE);
    const body = el(".map-body", this.scroller, this.aside);
    this.element = el(".map", { hidden: "", "data-testid": "map" }, el(".map-top", this.headline, this.actions), body, this.reading);
    body.addEventListener("click", ({ target }) => this.choose(target));
    body.addEventListener("keydown", (event) => event.key === "Enter" && event.target instanceof SVGElement && this.choose(event.target));
    for (const kind of ["pointerover", "focusin"]) body.addEventListener(kind, ({ target }) => this.read(target));
    body.addEventListener("pointerleave", () => fill(this.reading, IDLE));
    this.resizing = new ResizeObserver(() => this.fit());
    this.resizing.observe(this.scroller);
  }

  get isOpen() {
    return !this.element.hidden;
  }

  toggle(open = !this.isOpen) {
    const { player } = this;
    if (open === this.isOpen || (open && player.byHand.on)) return;
    if (open) player.whatIf.close();
    this.element.hidden = !open;
    player.root.classList.toggle("es-mapping", open);
    player.stage.element.classList.toggle("es-short", open);
    this.searches = true;
    if (open) this.ask();
    player.resized();
    if (open) this.element.scrollIntoView({ block: "nearest" }); // on a phone
  }

  /** The old picture stays while the same map is awaited for another of its runs. */
  load(outline, continues) {
    this.isCurrent = false;
    if (!continues || !this.isOpen) this.clear();
  }

  clear(words = "Finding every legal run…") {
    this.map = null;
    for (const part of [this.actions, this.scroller, this.aside]) fill(part);
    fill(this.headline, words);
  }

  ask() {
    const { player } = this;
    Object.assign(this, { isCurrent: true, askedAt: player.step });
    player.host.send({ kind: "map", step: player.step, searches: this.searches });
  }

  /** The host has no map to give. */
  refuse(text) {
    this.clear(text);
  }

  take(map) {
    const { picture, searching } = map;
    const focused = this.element.contains(document.activeElement) && document.activeElement.dataset.node;
    this.map = map;
    const { counts, verdict, fairness, choice } = picture.headline;
    const isBroken = picture.broken.length > 0;
    fill(this.headline, el("b", counts), " ", el(isBroken ? "b.bad" : "span", verdict), ` ${fairness} `, choice && el("b.map-choice", choice));
    refresh(this.actions, searching && button(this.searches ? "Stop" : "Search on", null, () => this.setSearching(!this.searches), "map-stop"), this.wayToTheWorst(picture));
    this.drawing = drawMap(picture, [0, ...map.path]);
    fill(this.scroller, this.drawing);
    fill(this.aside, this.faults(picture), this.listedEnds(picture), this.legend(picture));
    this.element.dataset.complete = picture.complete;
    this.ringed = null;
    this.fit();
    this.ring();
    if (focused) this.element.querySelector(`[data-node="${focused}"]`)?.focus();
    if (searching && this.searches && this.isOpen) queueMicrotask(() => this.ask());
  }

  setSearching(on) {
    this.searches = on;
    this.ask();
  }

  wayToTheWorst({ ends, broken }) {
    if (broken.length) return button("Show a run that breaks", "A shortest one", () => this.showFault(0), "map-worst");
    const differ = new Set(ends.map(({ alpha }) => alpha)).size > 1;
    return differ && button("Go to the worst", "An end with the least α", () => this.goTo(this.map.picture.ends[0].node), "map-worst");
  }

  faults({ broken }) {
    return broken.map(({ text, step }, at) => el("button.map-fault", { type: "button", onclick: () => this.showFault(at) }, `✗ Step ${step}: ${text}`));
  }

  listedEnds({ ends, ends_left_out: leftOut }) {
    const line = (end) => el("button.map-end", { type: "button", "data-node": end.node, "data-end": end.node, "data-alpha": end.alpha }, el(`b${end.is_efx ? "" : ".falls-short"}`, end.fairness, end.is_broken && " ✗"), ` ${end.values}`);
    const listed = ends.filter(({ at }) => !at);
    return listed.length > 0 && el("div", el("b", "Ends, the worst first"), listed.map(line), leftOut > 0 && el("p.quiet", `And ${leftOut.toLocaleString("en")} more.`));
  }

  legend(picture) {
    const { promises } = this.player.outline.algorithm;
    const key = (kind, words) => el("li", el(`i.map-key.${kind}`), words);
    return el(
      "ul.map-legend",
      key("is-run", "the run on screen"),
      isMixed(picture) ? [key("efx-always", "ends EFX from here"), key("efx-never", "cannot end EFX"), key("efx-open", "not yet decided")] : key("efx-open", "a state"),
      picture.broken.length > 0 && key("is-fault", "something breaks here"),
      picture.edges.some(({ label }) => label) && el("li", "A box says which goods go to whom."),
      el("li.map-terms", term("efx", "EFX", EFX), ": no envy but for any one good. ", term("alpha", "α-EFX", ALPHA_EFX), ` is weaker. The algorithm promises ${promises}.`),
      !picture.is_whole && el("li", "Only the branches near this step are drawn. … marks a state with more."),
    );
  }

  fit() {
    if (!this.map || !this.isOpen) return;
    const { width, height } = this.map.picture;
    const unit = parseFloat(getComputedStyle(this.element).fontSize) / TYPE;
    const room = Math.min((this.scroller.clientWidth - 2) / width, (this.scroller.clientHeight - 4) / height);
    const scale = Math.max(SMALLEST * unit, Math.min(LARGEST * unit, room));
    Object.assign(this.drawing.style, { width: `${width * scale}px`, height: `${height * scale}px` });
  }

  /** At each step. A large map is drawn round the step, so it is asked for again. */
  show() {
    if (!this.isOpen) return;
    if (!this.isCurrent || (this.map && !this.map.picture.is_whole && this.askedAt !== this.player.step)) this.ask();
    else if (this.map) this.ring();
  }

  ring() {
    const node = this.drawing.querySelector(`[data-node="${this.map.path[this.player.step]}"]`);
    if (node === this.ringed) return;
    this.ringed?.removeAttribute("aria-current");
    node?.setAttribute("aria-current", "step");
    this.ringed = node;
    if (!node) return;
    const [at, box] = [node.querySelector("circle"), this.scroller].map((each) => each.getBoundingClientRect());
    if (at.top < box.top || at.bottom > box.bottom) this.scroller.scrollTop += at.top - box.top - box.height / 2;
    if (at.left < box.left || at.right > box.right) this.scroller.scrollLeft += at.left - box.left - box.width / 2;
  }

  /** The edge or the node that an element stands for. */
  subjectOf(target) {
    const { edge, node } = target.closest("[data-edge], [data-node]")?.dataset ?? {};
    return { edge: this.map?.picture.edges.find(({ id }) => id === Number(edge)), node: node && Number(node) };
  }

  read(target) {
    const { edge, node } = this.subjectOf(target);
    const about = node && target.closest("[data-node]").getAttribute("aria-label");
    fill(this.reading, edge ? el("span.pointed", el("b", `${edge.rule}: `), `${edge.text}.`) : about ? el("span.pointed", about) : IDLE);
  }

  choose(target) {
    const { edge, node } = this.subjectOf(target);
    if (edge) this.goTo(edge.target, edge.source);
    else if (node) this.goTo(node);
  }

  goTo(node, source = null) {
    const { player, map } = this;
    const step = map.path.findIndex((each, at) => each === node && (source === null || (map.path[at - 1] ?? 0) === source));
    if (step >= 0 && this.isCurrent && !player.changes.isPending) player.go(step);
    else this.fork({ state: map.names[node], source: map.names[source] ?? "", fault: "" });
  }

  showFault(at) {
    this.fork({ state: this.map.faults[at], source: "", fault: this.map.picture.broken[at].kind });
  }

  fork(place) {
    this.player.changes.ask({ kind: "fork", ...place });
  }
}
