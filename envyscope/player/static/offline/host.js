// The host of a page with no Python behind it. It looks each answer up in the tables of player/protocol/offline.py.

import { advance } from "../reel.js";
import { nearMiss } from "./near_miss.js";
import { Routes } from "./routes.js";

const NO_MAP = "This page holds no map, as the run has too many states or only some of its steps are here. The app can draw it.";
const ONLY_ITS_OWN = "This page holds no map, so it can check only its own run's move. Yours is another, which may be legal too.";

const allocationText = (holders, left) => `${holders.join()}|${left.join()}`;
const failsIn = (lines = []) => lines.some(({ holds, faulty }) => !holds && !faulty);

export class OfflineHost {
  constructor(data) {
    const { tables } = data;
    Object.assign(this, { isLive: false, data, tables, player: null, routes: tables && new Routes(tables.steps), route: tables?.path });
  }

  async send(message) {
    await Promise.resolve(); // as from the app, a reply never comes in the middle of drawing
    this[message.kind](message);
  }

  map() {
    if (!this.tables) return this.player.receive({ kind: "problem", about: "map", text: NO_MAP });
    const { picture, steps, states, faults } = this.tables;
    const fairness = this.route === this.tables.path ? picture.headline.fairness : steps[this.route.at(-1)].fairness;
    return this.player.receive({
      kind: "map",
      picture: { ...picture, headline: { ...picture.headline, fairness } },
      names: states.map((_, node) => String(node)),
      path: this.routes.nodesOf(this.route).slice(1),
      faults: faults.map(([node]) => String(node)),
      searching: false,
    });
  }

  fork({ state, source, fault }) {
    const { routes, tables } = this;
    const node = Number(state);
    const faulty = tables.faults.find(([each], at) => each === node && tables.picture.broken[at].kind === fault);
    const edge = source ? routes.edgesFrom(Number(source)).find((each) => tables.steps[each].target === node) : (faulty?.[1] ?? null);
    const old = fault ? [] : this.route;
    this.take(edge === null ? routes.to(node, old) : [...routes.to(tables.steps[edge].source, old), edge], old);
  }

  check({ step, holders, left }) {
    const judge = (standing, text = "", objection = null) => this.player.receive({ kind: "judged", standing, text, objection, evidence: null });
    const wanted = allocationText(holders, left);
    const node = this.routes?.nodesOf(this.route)[step];
    if (node === undefined) return wanted === this.ownAllocation(step) ? judge("legal") : judge("unknown", ONLY_ITS_OWN);
    const { states, steps } = this.tables;
    const edge = [this.route[step], ...this.routes.edgesFrom(node)].find((each) => states[steps[each]?.target]?.allocation === wanted);
    if (edge === undefined) {
      const tooEarly = states[node].tooEarly.find(([, allocations]) => allocations.includes(wanted));
      if (tooEarly) return judge("illegal", tooEarly[0], "too early");
      const legal = this.routes.edgesFrom(node).map((each) => states[steps[each].target].allocation);
      return judge("illegal", `${nearMiss(this.data.outline, states[node].allocation, wanted, legal)} ${states[node].otherwise}`.trim(), "no rule");
    }
    judge("legal");
    return edge === this.route[step] || this.take([...this.route.slice(0, step), edge], []);
  }

  ownAllocation(step) {
    const { base, frames, start } = this.data.window;
    const { holders, agents } = advance(base, frames.slice(0, step - start + 1));
    return allocationText(holders, [...agents.keys()].filter((agent) => agents[agent].left));
  }

  /** Hands the player the run that begins with `route`, at that route's last step. */
  take(route, old) {
    const { outline, window } = this.data;
    const { steps, path } = this.tables;
    this.route = this.routes.finished(route, old);
    const frames = this.route.map((edge, index) => this.frameOf(edge, index));
    const stepsWhere = (test) => [...frames.keys()].filter(test);
    const parting = this.route.findIndex((edge, at) => edge !== path[at]);
    const shared = (byStep) => Object.fromEntries(Object.entries(byStep).filter(([step]) => parting < 0 || step < parting));
    const failsAt = stepsWhere((step) => failsIn(frames[step].proof))[0];
    const changed = {
      last: frames.length - 1,
      total: frames.length - 1,
      fired: frames.map(({ rule }) => rule),
      phases: outline.phases.length ? frames.map(({ phase }) => phase) : [],
      moved: frames.map(({ transfers }) => transfers.flatMap(([, , goods]) => goods)),
      fell: this.route.map((edge) => steps[edge].fell),
      broken: stepsWhere((step) => failsIn(frames[step].invariants)),
      forks: stepsWhere((step) => !steps[this.route[step]].isDefault),
      audit: failsAt === undefined ? null : { failsAt, checked: frames.length, fate: "" },
      changed: null,
      notes: shared(outline.notes),
      code: outline.code && { ...outline.code, steps: shared(outline.code.steps) },
    };
    this.player.receive({ kind: "run", outline: { ...outline, ...changed }, window: { start: 0, base: window.base, frames }, step: route.length - 1, continues: true });
  }

  frameOf(edge, index) {
    const { frame, target } = this.tables.steps[edge];
    if (typeof frame === "number") return { ...this.data.window.frames[frame], index };
    return { ...frame, index, change: { ...frame.change, viewpoints: this.tables.states[target].viewpoints } };
  }
}
