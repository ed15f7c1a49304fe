// The player's only mathematics: whether a weight is above β. It is exact, by comparing squares of fractions.

function fractionOf(text) {
  const [top, bottom = "1"] = text.split("/");
  return [BigInt(top), BigInt(bottom)];
}

/** A typed β, such as 0.6 or 3/5, or null. */
export function parseBeta(text) {
  const match = /^(\d{0,20})(?:[.,](\d{1,20})|\/(\d{1,20}))?$/.exec(text.trim());
  if (!match || !(match[1] || match[2])) return null;
  const top = BigInt(match[1] + (match[2] ?? ""));
  const bottom = match[3] ? BigInt(match[3]) : 10n ** BigInt(match[2]?.length ?? 0);
  return bottom ? { name: text.trim(), square: `${top * top}/${bottom * bottom}` } : null;
}

export const ONE = { name: "1", square: "1" };

function roughly(text) {
  const slash = text.indexOf("/");
  return slash < 0 ? Number(text) : Number(text.slice(0, slash)) / Number(text.slice(slash + 1));
}

/** Floats settle the clear cases, which keeps a large graph quick. Anything near β, or out of their range, is exact. */
export function heavier(edge, beta) {
  const weight = edge.exact ?? edge.label;
  if (weight === "∞" || weight === "") return weight === "∞";
  const [rough, bar] = [roughly(weight), (beta.rough ??= Math.sqrt(roughly(beta.square)))];
  if (rough > 0 && rough < Infinity && Math.abs(rough - bar) > 1e-9 * bar) return rough > bar;
  const [[top, bottom], [squareTop, squareBottom]] = [fractionOf(weight), fractionOf(beta.square)];
  return top * top * squareBottom > squareTop * bottom * bottom;
}

export function isBelowOne(beta) {
  const [top, bottom] = fractionOf(beta.square);
  return top < bottom;
}
