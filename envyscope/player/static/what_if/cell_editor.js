// The box in which a value is typed over, inside its cell of the table, and the message beside it.

import { el, fill } from "../dom.js";

/** One more or less, for a whole number, a decimal or a fraction. Anything else, or a result below 0, stays as it is. */
export function nudged(text, by) {
  const [, whole, point = "", bottom] = /^(\d+)(?:([.,]\d*)|\/(\d+))?$/.exec(text.trim()) ?? [];
  const next = whole === undefined ? -1n : BigInt(whole) + BigInt(by) * BigInt(bottom ?? 1);
  return next < 0n ? text : `${next}${bottom ? `/${bottom}` : point}`;
}

export class CellEditor {
  /** onText(text, isNudge) hears each change; onTab(by) asks for a neighbour, and says whether there was one. */
  constructor({ onText, onTab, onEnter }) {
    this.cell = null;
    this.message = el(".cell-message", { role: "alert", hidden: "", "data-testid": "cell-message" });
    this.input = el("input.cell-input", { inputmode: "decimal", autocomplete: "off", enterkeyhint: "done", maxlength: 120, "data-testid": "cell-input" });
    this.input.addEventListener("input", () => onText(this.input.value, false));
    this.input.addEventListener("blur", () => this.close());
    this.input.addEventListener("keydown", (event) => {
      const by = { ArrowUp: 1, ArrowDown: -1 }[event.key];
      const { cell } = this;
      if (by) onText((this.input.value = nudged(this.input.value, by)), true);
      else if (event.key === "Enter") {
        cell.focus();
        onEnter();
      } else if (event.key !== "Tab" || !onTab(event.shiftKey ? -1 : 1)) return;
      event.preventDefault();
      event.stopPropagation();
    });
  }

  get isOpen() {
    return this.cell !== null;
  }

  open(cell, text, label) {
    this.input.blur();
    this.cell = cell;
    Object.assign(this.input, { value: text, ariaLabel: label });
    this.say(cell, "");
    cell.append(this.input);
    this.input.focus();
    this.input.select();
  }

  close() {
    if (!this.isOpen) return;
    this.cell = null;
    this.input.remove();
  }

  /** It stays after the box has closed, until the next thing is said. */
  say(cell, text, isError = false) {
    const { message, input } = this;
    input.setAttribute("aria-invalid", isError);
    message.hidden = !text || !cell?.isConnected;
    message.classList.toggle("es-bad", isError);
    fill(message, text);
    if (message.hidden) return;
    const [at, root] = [cell, message.offsetParent].map((node) => node.getBoundingClientRect());
    message.style.left = `${Math.max(0, Math.min(root.width - message.offsetWidth, at.left - root.left + (at.width - message.offsetWidth) / 2))}px`;
    message.style.top = `${at.top - root.top - message.offsetHeight - 4}px`;
  }
}
