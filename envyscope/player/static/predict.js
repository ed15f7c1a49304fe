// Predict: the next step stays hidden while the room says which rule fires and who acts.

import { agentName, button, cut, el, press, shownText } from "./dom.js";

const NOBODY = -2;
const MOST_AGENT_BUTTONS = 8;

export class Predictor {
  constructor(player) {
    Object.assign(this, { player, on: false, waiting: false, guess: null, points: new Map() });
  }

  /** The opening steps are not a matter of rules. */
  canAsk(index) {
    const { fired, first } = this.player.outline;
    return this.on && !["start", "set-aside"].includes(fired[index - first]);
  }

  arrive(ask) {
    this.waiting = ask;
    this.guess = ask ? { rule: null, agent: null } : null;
  }

  choose(choice) {
    if (!this.waiting) return;
    Object.assign(this.guess, choice);
    this.player.render();
  }

  chooseByKey(key) {
    const id = { r: "repair", f: "final" }[key] ?? key;
    if (this.player.outline.rules.some((rule) => rule.id === id)) this.choose({ rule: id });
  }

  question(scene) {
    const { outline } = this.player;
    const option = (label, name, value) =>
      press(button(label, null, () => this.choose({ [name]: value }), `guess-${name}-${value}`), this.guess[name] === value);
    const active = [...scene.agents.keys()].filter((agent) => !scene.agents[agent].left);
    const few = active.length <= MOST_AGENT_BUTTONS;
    const agents = (few ? active : active.filter((agent) => agent === this.guess.agent)).map((agent) => option(cut(outline.agents[agent], 10), "agent", agent));
    return el(
      ".question",
      { "data-testid": "question" },
      el("div", el("b", "Which rule fires?"), el(".group", outline.rules.map(({ id, label }) => option(label, "rule", id)))),
      el(
        "div",
        el("b", { title: "Her bundle changes, or she leaves" }, "Who acts?"),
        !few && el("span.quiet", "select an agent"),
        el(".group", agents, option("Nobody", "agent", NOBODY)),
        button("Reveal", "Reveal (→)", () => this.player.next(), "reveal"),
        this.score(),
      ),
    );
  }

  /** Anyone who acts in some legal move is a right answer. */
  marks({ index, rule, actors, choice, passedOver }) {
    if (!this.guess) return [];
    const { outline } = this.player;
    const mark = (kind, ...words) => el(`span.mark.${kind}`, { "data-testid": "guess-mark" }, { good: "✓ ", bad: "✗ " }[kind], words);
    const marks = [];
    if (this.guess.rule !== null) {
      const { label } = outline.rules.find(({ id }) => id === this.guess.rule);
      const miss = passedOver.find(([id]) => id === this.guess.rule)?.[1];
      marks.push(this.guess.rule === rule ? mark("good", label) : mark("bad", `Not ${label}. `, miss ? shownText(miss) : "An earlier one applies."));
    }
    const { agent } = this.guess;
    if (agent === NOBODY) marks.push(actors.length ? mark("bad", "Somebody acts.") : mark("good", "Nobody acts."));
    else if (agent !== null) {
      const name = agentName(outline, agent);
      if (actors.includes(agent)) marks.push(mark("good", `Yes, ${name}.`));
      else if (choice.couldAct.includes(agent)) marks.push(mark("good", `Yes, ${name} acts in another legal move.`));
      else if (choice.allKnown) marks.push(mark("bad", `Not ${name}.`));
      else marks.push(mark("quiet", `There are too many legal moves to say whether ${name} acts in one.`));
    }
    const counts = ["good", "bad"].map((kind) => marks.filter(({ classList }) => classList.contains(`es-${kind}`)).length);
    if (marks.length && !this.points.has(index)) this.points.set(index, counts);
    return [marks, this.score()];
  }

  /** A point for each rule and each agent. Only the first try at a step counts. */
  score() {
    const [right, wrong] = [0, 1].map((side) => [...this.points.values()].reduce((sum, counts) => sum + counts[side], 0));
    return right + wrong > 0 && el("b.mark", { "data-testid": "score" }, `Score: ${right} of ${right + wrong}`);
  }
}
