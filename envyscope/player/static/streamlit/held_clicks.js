// A click can overtake the edit made just before it: a download does not wait for a rerun, a grid reports its edits
// late, and a tab opens on the press. So a click on a download, or out of an editor, waits until Python has caught up.
// So does any click just after a lost connection, when Python may not have the work yet.

import { keeper } from "./keeper.js";

const CLICK_WAIT = { least: 300, most: 20000 };
const OPEN_EDITOR = ".gdg-input, .st-key-editor textarea:focus";
const CLICKABLE = "button, [data-testid=stTopNavLink], [role=tab]";

function clickWhenCaughtUp(target) {
  const began = performance.now();
  const key = target.closest("[data-testid=stElementContainer]")?.className.match(/st-key-\S+/)?.[0];
  const release = () => {
    const state = document.querySelector("[data-testid=stApp]")?.dataset.testScriptState ?? "notRunning";
    if ((state !== "notRunning" || keeper.isResuming) && performance.now() - began < CLICK_WAIT.most) setTimeout(release, 50);
    else (target.isConnected ? target : document.querySelector(`.${key} button`))?.click();
  };
  setTimeout(release, CLICK_WAIT.least);
}

export function holdClicks() {
  let editor = null;
  const clickable = (event) => event.isTrusted && event.target.closest?.(CLICKABLE);
  const swallow = (event) => {
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  const pressed = (event) => {
    editor = clickable(event) && document.querySelector(OPEN_EDITOR);
    if (!editor || !clickable(event).matches("[role=tab]")) return;
    swallow(event);
    editor.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true })); // closes a grid's cell
    editor.blur();
  };
  const clicked = (event) => {
    const target = clickable(event);
    if (!target || !(editor || keeper.isResuming || target.closest("[data-testid=stDownloadButton]"))) return;
    editor = null;
    swallow(event);
    clickWhenCaughtUp(target);
  };
  window.addEventListener("pointerdown", pressed, true);
  window.addEventListener("click", clicked, true);
}
