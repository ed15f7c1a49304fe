// What the slide in sight shows: its words, its least type, and any text that is cut off or lies on other text.
async () => {
  const slide = document.querySelector(".es-slide:not([hidden])");
  if (slide.querySelector("canvas")) await new Promise((drawn) => requestAnimationFrame(drawn));
  const painted = [...slide.querySelectorAll("canvas")].filter((canvas) => canvas.checkVisibility()).flatMap(({ drawnTexts }) => drawnTexts ?? []);
  const walker = document.createTreeWalker(slide, NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode()) {
    const { data, parentElement: parent } = walker.currentNode;
    if (!data.trim() || !parent.checkVisibility({ visibilityProperty: true })) continue;
    const range = document.createRange();
    range.selectNode(walker.currentNode);
    const isScript = parent.closest(":is(msub, msup, msubsup, munder, mfrac) *");
    const size = parseFloat(getComputedStyle(parent).fontSize) * (parent.getScreenCTM?.().a ?? 1);
    texts.push({ data, parent, size, isScript, isMath: parent.closest("math"), boxes: [...range.getClientRects()] });
  }
  const prose = texts.filter(({ isMath }) => !isMath);
  const words = [...prose, ...painted].flatMap(({ data }) => data.split(/\s+/)).filter((word) => /[\p{L}\p{N}]/u.test(word));

  const isCut = ({ parent, boxes }) => {
    for (let around = parent; around !== slide.parentElement; around = around.parentElement) {
      const { left, right } = around.getBoundingClientRect();
      const bounds = around === slide || getComputedStyle(around).overflowX !== "visible" || around.matches(".es-piece");
      if (bounds && boxes.some((box) => box.left < left - 2 || box.right > right + 2)) return true;
    }
    return false;
  };
  const shared = (one, other, low, high) => Math.min(one[high], other[high]) - Math.max(one[low], other[low]);
  const collide = (one, other) => shared(one, other, "left", "right") > 2 && shared(one, other, "top", "bottom") > 0.35 * one.height;
  const overlaps = prose.flatMap((one, at) => prose.slice(0, at).filter((other) => one.boxes.some((box) => other.boxes.some((each) => collide(box, each)))).map((other) => `${other.data} × ${one.data}`));
  return {
    number: Number(document.querySelector("[data-testid=deck]").dataset.slide),
    words: words.length + new Set(texts.map(({ isMath }) => isMath).filter(Boolean)).size,
    small: [...texts, ...painted].filter(({ size, isScript }) => size < 18 && !isScript).map(({ data }) => data),
    cut: texts.filter(isCut).map(({ data }) => data),
    overlaps,
    broken: /NaN|\[object/.test(slide.innerHTML),
  };
}
