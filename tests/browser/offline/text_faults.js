// Finds text on the stage that is clipped or lies on other text, in the page and on the graph's canvas.
// It trusts nothing that the stage reckons: it asks the browser, and watches what is painted.
(() => {
  /** Text is as high as its capitals and digits. Boxes may share this many pixels. */
  const [INK, SLACK] = [0.7, 1];
  const OWN_BOX = ".es-block, .es-cell, .es-tag, .es-track, .es-number, .es-name, .es-flying, .es-line-labels, section";
  const painted = { texts: [], nodes: [], path: [] };

  const around = (x, y, width, height) => ({ left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 });
  const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > SLACK && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > SLACK;
  const inside = (a, b) => a.left >= b.left - SLACK && a.right <= b.right + SLACK && a.top >= b.top - SLACK && a.bottom <= b.bottom + SLACK;

  function watch(method, record) {
    const original = CanvasRenderingContext2D.prototype[method];
    CanvasRenderingContext2D.prototype[method] = function (...given) {
      if (this.canvas.isConnected) record(this, ...given);
      return original.apply(this, given);
    };
  }
  watch("clearRect", () => Object.assign(painted, { texts: [], nodes: [] }));
  watch("beginPath", () => (painted.path = []));
  watch("arc", (_, x, y, radius) => painted.path.push(around(x, y, 1.8 * radius, 1.8 * radius)));
  watch("fill", () => {
    const edge = (side, extreme) => [side, extreme(...painted.path.map((box) => box[side]))];
    if (painted.path.length) painted.nodes.push(Object.fromEntries([edge("left", Math.min), edge("top", Math.min), edge("right", Math.max), edge("bottom", Math.max)]));
  });
  watch("fillText", (context, text, x, y) => {
    const size = Number(/([\d.]+)px/.exec(context.font)[1]);
    if (text.trim()) painted.texts.push({ text, ...around(x, y, context.measureText(text).width, INK * size) });
  });

  function pageTexts(stage) {
    const [walker, texts] = [document.createTreeWalker(stage, NodeFilter.SHOW_TEXT), []];
    const clips = new Map([[stage, []]]);
    const clipsOf = (node) => {
      if (!clips.has(node)) clips.set(node, [...clipsOf(node.parentElement), ...(getComputedStyle(node).overflowX === "visible" ? [] : [node.getBoundingClientRect()])]);
      return clips.get(node);
    };
    while (walker.nextNode()) {
      const [{ data: text, parentElement: parent }, range] = [walker.currentNode, new Range()];
      if (!text.trim() || parent.closest(".es-side") || !parent.checkVisibility({ visibilityProperty: true })) continue;
      range.selectNode(walker.currentNode);
      const limits = [parent.closest(OWN_BOX).getBoundingClientRect(), ...clipsOf(parent)];
      const size = parseFloat(getComputedStyle(parent).fontSize);
      for (const { x, y, width, height } of range.getClientRects()) {
        texts.push({ text, ...around(x + width / 2, y + height / 2, width, INK * size), limits });
      }
    }
    return texts;
  }

  window.textFaults = () => {
    const stage = document.querySelector(".es-stage");
    const canvas = stage.querySelector("canvas").getBoundingClientRect();
    const [dx, dy] = [canvas.left + canvas.width / 2, canvas.top + canvas.height / 2];
    const onPage = (box) => ({ ...box, left: box.left + dx, right: box.right + dx, top: box.top + dy, bottom: box.bottom + dy, limits: [canvas] });
    const nodes = painted.nodes.map(onPage);
    const texts = [...pageTexts(stage), ...painted.texts.map(onPage)];
    const isHerName = (text, node) => Math.abs(text.left + text.right - node.left - node.right) < 3 && inside(text, node);
    return [
      ...(nodes.length && painted.texts.length ? [] : ["nothing was painted"]),
      ...texts.filter((text) => !text.limits.every((limit) => inside(text, limit))).map(({ text }) => `clipped: ${text}`),
      ...texts.flatMap((one, at) => texts.slice(0, at).filter((other) => meet(one, other)).map((other) => `overlap: ${other.text} | ${one.text}`)),
      ...texts.filter((text) => nodes.some((node) => meet(text, node) && !isHerName(text, node))).map(({ text }) => `on an agent: ${text}`),
    ];
  };

  window.pressAndPaint = (key) => {
    document.dispatchEvent(new KeyboardEvent("keydown", { key }));
    return new Promise(requestAnimationFrame);
  };

  /** The faults of every beat of every step, from the first. */
  window.walk = async (last) => {
    const [faults, player] = [[], document.querySelector("[data-testid=player]").dataset];
    for (let step = 0; step <= last; step++) {
      await pressAndPaint(step ? "ArrowRight" : "Home");
      if (player.beat === "result") await pressAndPaint("b");
      for (let beats = 0; beats < 12; beats++) {
        const flying = player.beat === "move" && document.querySelectorAll(".es-flying").length;
        const expected = player.beat === "move" && data.window.frames[step].transfers.length;
        const found = [...textFaults(), ...(flying === expected ? [] : ["a move has no label"])];
        faults.push(...found.map((fault) => `step ${player.step}, ${player.beat}: ${fault}`));
        if (player.beat === "result") break;
        await pressAndPaint("b");
      }
      if (Number(player.step) !== step) throw new Error(`At step ${player.step}, not ${step}.`);
    }
    return faults;
  };
})();
