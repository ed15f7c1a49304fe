// The glue to Streamlit. Each function is a component: Streamlit calls it again whenever its data changes.
//
// The player's data changes only with the run. Windows of frames, jumps and the link come through the feed, an
// invisible component in a fragment of its own, so that fetching frames does not rerun the page.

// Redrawing the charts can hold up a key press, so while they are out of sight the page follows the step less eagerly.
const FOLLOW_DELAY = { inSight: 250, outOfSight: 2000 };
const LEAVING_EVENTS = ["pointerover", "pointerdown", "focusin", "scroll"];
const RETRY_DELAY = 3000;
const live = { player: null, feed: null };

/** Keeps one object for each component, and replaces it when `id` changes. */
function keep(parent, id, create) {
  if (parent.envyscope?.id !== id) {
    parent.envyscope?.kept.destroy();
    parent.envyscope = { id, kept: create() };
  }
  return () => {
    parent.envyscope?.kept.destroy();
    parent.envyscope = null;
  };
}

/** The player as the app hosts it. It is the only owner of the address, which it replaces without adding history. */
class HostedPlayer {
  constructor(component, data) {
    Object.assign(this, { component, id: data.id, link: data.link, step: data.step, path: location.pathname, asked: null });
    this.report = new Later(() => this.tell("view", { step: this.step, notes: this.player.notes }));
    this.writeAddress = new Later(() => this.replaceAddress());
    // Whatever the user does next outside the player must find Python at the right step.
    this.catchUp = ({ target }) => this.player.root.contains(target) || this.report.now();
    LEAVING_EVENTS.forEach((kind) => document.addEventListener(kind, this.catchUp, true));
    this.player = new Player(component.parentElement, data.outline, data.window, data.step, {
      need: (index, urgent) => this.need(index, urgent),
      stepped: (step) => this.stepped(step),
      noted: () => this.report.after(FOLLOW_DELAY.inSight),
      fork: (step, move) => this.tell("fork", { step, move, notes: this.player.notes }),
      audit: () => this.audit(),
    });
  }

  destroy() {
    LEAVING_EVENTS.forEach((kind) => document.removeEventListener(kind, this.catchUp, true));
    this.report.cancel();
    this.writeAddress.cancel();
    this.player.destroy();
    if (live.player === this) live.player = null;
  }

  tell(name, message) {
    this.component.setStateValue(name, { id: this.id, time: Date.now(), ...message });
  }

  stepped(step) {
    if (step !== this.step) {
      const inSight = !this.player.presenting && this.player.root.getBoundingClientRect().bottom < innerHeight - 60;
      this.report.after(inSight ? FOLLOW_DELAY.inSight : FOLLOW_DELAY.outOfSight);
    }
    this.step = step;
    this.writeAddress.after(60);
  }

  replaceAddress() {
    if (!this.player.root.isConnected || location.pathname !== this.path) return;
    const home = location.pathname.replace(/[^/]*$/, "");
    history.replaceState(history.state, "", `${home}?${this.link}&step=${this.step}`);
    this.path = home;
  }

  /** One request at a time, except that a step wanted now does not wait for one fetched ahead. */
  need(index, urgent) {
    const busy = this.asked && Date.now() - this.asked.time < RETRY_DELAY && (this.asked.urgent || !urgent || this.asked.index === index);
    if (busy || !live.feed) return;
    this.asked = { id: this.id, index, urgent, time: Date.now() };
    live.feed.setStateValue("want", this.asked);
    setTimeout(() => live.player === this && this.player.fetchAhead(), RETRY_DELAY + 50);
  }

  audit() {
    const time = Date.now();
    live.feed?.setStateValue("audit", { id: this.id, time });
    return new Promise((resolve) => (this.auditing = { time, resolve }));
  }

  take({ id, window, answers, jump, link, audited }) {
    if (id !== this.id) return;
    if (link !== this.link) this.writeAddress.after(0);
    this.link = link;
    if (audited && audited.time === this.auditing?.time) this.auditing.resolve(audited);
    if (jump && jump.serial !== this.jumped) this.player.go(jump.step);
    this.jumped = jump?.serial;
    if (answers === this.asked?.time) this.asked = null;
    if (window) this.player.receive(window);
    else this.player.fetchAhead();
  }
}

const streamlit = {
  player(component) {
    const data = JSON.parse(component.data);
    const cleanUp = keep(component.parentElement, data.id, () => {
      // The choice of a sample leaves the focus in its box, which would swallow the keys.
      if (document.activeElement?.matches("[role=combobox]")) document.activeElement.blur();
      live.player = new HostedPlayer(component, data);
      if (live.feed) live.player.take(JSON.parse(live.feed.data));
      return live.player;
    });
    live.player.component = component;
    return cleanUp;
  },

  feed(component) {
    live.feed = component;
    live.player?.take(JSON.parse(component.data));
    return () => {
      if (live.feed === component) live.feed = null;
    };
  },

  /** A player with all its frames, which leaves the address alone. */
  lesson(component) {
    const { outline, window } = JSON.parse(component.data);
    return keep(component.parentElement, component.data, () => new Player(component.parentElement, outline, window, 0));
  },

  board(component) {
    const { cast, ...shown } = JSON.parse(component.data);
    const parent = component.parentElement;
    const onMove = (good, holder) => parent.envyscope.component.setTriggerValue("moved", { good, holder });
    const cleanUp = keep(parent, JSON.stringify(cast), () => new Board(parent, cast, cast.editable && onMove));
    parent.envyscope.component = component;
    parent.envyscope.kept.update(shown);
    return cleanUp;
  },
};
