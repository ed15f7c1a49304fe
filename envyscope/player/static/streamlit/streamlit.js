// The glue to Streamlit. Each method is a component: Streamlit calls it again whenever its data changes.

import { Board } from "../board.js";
import { Deck } from "../deck/deck.js";
import { holdClicks } from "./held_clicks.js";
import { HostedPlayer } from "./hosted.js";
import { keeper } from "./keeper.js";
import { LinkBox } from "./link_box.js";

const live = { player: null, slide: null };

let lastMove = 0;
const textOf = (component) => new TextDecoder().decode(component.data);

/** Keeps one object for each component, and replaces it when `id` changes. */
function keep(parent, id, create) {
  if (parent.envyscope?.id !== id) {
    // The choice of a sample or a lesson leaves the focus in its box, which would swallow the keys.
    if (document.activeElement?.matches("[role=combobox][aria-expanded=false]")) document.activeElement.blur();
    parent.envyscope?.kept.destroy();
    parent.envyscope = { id, kept: create() };
  }
  return () => {
    parent.envyscope?.kept.destroy();
    parent.envyscope = null;
  };
}

export const streamlit = {
  holdClicks,

  keeper(component) {
    keeper.take(component, JSON.parse(textOf(component)));
  },

  player(component) {
    const cleanUp = keep(component.parentElement, "player", () => (live.player = new HostedPlayer(component)));
    live.player.take(component, JSON.parse(textOf(component)));
    return cleanUp;
  },

  link(component) {
    return keep(component.parentElement, "link", () => new LinkBox(component.parentElement, () => live.player));
  },

  deck(component) {
    const { deck, slide, route } = JSON.parse(textOf(component));
    const path = location.pathname;
    const address = {
      read: () => (location.pathname === path ? new URLSearchParams(location.search).get("lesson") : null),
      of(id) {
        live.slide = id;
        return location.pathname === path && `${path}?${new URLSearchParams({ lesson: id, ...(route && { route }) })}`;
      },
    };
    return keep(component.parentElement, `deck ${route}`, () => new Deck(component.parentElement, deck, slide ?? live.slide, address));
  },

  board(component) {
    const { setup, heard, ...shown } = JSON.parse(textOf(component));
    const parent = component.parentElement;
    // Of messages that reach a busy server together only the last counts, so each has all the moves not yet heard.
    const onMove = (good, holder) => {
      const { moves } = parent.envyscope;
      moves.push({ good, holder, serial: (lastMove = Math.max(lastMove + 1, Date.now())) });
      parent.envyscope.component.setTriggerValue("moved", [...moves]);
    };
    const onLook = (viewer) => parent.envyscope?.component.setStateValue("viewer", viewer);
    const cleanUp = keep(parent, JSON.stringify(setup), () => new Board(parent, setup, { onMove: setup.editable ? onMove : null, onLook }));
    parent.envyscope.component = component;
    parent.envyscope.moves = (parent.envyscope.moves ?? []).filter(({ serial }) => serial > heard);
    parent.envyscope.kept.update(shown);
    return cleanUp;
  },
};
