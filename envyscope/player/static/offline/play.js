// The entry of an exported page.

import { Player } from "../player.js";
import { OfflineHost } from "./host.js";

/** Puts the player of `data`, from `offline_run` in Python, into `parent`. `play(…).byHand.start()` asks for every step. */
export function play(parent, data) {
  const host = new OfflineHost(data);
  host.player = new Player(parent, data, host);
  return host.player;
}
