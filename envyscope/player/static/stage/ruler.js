// How wide a text will be, and which form of a name fits, known without laying out the page.

import { ownWords } from "../direction.js";

export const BOLD = 650;
const MOST_KNOWN = 5000;
const context = document.createElement("canvas").getContext("2d");
let lastFont = null;

export class Ruler {
  /** `size` is one em, in pixels. */
  constructor(size, family) {
    Object.assign(this, { size, family, known: new Map() });
    lastFont = null; // one may have loaded since
  }

  font(share = 1, weight = 400) {
    return `${weight} ${(this.size * share).toFixed(2)}px ${this.family}`;
  }

  /** The width in ems of `text`, set at `share` of the size. Every digit is as wide as a 0, as in a table. */
  ems(text, share = 1, weight = 400) {
    const key = `${share} ${weight} ${text}`;
    return this.known.get(key) ?? this.measure(key, text, share, weight);
  }

  measure(key, text, share, weight) {
    if (this.known.size > MOST_KNOWN) this.known.clear();
    const measured = text.replace(/\d/g, "0");
    if (measured === text && lastFont !== this.font(share, weight)) context.font = lastFont = this.font(share, weight);
    const ems = measured === text ? context.measureText(text).width / this.size : this.ems(measured, share, weight);
    this.known.set(key, ems);
    return ems;
  }

  /** The first of `texts` that fits in `room` ems, or undefined. */
  fitting(texts, room, share, weight) {
    return texts.find((text) => this.ems(text, share, weight) <= room);
  }

  /** As `fitting`, but if none fits, the last is set smaller. Gives {text, share}. */
  squeezed(texts, room, share = 1, weight = 400) {
    const text = this.fitting(texts, room, share, weight);
    if (text !== undefined) return { text, share };
    return { text: texts.at(-1), share: Math.floor((94 * share * room) / this.ems(texts.at(-1), share, weight)) / 100 };
  }
}

/** A name and then its shorter forms, none of which another name has. `kind` is "agents" or "goods". */
export const formsOf = (setup, kind, index) => [setup[kind][index], ...(setup.shortNames[kind][index] ?? [])].map(ownWords);

/** The longest form of a name that has about this many letters at most, or else the shortest. */
export function nameWithin(setup, kind, index, letters) {
  const forms = [setup[kind][index], ...(setup.shortNames[kind][index] ?? [])];
  return ownWords(forms.find((form) => form.length <= letters + 1) ?? forms.at(-1));
}
