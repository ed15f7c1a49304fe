// The box in which the user writes her note on a step.

import { el } from "./dom.js";

export class NoteEditor {
  constructor(player) {
    Object.assign(this, { player, element: el("span.note-slot"), box: null, step: null });
  }

  /** The box opens at once. If another run is awaited, the note goes to the step that then comes up. */
  write() {
    const { player } = this;
    if (!player.host.isLive || player.byHand.waiting || this.box) return;
    const box = el("textarea.writing", { "aria-label": "Your note on this step", placeholder: "Your note. Enter or Esc returns to stepping.", dir: "auto", maxlength: 2000, rows: 1 });
    Object.assign(this, { box, step: null });
    box.addEventListener("input", () => player.changes.afterwards(() => player.setNote(box.value)));
    box.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      event.stopPropagation();
      box.blur();
    });
    box.addEventListener("blur", () => this.close());
    this.element.append(box);
    box.focus();
    player.changes.afterwards(() => {
      const earlier = player.notes[player.step] ?? "";
      box.value = earlier + (earlier && box.value && " ") + box.value;
      this.step = player.step;
    });
  }

  close() {
    const { box } = this;
    this.box = null;
    box?.remove();
  }

  /** A note belongs to one step, so the box closes when another comes up. */
  show(step) {
    if (this.step !== null && step !== this.step) this.box?.blur();
  }
}
