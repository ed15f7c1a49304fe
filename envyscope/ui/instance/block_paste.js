// Hands a block of cells that is pasted into a grid to Python. The grid itself would cut it at its last column.

const GRID = ".st-key-editor [data-testid=stDataFrame]";
/** The grid tells which cells are selected only in its table for screen readers, 200 ms after they change. */
const SELECTION_DELAY = 250;

/** The top left of the selection. The grid's first column holds the tick boxes. */
function selectedCell(grid) {
  const [column, row] = grid.querySelector("td[aria-selected=true]")?.id.match(/\d+/g).map(Number) ?? [];
  return row === undefined ? null : { row, column: Math.max(0, column - 1) };
}

export default function ({ parentElement, setTriggerValue }) {
  parentElement.listening?.abort();
  const listening = (parentElement.listening = new AbortController());
  const everywhere = { capture: true, signal: listening.signal };
  let selectedAt = -Infinity;
  const selecting = (event) => {
    if (event.type !== "keydown" || /^(Arrow|Page|Tab|Enter|Home|End)/.test(event.key)) selectedAt = performance.now();
  };
  const pasted = async (event) => {
    const grid = document.activeElement?.closest(GRID);
    const text = event.clipboardData.getData("text/plain").replace(/\r?\n$/, "");
    if (!grid || document.activeElement.matches("input, textarea") || !/[\t\n]/.test(text)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    const wait = selectedAt + SELECTION_DELAY - performance.now();
    if (wait > 0) await new Promise((resolve) => setTimeout(() => requestAnimationFrame(() => setTimeout(resolve)), wait));
    setTriggerValue("block", { text, at: selectedCell(grid) });
  };
  for (const kind of ["pointerup", "keydown"]) addEventListener(kind, selecting, everywhere);
  addEventListener("paste", pasted, everywhere);
  return () => listening.abort();
}
