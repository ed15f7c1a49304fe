// The keyboard. Keys work without a click first, so the listener is on the document.

import { el } from "./dom.js";

/** [keys, how the list shows them, what they do, action]. An action that returns false leaves the key to the page. */
const KEYS = [
  [["ArrowRight", "PageDown"], "→  PageDown", "Next step or, in Present, beat", (player) => player.next()],
  [["ArrowLeft", "PageUp"], "←  PageUp", "Back", (player) => player.back()],
  [["ArrowDown"], null, null, (player) => player.presenting && player.next()],
  [["ArrowUp"], null, null, (player) => player.presenting && player.back()],
  [["Home"], "Home", "First step", (player) => player.go(player.outline.first)],
  [["End"], "End", "Last step", (player) => player.go(player.outline.last)],
  [[" "], "Space", "Play or pause", (player) => player.timeline.togglePlay()],
  [["b"], "B", "The step's beats: why, move, result", (player) => player.nextBeat()],
  [["s"], "S", "In Present: beats, or whole steps", (player) => player.presenting && player.toggleBeats()],
  [["a"], "A", "See through the next agent's eyes", (player) => player.selectNext()],
  [["g"], "G", "Next subgraph", (player) => player.stage.graph.nextBeta()],
  [["h"], "H", "Rank as height, or the ring", (player) => player.stage.graph.toggleHeights()],
  [["k"], "K", "Show or hide ranks and virtual values", (player) => player.stage.toggleRanks()],
  [["w"], "W", "The rules, and why each did or did not fire", (player) => player.side.toggle("Rules")],
  [["o"], "O", "The proof, with this step's numbers", (player) => player.side.toggle("Proof")],
  [["l", "j"], "L  J", "Light the proof's next or previous line", (player, key) => player.side.nextClaim(key === "l" ? 1 : -1)],
  [["c"], "C", "The rule's code, as it ran", (player) => player.side.toggle("Code")],
  [["m"], "M", "All runs: a map of every legal run", (player) => player.allRuns.toggle()],
  [["v"], "V", "What if: change a value (in the app)", (player) => player.whatIf.openAny()],
  [["u"], "U", "Undo the changed values", (player) => player.whatIf.undo()],
  [["n"], "N", "Write a note (in the app)", (player) => player.note.write()],
  [["p"], "P", "Present in full screen", (player) => player.present(!player.presenting)],
  [["q"], "Q", "By hand: make the next step yourself", (player) => player.byHand.toggle()],
  [["Enter"], null, null, (player) => player.byHand.waiting && document.activeElement === document.body && player.byHand.check()],
  [["x", "i"], "X  I", "By hand: check your move, or take a hint", (player, key) => (key === "x" ? player.byHand.check() : player.byHand.hint())],
  [[..."123456789rf"], "1–9  R  F", "By hand: vote for a rule, the repair or the final step", (player, key) => player.byHand.voteByKey(key)],
  [["?"], "?", "This list", (player) => player.toggleHelp()],
  [["Escape"], "Esc", "Close, or clear the selection", (player) => player.escape()],
];

export const keyList = () => keyTable(KEYS);

export function keyTable(keys) {
  const rows = keys.filter(([, shown]) => shown).map(([, shown, does]) =>
    el("tr", el("td", shown.split("  ").map((key) => el("kbd", key))), el("td", does)),
  );
  return el(".help", { role: "dialog", "aria-label": "Keys", "data-testid": "help" }, el("h4", "Keys"), el("table", rows));
}

/** Whether the focused element has its own use for the key. */
function belongsToTarget(target, key, root) {
  const typing = "textarea, select, [contenteditable=true], input:not([type=range], [type=checkbox], [type=radio], [type=file])";
  if (target.matches?.("[role=combobox][aria-expanded=false]")) return !["ArrowLeft", "ArrowRight", "Home", "End"].includes(key);
  if (root.contains(target) && target.matches("select")) return !["ArrowLeft", "ArrowRight", "Home", "End", " "].includes(key);
  if (target.matches?.(typing)) return true;
  if (root.contains(target)) return false;
  if (target.closest?.("[role=dialog], [role=listbox], [role=menu], [data-testid=stDataFrame]")) return true;
  return key === " " && target.matches?.("button:focus-visible, input:focus-visible, summary:focus-visible");
}

export function actOnKey(player, key) {
  const action = KEYS.find(([keys]) => keys.includes(key))?.[3];
  if (!action) return false;
  return ["n", "Escape", "Enter"].includes(key) ? action(player, key) : player.changes.afterwards(() => action(player, key));
}

/** `act(key, target)` returns false to leave a key to the page. Returns a function that stops listening. */
export function listenForKeys(root, act) {
  const onKey = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !event.key || !root.isConnected) return;
    const target = event.composedPath()[0];
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    if (key === "Escape" && root.contains(target) && target.matches("input:not([type=checkbox], [type=range]), textarea")) return target.blur();
    if (!key.startsWith("Page") && belongsToTarget(target, key, root)) return;
    if (act(key, target) === false) return;
    event.preventDefault();
    event.stopPropagation();
  };
  document.addEventListener("keydown", onKey, true);
  return () => document.removeEventListener("keydown", onKey, true);
}
