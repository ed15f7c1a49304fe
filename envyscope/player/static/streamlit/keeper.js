// Keeps the work in this browser. Python says which records make up the tab's work; this stores them, and hands them to
// any session that asks. It holds them in memory too, so a tab outlives its server even where nothing can be stored.

import { Later } from "../dom.js";
import { homePath } from "./address.js";
import { Store } from "./store.js";
import { identifyTab } from "./tab.js";

/** Each tab has one record of each of these kinds. All other records are shared. */
const TAB_KINDS = ["view", "board", "draft"];
const MOST_TABS = 20;
const STEP_DELAY = 600;
const RETRY_DELAY = 30000;
const READING_PATIENCE = 10000;
const ASK_AGAIN = 3000;
const OTHER_TABS_PATIENCE = 400;
const TROUBLES = { QuotaExceededError: "full", VersionError: "newer" };

const kindOf = (name) => name.split("/")[0];
const nameOf = (key) => key.split("@")[0];
const isOurVersion = ({ text }) => String(text).startsWith('{"format":1,');
const overdue = () => new Promise((_, reject) => setTimeout(reject, READING_PATIENCE));

class Keeper {
  constructor() {
    this.tab = identifyTab();
    this.store = new Store(() => this.isForgetting || this.startAfresh());
    /** The tab's work by name, and those of its records that are in the store. */
    this.held = new Map();
    this.stored = new Map();
    this.writing = Promise.resolve();
    this.saving = new Later(() => (this.writing = this.writing.then(() => this.save())));
    document.addEventListener("visibilitychange", () => this.saving.now());
    /** How many times Python was asked to catch up, and who waits for its answer. */
    this.asked = 0;
    this.waiting = [];
    this.otherTabs = new BroadcastChannel("envyscope-work");
    this.otherTabs.addEventListener("message", ({ data }) => data.wantsUnsaved && this.otherTabs.postMessage({ unsaved: this.unsaved() }));
  }

  take(component, data) {
    if (!this.component) this.watchConnection();
    this.component = component;
    if (data.asks) this.answer(data.asks);
    else if (data.forget) this.forget();
    else this.hold(data);
  }

  /** Streamlit begins a new session in silence, and would spend the user's next click on it. */
  watchConnection() {
    const app = document.querySelector("[data-testid=stApp]");
    const changed = () => {
      if (app.dataset.testConnectionState !== "CONNECTED") return;
      this.isResuming = true;
      this.component.setStateValue("reconnected", (this.reconnected = Date.now()));
    };
    new MutationObserver(changed).observe(app, { attributeFilter: ["data-test-connection-state"] });
  }

  async answer(question) {
    if (question === this.answered) return;
    this.answered = question;
    const offer = this.run ? this.fromMemory() : await this.fromStore();
    this.component.setTriggerValue("offer", { ...offer, trouble: this.trouble });
  }

  /** Resolves once Python has run a whole page with all that the browser had sent before, and has `everything`. */
  async catchUp(everything) {
    const serial = ++this.asked;
    const ask = () => this.isResuming || this.component?.setTriggerValue("question", { serial, everything });
    const asking = setInterval(ask, ASK_AGAIN);
    ask();
    await new Promise((resolve) => this.waiting.push({ serial, resolve }));
    clearInterval(asking);
  }

  /** All that Forget it all would erase, oldest first: what is stored, and what open tabs have not stored yet. */
  async everything() {
    const unsaved = [];
    const collect = ({ data }) => unsaved.push(...(data.unsaved ?? []));
    this.otherTabs.addEventListener("message", collect);
    this.otherTabs.postMessage({ wantsUnsaved: true });
    const [stored] = await Promise.all([this.readStore(), new Promise((resolve) => setTimeout(resolve, OTHER_TABS_PATIENCE))]);
    this.otherTabs.removeEventListener("message", collect);
    return [...stored.map(({ key, text, player }) => ({ name: nameOf(key), text, player })), ...unsaved, ...this.unsaved()];
  }

  /** With the view, whose notes may be newer than Python's, and the instances that they need. */
  unsaved() {
    const records = [...this.held.values()].filter(({ name }) => kindOf(name) === "view" || !this.stored.has(name));
    const needed = records.flatMap(({ needs }) => needs ?? []).flatMap((name) => this.held.get(name) ?? []);
    return [...new Set([...needed, ...records])].map(({ name, text }) => ({ name, text, player: kindOf(name) === "view" ? this.playerView() : null }));
  }

  readStore() {
    return Promise.race([this.store.read(), overdue()]).catch((error) => {
      this.trouble = TROUBLES[error?.name] ?? "refused";
      return [];
    });
  }

  fromMemory() {
    const { player, id } = this.hosted ?? {};
    // A player that is still up stays as it is, so that a lecture goes on. A plug-in's run may have changed.
    const showing = player?.root.isConnected && !player.outline.isPlugin && !player.outline.variant ? id : null;
    return { records: [...this.held.values()], resumed: true, isOwn: true, player: this.playerView(), showing };
  }

  /** The shared records, and of the others this tab's own or else the newest. */
  async fromStore() {
    const all = await this.readStore();
    const isOwn = (record) => record?.key.endsWith(`@${this.tab.origin}`);
    const byKind = TAB_KINDS.map((kind) => all.filter(({ key }) => kindOf(key) === kind));
    const chosen = byKind.map((records) => records.findLast(isOwn) ?? records.at(-1));
    const work = [...all.filter(({ key }) => ![...TAB_KINDS, "instance"].includes(kindOf(key))), ...chosen.filter(Boolean)];
    const needed = new Set(work.flatMap(({ needs }) => needs));
    const records = [...all.filter(({ key }) => needed.has(key)), ...work].map(({ key, text, needs }) => ({ name: nameOf(key), text, needs }));
    this.held = new Map(records.map((record) => [record.name, record]));
    this.stored = new Map(this.held);
    this.outdated = byKind.flatMap((each) => each.slice(0, -MOST_TABS)).filter((record) => !chosen.includes(record) && isOurVersion(record));
    return { records, isOwn: isOwn(chosen[0]), player: chosen[0]?.player, reloaded: this.tab.isReloaded };
  }

  /** `names` is all of the work, and `records` those not sent before. What Python could not read is left alone. */
  hold({ names, records, unread, run, reconnected, trouble, caughtUp }) {
    if ((reconnected ?? undefined) === this.reconnected) this.isResuming = false;
    for (const name of unread) if (!names.includes(name)) this.stored.delete(name);
    for (const record of records) {
      this.held.set(record.name, record);
      if (unread.includes(record.name)) this.stored.delete(record.name);
    }
    const missing = names.filter((name) => !this.held.has(name));
    if (missing.length) return this.component.setTriggerValue("missing", missing);
    this.held = new Map(names.map((name) => [name, this.held.get(name)]));
    Object.assign(this, { run, reported: trouble });
    this.saving.after(0);
    for (const { serial, resolve } of this.waiting) if (serial <= caughtUp) resolve();
    this.waiting = this.waiting.filter(({ serial }) => serial > caughtUp);
  }

  /** The step and the notes are taken from the player, as Python hears of them late or, offline, never. */
  follow(hosted, delay = STEP_DELAY) {
    this.hosted = hosted;
    this.saving.after(delay);
  }

  playerView() {
    return this.hosted?.id.startsWith(this.run) ? this.hosted.view(this.hosted.step) : null;
  }

  /** Adds what is new, and removes only what this tab has replaced. */
  async save() {
    if (!this.run || this.isForgetting) return;
    const [held, player, now] = [new Map(this.held), this.playerView(), Date.now()];
    const view = JSON.stringify([player, [...held.keys()].find((name) => kindOf(name) === "view")]);
    const isNew = ({ name }) => (kindOf(name) === "view" ? view !== this.storedView : !this.stored.has(name));
    const keyOf = (name) => (TAB_KINDS.includes(kindOf(name)) ? `${name}@${this.tab.id}` : name);
    const isInstance = ({ name }) => kindOf(name) === "instance";
    const instances = [...held.values()].filter(isInstance);
    const added = [...held.values()]
      .filter((record) => !isInstance(record) && isNew(record))
      .map(({ name, text, needs }, at) => ({ key: keyOf(name), text, needs, saved: now + at / 1000, ...(kindOf(name) === "view" && { player }) }));
    const removed = [...this.stored.values()]
      .filter((record) => !isInstance(record) && !held.has(record.name))
      .map(({ name, needs }) => ({ key: keyOf(name), needs }));
    try {
      if (added.length || removed.length) {
        const texts = new Map(instances.map(({ name, text }) => [name, text]));
        const fresh = new Set(instances.filter(isNew).map(({ name }) => name));
        await this.store.write(added, [...removed, ...(this.outdated ?? [])], texts, fresh);
      }
      Object.assign(this, { stored: held, storedView: view, outdated: [], trouble: null });
    } catch (error) {
      this.trouble = TROUBLES[error?.name] ?? "refused";
      if (!this.saving.isWaiting) this.saving.after(RETRY_DELAY);
    }
    if (this.trouble !== this.reported) this.component.setTriggerValue("trouble", { kind: (this.reported = this.trouble) });
  }

  async forget() {
    if (this.isForgetting) return;
    this.isForgetting = true;
    await this.writing;
    try {
      await this.store.erase();
    } catch {
      // A browser that refuses storage holds nothing.
    }
    this.startAfresh();
  }

  startAfresh() {
    this.isForgetting = true;
    location.replace(homePath());
  }
}

export const keeper = new Keeper();
