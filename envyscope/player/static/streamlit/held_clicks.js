// A click can overtake the edit made just before it: a download does not wait for a rerun, a grid reports its edits
// late, and Python drops the edits of a grid whose tab has closed. So a click on a download, or the first after an
// edit, waits until Python says that it has caught up. So does any click just after a lost connection.

import { keeper } from "./keeper.js";
import { TypeAhead } from "./type_ahead.js";

/** A grid sends its edits 150 ms after the last one. */
const GRID_DELAY = 250;
const LONGEST_WAIT = 20000;
const GRID = "[data-testid=stDataFrame], #portal";
const EDITOR = ".st-key-editor [role=tabpanel], .st-key-heading input, #portal";
const OPEN_CELL = ".gdg-input";
const CLICKABLE = "button, [data-testid=stTopNavLink], [role=tab]";
/** Those that may leave the editor, or act on the instance. */
const MAY_OVERTAKE = "[data-testid=stButton] button, [data-testid=stTopNavLink], [role=tab]";
const DOWNLOAD = "[data-testid=stDownloadButton]";
const DOWNLOAD_OF_ALL = ".st-key-save-work";

const pause = (delay) => new Promise((resolve) => setTimeout(resolve, delay));
const isConnected = () => document.querySelector("[data-testid=stApp]")?.dataset.testConnectionState === "CONNECTED";
const isRunning = () => document.querySelector("[data-testid=stApp]")?.dataset.testScriptState === "running";
const clickable = (event) => (event.isTrusted && !event.target.closest?.(GRID) && event.target.closest?.(CLICKABLE)) || null;

function swallow(event) {
  event.preventDefault();
  event.stopImmediatePropagation();
}

class HeldClicks {
  constructor() {
    /** Counts what the user has done in an editor, and how much of it Python is known to have. */
    Object.assign(this, { edits: 0, heard: 0, held: 0, queue: Promise.resolve() });
    const edited = (event) => event.isTrusted && event.target.closest?.(EDITOR) && this.edits++;
    for (const kind of ["keydown", "input", "paste", "pointerup"]) addEventListener(kind, edited, true);
    this.typeAhead = new TypeAhead();
    addEventListener("pointerdown", (event) => this.pressed(event), true);
    addEventListener("click", (event) => this.clicked(event), true);
  }

  mustWait(target) {
    const isBehind = this.held > 0 || this.heard < this.edits;
    return keeper.isResuming || target.closest(DOWNLOAD) || (isBehind && target.matches(MAY_OVERTAKE));
  }

  /** The press is held too if it would open a tab, or take the focus from keys that are still to be typed. */
  async pressed(event) {
    const target = clickable(event);
    if (!target || !(this.typeAhead.typing || (target.matches("[role=tab]") && this.mustWait(target)))) return;
    swallow(event);
    await this.typeAhead.closeCell();
    await pause(0);
    if (document.activeElement?.closest(EDITOR)) document.activeElement.blur();
  }

  /** Clicks are released in the order in which they came. */
  clicked(event) {
    const target = clickable(event);
    if (!target || !this.mustWait(target)) return;
    swallow(event);
    const key = target.closest("[data-testid=stElementContainer]")?.className.match(/st-key-\S+/)?.[0];
    const isForAll = Boolean(target.closest(DOWNLOAD_OF_ALL));
    const release = () => {
      this.held--;
      (target.isConnected ? target : document.querySelector(`.${key} button`))?.click();
    };
    this.held++;
    // A download of all work is never released early: it would hold less than the user thinks.
    this.queue = this.queue.then(() => Promise.race([this.catchUp(isForAll), ...(isForAll ? [] : [pause(LONGEST_WAIT)])])).finally(release);
  }

  async catchUp(withEverything) {
    const edits = this.edits;
    if (this.heard < edits) {
      await this.typeAhead.typing;
      while (document.querySelector(OPEN_CELL) && this.held) await pause(20);
      await pause(GRID_DELAY);
    }
    while (keeper.isResuming && this.held) await pause(20);
    if (!isConnected() && !withEverything) return;
    await keeper.catchUp(withEverything ? await keeper.everything() : undefined);
    // The menu is drawn after Python's answer. Until the page ends, its button may name a file that has been dropped.
    if (withEverything) do await pause(50); while (isRunning());
    this.heard = Math.max(this.heard, edits);
  }
}

export const holdClicks = () => new HeldClicks();
