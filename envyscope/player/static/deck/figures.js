// A slide's figure. Each kind gives an object that may have:
//   next(), back()  true if the clicker's press was used up inside the figure
//   enter(atEnd)    the slide was reached, from before or from after
//   key(key)        any other key         refit()  its room has changed         print()  show what a handout should

import { Board } from "../board.js";
import { actOnKey } from "../keys.js";
import { Player } from "../player.js";
import { betaFigure, moveFigure, offerFigure, pathFigure } from "./hands_on.js";

/** The keys of the player that make sense on a slide. */
const PLAYER_KEYS = new Set([..."abghkwo123456789rf"]);

function stageFigure(parent, { setup, ...shown }) {
  const board = new Board(parent, setup);
  board.update(shown);
  const { stage } = board;
  const keys = { h: () => stage.graph.toggleHeights(), k: () => stage.toggleRanks(), g: () => stage.graph.nextBeta() };
  return { refit: () => stage.refit(), key: (key) => (keys[key] ? keys[key]() : false), destroy: () => board.destroy() };
}

function playerIn(parent, { outline, window }) {
  const player = new Player(parent, outline, window, outline.first, { onASlide: true });
  const key = (pressed) => PLAYER_KEYS.has(pressed) && actOnKey(player, pressed);
  const refit = () => {
    player.resized();
    player.side.fit();
  };
  return [player, { key, refit, destroy: () => player.destroy() }];
}

/** A run that opens with the start shows just its result. */
function runFigure(parent, data) {
  const [player, figure] = playerIn(parent, data);
  const { first, last, fired } = data.outline;
  const opening = fired[0] === "start" ? null : 0;
  const atTheStart = () => player.step === first && player.beat === opening;
  return {
    ...figure,
    enter: (atEnd) => player.go(atEnd ? last : first, { beat: atEnd ? null : opening }),
    next: () => !player.atTheEnd && (player.next(), true),
    back: () => !atTheStart() && (player.back(), true),
    print: () => player.go(Math.min(last, first + (opening === null)), { beat: 0 }),
  };
}

function proofFigure(parent, data) {
  const [player, figure] = playerIn(parent, data);
  const { proof } = player.side;
  player.root.classList.add("es-proving");
  player.side.open("Proof");
  const move = (by) => Boolean(proof.lines[proof.pinned + by]) && (proof.pin(proof.pinned + by), true);
  return {
    ...figure,
    key: (key) => !"bwo".includes(key) && figure.key(key),
    enter: (atEnd) => proof.pin(atEnd ? proof.lines.length - 1 : 0),
    next: () => move(1),
    back: () => move(-1),
    print: () => proof.pin(0),
  };
}

/** Each press asks or reveals. The score is kept when the slide is left. */
function predictFigure(parent, data) {
  const [player, figure] = playerIn(parent, data);
  const { first, last } = data.outline;
  Object.assign(player, { inBeats: false });
  player.predictor.on = true;
  player.side.open("Rules");
  let opening = first;
  while (opening < last && !player.predictor.canAsk(opening)) opening++;
  const enter = (atEnd) => player.go(atEnd ? last : opening, { ask: !atEnd && player.predictor.canAsk(opening) });
  return {
    ...figure,
    enter,
    next: () => !player.atTheEnd && (player.next(), true),
    back: () => player.step > opening && (player.back(), true),
    print: () => enter(false),
  };
}

export const FIGURES = {
  stage: stageFigure,
  run: runFigure,
  proof: proofFigure,
  predict: predictFigure,
  move: moveFigure,
  path: pathFigure,
  offer: offerFigure,
  beta: betaFigure,
};
