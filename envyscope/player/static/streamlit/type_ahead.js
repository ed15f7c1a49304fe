// Streamlit's grid takes a moment to select a cell, open it and close it, and loses or misplaces what is typed then:
// 123, Enter, 456 can become one wrong number. This holds those keys, and types each once the grid is ready for it.

const GRID = ".st-key-editor [data-testid=stDataFrame]";
/** For a key to which the grid does not react as expected. */
const LONGEST_WAIT = 2000;
const MOVES = /^(Enter|Tab|Escape|Backspace|Arrow\w+)$/;

const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
const inCell = () => document.activeElement?.matches("#portal :is(input, textarea)");
const onGrid = () => document.activeElement?.closest(`${GRID} canvas`);
const isLetter = ({ key }) => [...key].length === 1;

export class TypeAhead {
  constructor() {
    /** The keys that wait, and the promise of their typing while the grid is not ready. */
    Object.assign(this, { keys: [], typing: null, isOurs: false });
    addEventListener("pointerdown", (event) => this.pointed(event), true);
    addEventListener("keydown", (event) => this.pressed(event), true);
    addEventListener("focusin", (event) => this.focused(event), true);
    // Once the pointer has left the grid, Enter no longer moves on, and the next value would replace the last.
    for (const kind of ["pointermove", "mousemove"]) addEventListener(kind, (event) => this.keys.length && event.stopImmediatePropagation(), true);
  }

  pointed({ target }) {
    if (!target.closest?.("#portal")) this.isOurs = Boolean(target.closest?.(GRID));
    if (target.closest?.(`${GRID} .dvn-scroller`)) this.waitUntil(() => onGrid() || inCell());
  }

  /** The grid hands the focus back to its table for screen readers, which lags, and would select an earlier cell. */
  focused(event) {
    if (!this.typing || !event.target.matches?.(`${GRID} canvas td`)) return;
    event.stopImmediatePropagation();
    event.target.closest("canvas").focus({ preventScroll: true });
  }

  pressed(event) {
    const isPlain = !(event.ctrlKey || event.metaKey || event.altKey || event.isComposing);
    if (!event.isTrusted || !isPlain || !(isLetter(event) || MOVES.test(event.key))) return;
    // An open cell discards its text if Enter comes before a timer that the key before it has set.
    if (this.isOurs && inCell() && this.readinessAfter(event)) this.waitUntil(() => true);
    if (this.typing) {
      event.preventDefault();
      event.stopImmediatePropagation();
      this.keys.push(event);
    } else if (onGrid() || (this.isOurs && inCell())) {
      this.isOurs = true;
      const isReady = this.readinessAfter(event);
      if (isReady) this.waitUntil(isReady);
    }
  }

  /** What holds once the grid has dealt with this key. Null if it does so at once. */
  readinessAfter(event) {
    if (inCell()) return /^(Enter|Tab|Escape)$/.test(event.key) && !event.shiftKey ? onGrid : null;
    return (isLetter(event) && event.key !== " ") || event.key === "Enter" ? inCell : null;
  }

  /** Types what waits, and then Enter if a cell is open. */
  async closeCell() {
    await this.typing;
    await frame();
    if (inCell()) type({ key: "Enter", bubbles: true });
  }

  waitUntil(isReady) {
    this.typing ??= this.typeAfter(isReady).finally(() => (this.typing = null));
  }

  async typeAfter(first) {
    for (let isReady = first; isReady; ) {
      const deadline = performance.now() + LONGEST_WAIT;
      do await frame();
      while (!isReady() && performance.now() < deadline);
      await frame();
      const event = this.keys.shift();
      isReady = event && (this.readinessAfter(event) ?? (() => true));
      if (event) type(event);
    }
  }
}

/** A key that a script sends reaches the grid's handlers, but writes no text. */
function type(event) {
  const isInText = document.activeElement?.matches("input, textarea");
  if (isInText && isLetter(event)) document.execCommand("insertText", false, event.key);
  else if (isInText && event.key === "Backspace") document.execCommand("delete");
  else document.activeElement?.dispatchEvent(new KeyboardEvent("keydown", event));
}
