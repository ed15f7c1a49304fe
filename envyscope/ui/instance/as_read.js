// Draws a file's table with a menu of roles on each row and column. Cells go in as text nodes, never as markup.

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

const look = (line) => (line.use === "values" && line.why ? "doubt" : line.use);

function heading(side, line, noun, onChange) {
  const uses = { names: "Names", values: noun, skip: "Skip" };
  const options = Object.entries(uses).map(([use, label]) => new Option(label, use, false, use === line.use));
  const menu = element("select", "", ...options);
  menu.setAttribute("aria-label", `Role of ${side} ${line.number}`);
  menu.addEventListener("change", () => onChange({ side, number: line.number, use: menu.value }));
  const why = element("span", "why", look(line) === "doubt" ? "check this" : line.why);
  const cell = element("th", look(line), element("span", "number", line.number), menu, why);
  return Object.assign(cell, { scope: side === "row" ? "row" : "col", title: line.why });
}

// One item for each line, and a gap wherever lines were left out before it.
function withGaps(lines, item, gap) {
  return lines.flatMap((line, at) => (at && line.at > lines[at - 1].at + 1 ? [gap(), item(line, at)] : [item(line, at)]));
}

function cells(row, columns) {
  if (row.text) return [Object.assign(element("td", "skip text", row.text), { colSpan: 2 * columns.length })];
  const cell = (column, at) => {
    const looks = [look(row), look(column)];
    if (row.bad?.includes(column.number)) return element("td", "bad", row.cells[at]);
    return element("td", ["skip", "names", "doubt"].find((each) => looks.includes(each)) ?? "", row.cells[at]);
  };
  return withGaps(columns, cell, () => element("td", "gap", "…"));
}

export default function ({ data: { rows, columns, nouns }, parentElement, setTriggerValue }) {
  const onChange = (change) => setTriggerValue("role", change);
  const top = withGaps(columns, (column) => heading("column", column, nouns.column, onChange), () => element("th", "gap"));
  const body = withGaps(
    rows,
    (row) => element("tr", "", heading("row", row, nouns.row, onChange), ...cells(row, columns)),
    () => element("tr", "", element("th", "gap", "⋮")),
  );
  const table = element("table", "", element("thead", "", element("tr", "", element("th", ""), ...top)));
  table.append(element("tbody", "", ...body));
  table.dataset.testid = "as-read";

  // The frame stays, so that its scroll position does, and the focus returns to the menu that had it.
  const frame = parentElement.querySelector(".frame") ?? parentElement.appendChild(element("div", "frame"));
  const focused = parentElement.activeElement?.getAttribute("aria-label");
  frame.replaceChildren(table);
  const bad = table.querySelector(".bad");
  if (focused) frame.querySelector(`[aria-label="${focused}"]`)?.focus();
  else if (bad && frame.shown !== JSON.stringify(rows)) frame.scrollTo(bad.offsetLeft - frame.clientWidth / 2, bad.offsetTop - frame.clientHeight / 2);
  frame.shown = JSON.stringify(rows);
}
