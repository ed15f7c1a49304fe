// One allocation on its own: the stage, and how fair it is. With `onMove`, goods can be dragged or clicked.

import { alphaLine, verdictLine } from "./checks.js";
import { el, fill, POOL, shownText } from "./dom.js";
import { advance } from "./reel.js";
import { GoodsMover } from "./stage/mover.js";
import { Stage } from "./stage/stage.js";

export class Board {
  /** onMove(good, holder); onLook(viewer) asks for a viewpoint that was not sent; onChoose(agent) replaces selecting. */
  constructor(parent, setup, { onMove, onLook, onChoose } = {}) {
    Object.assign(this, { setup, selected: setup.selected ?? null });
    this.stage = new Stage(setup, { onSelect: onChoose ?? ((holder) => this.select(holder)), onLook });
    this.mover = onMove ? new GoodsMover(this.stage, onMove) : null;
    this.mover?.enable(true);
    this.verdicts = el("section.side.fairness", { "data-testid": "verdicts" });
    this.stage.element.append(this.verdicts);
    this.root = el(`.root.board${setup.stacked ? ".stacked" : ""}`, { "data-testid": "board" }, this.stage.element, this.mover?.hint);
    parent.append(this.root);
  }

  destroy() {
    this.stage.destroy();
    this.root.remove();
  }

  update({ scene, focus, reached }) {
    Object.assign(this, { scene: advance(scene, []), focus });
    this.mover?.putDown();
    this.verdicts.hidden = !reached;
    const tightest = reached?.tightest && el("small.quiet", "Tightest pair: ", shownText(reached.tightest));
    fill(this.verdicts, reached && [el("h4", "How fair is it?"), el("ul", { "data-testid": "fairness" }, reached.reached.map(verdictLine)), alphaLine(reached), tightest]);
    this.render();
    if (!this.stage.graph.canvas.look) this.stage.refit();
  }

  select(holder) {
    this.selected = holder === this.selected || holder === POOL ? null : holder;
    this.render();
  }

  render() {
    this.stage.show({ scene: this.scene, focus: this.focus, selected: this.selected, blames: this.setup.usesRanks, judges: true });
  }
}
