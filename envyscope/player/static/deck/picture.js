// A picture that grows a press at a time, beside the numbered lines of the slide's text.
//
// Python sends panes of items. An item has a state for each press, which is null while it is out of sight.

import { el, fill } from "../dom.js";
import { Network } from "./network.js";

/** Shows or hides a node and gives it its looks. Returns whether it is in sight. */
function dressed(node, state) {
  node.classList.toggle("es-absent", !state);
  if (state) Object.assign(node.dataset, { tone: state.tone ?? "", lit: Boolean(state.lit) });
  return Boolean(state);
}

/** Items that have a place in a CSS grid. `draw[type](node, state, pane)` fills one in. */
class Laid {
  constructor(pane, draw) {
    Object.assign(this, { pane, draw, nodes: pane.items.map(({ type }) => el(`.${pane.kind}-${type}`)) });
    this.element = el(`.pane.pane-${pane.kind}`, this.nodes);
    this.element.style.setProperty("--es-rows", pane.rows);
  }

  /** What is still to come is drawn unseen, so that it keeps its room. */
  show(at) {
    this.pane.items.forEach(({ type, states }, place) => {
      dressed(this.nodes[place], states[at]);
      this.draw[type](this.nodes[place], states[at] ?? states.find(Boolean), this.pane);
    });
  }
}

const share = (length, { reach }) => `${(100 * length) / reach}%`;
const inRows = (node, first, last = first) => Object.assign(node.style, { gridRow: `${first + 2} / ${last + 3}` });

const BARS = {
  title: (node, { text }) => fill(node, text),
  label(node, { row, text }) {
    inRows(fill(node, text), row);
  },
  bar(node, { row, blocks, total }, pane) {
    const block = ({ name, text, length, dropped }) => {
      const drawn = el(`span.piece${dropped ? ".dropped" : ""}`, name && el("span", name), el("b", text));
      drawn.style.width = share(length, pane);
      return drawn;
    };
    inRows(fill(node, blocks.map(block), total && el("span.sum", total)), row);
  },
  line(node, { first, last, length, text, side }, pane) {
    inRows(fill(node, el(`span.${side}`, text)), first, last);
    node.style.marginLeft = share(length, pane);
  },
};

const TABLE = {
  cell(node, { row, column, text, price, filled, isHeld }) {
    fill(node, el("span", text), price && el("span.price", price));
    Object.assign(node.style, { gridRow: row + 1, gridColumn: column + 1 });
    node.style.setProperty("--es-filled", `${100 * (filled ?? 0)}%`);
    node.classList.toggle("es-measured", filled !== undefined);
    node.classList.toggle("es-holds", Boolean(isHeld));
  },
};

export function pictureFigure(parent, { panes, presses, captions, hasLines }, text) {
  let at = 0;
  const drawn = panes.map((pane) => (pane.kind === "network" ? new Network(pane, dressed, (press) => go(press)) : new Laid(pane, pane.kind === "bars" ? BARS : TABLE)));
  drawn.forEach(({ element }, place) => element.style.setProperty("--es-share", panes[place].share));
  const lines = hasLines ? [...text.querySelector(":scope > ol").children] : [];
  const formula = hasLines && text.querySelector(":scope > ol ~ math:last-child");
  const caption = captions.some(Boolean) && el("p.picture-caption", { role: "status", "data-testid": "readout" });
  const root = el(".panes", { "data-testid": "picture" }, drawn.map(({ element }) => element));
  fill(parent, root, caption, formula && el(".beneath", formula));

  function go(press) {
    at = press;
    lines.forEach((line, place) => (line.className = place > at ? "es-absent" : place < at ? "es-said" : "es-saying"));
    if (caption) fill(caption, captions[at]);
    drawn.forEach((pane) => pane.show(at));
    root.dataset.line = at + 1;
    return true;
  }

  /** Without moving anything on the way. */
  function jump(press) {
    root.classList.add("es-still");
    go(press);
    root.getBoundingClientRect();
    root.classList.remove("es-still");
  }

  return {
    enter: (atEnd) => jump(atEnd ? presses - 1 : 0),
    next: () => at + 1 < presses && go(at + 1),
    back: () => at > 0 && go(at - 1),
    refit: () => jump(at),
    print: () => jump(presses - 1),
  };
}
