// Keeps a right-to-left name from turning the text around it: A → B → C would be drawn as C → B → A.

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
export const ISOLATED = "\u2068[^\u2069]*\u2069";

/** The right-to-left names of every stage on the page, and a pattern that finds them. */
const known = { names: new Set(), pattern: null };

export function learnNames({ agents, goods }) {
  const fresh = [...agents, ...goods].filter((name) => RIGHT_TO_LEFT.test(name) && !known.names.has(name));
  if (!fresh.length) return;
  fresh.forEach((name) => known.names.add(name));
  const longestFirst = [...known.names].toSorted((one, other) => other.length - one.length).map((name) => name.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"));
  known.pattern = new RegExp(`${ISOLATED}|(^|[^\\p{L}\u2068])(${longestFirst.join("|")})(?!\\p{L})`, "gu");
}

/** A name, a part of one, or a note stays in one piece, and reads in its own direction. */
export const ownWords = (text) => (RIGHT_TO_LEFT.test(text) ? `\u2068${text}\u2069` : text);

/** Text that is about to be drawn, with each name in one piece. */
export function isolated(text) {
  if (!known.pattern || typeof text !== "string" || !RIGHT_TO_LEFT.test(text)) return text;
  return text.replace(known.pattern, (found, before, name) => (name ? before + ownWords(name) : found));
}
