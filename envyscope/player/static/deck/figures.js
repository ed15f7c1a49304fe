// A slide's figure. Each kind gives an object that may have:
//   next(), back()  true if the clicker's press was used up inside the figure
//   enter(atEnd)    the slide was reached, from before or from after
//   key(key)        any other key         refit()  its room has changed         print()  show what a handout should

import { Board } from "../board.js";
import { mapFigure } from "./all_runs.js";
import { handFigure } from "./by_hand.js";
import { betaFigure, moveFigure, offerFigure, pathFigure } from "./hands_on.js";
import { pictureFigure } from "./picture.js";
import { predictFigure } from "./questions.js";
import { proofFigure, runFigure, stageKey } from "./run.js";
import { whatIfFigure } from "./what_if.js";

function stageFigure(parent, { setup, ...shown }) {
  const board = new Board(parent, setup);
  board.update(shown);
  return { refit: () => board.stage.refit(), key: (key) => stageKey(board.stage, key), destroy: () => board.destroy() };
}

/** Each takes its parent, its data and the slide's text. */
export const FIGURES = {
  stage: stageFigure,
  run: runFigure,
  proof: proofFigure,
  predict: predictFigure,
  picture: pictureFigure,
  move: moveFigure,
  path: pathFigure,
  offer: offerFigure,
  beta: betaFigure,
  whatif: whatIfFigure,
  map: mapFigure,
  hand: handFigure,
};
