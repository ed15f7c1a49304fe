// The player's only mathematics: whether a weight is above β. It is exact, by comparing squares of fractions.

function fractionOf(text) {
  const [top, bottom = "1"] = text.split("/");
  return [BigInt(top), BigInt(bottom)];
}

/** A typed β, such as 0.6 or 3/5, or null. */
function parseBeta(text) {
  const match = /^(\d{0,20})(?:[.,](\d{1,20})|\/(\d{1,20}))?$/.exec(text.trim());
  if (!match || !(match[1] || match[2])) return null;
  const top = BigInt(match[1] + (match[2] ?? ""));
  const bottom = match[3] ? BigInt(match[3]) : 10n ** BigInt(match[2]?.length ?? 0);
  return bottom ? { name: text.trim(), square: `${top * top}/${bottom * bottom}` } : null;
}

const ONE = { name: "1", square: "1" };
const comparisons = new WeakMap();

function heavier(edge, beta) {
  const weight = edge.exact ?? edge.label;
  if (weight === "∞" || weight === "") return weight === "∞";
  if (!comparisons.has(beta)) comparisons.set(beta, new Map());
  const known = comparisons.get(beta);
  if (!known.has(weight)) {
    if (known.size > 200000) known.clear();
    const [[top, bottom], [squareTop, squareBottom]] = [fractionOf(weight), fractionOf(beta.square)];
    known.set(weight, top * top * squareBottom > squareTop * bottom * bottom);
  }
  return known.get(weight);
}

function isBelowOne(beta) {
  const [top, bottom] = fractionOf(beta.square);
  return top < bottom;
}
