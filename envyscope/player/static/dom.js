// Building the page. Text only ever goes in as text nodes, so names cannot become markup.

import { ISOLATED, isolated, ownWords } from "./direction.js";

export const POOL = -1;

/** el("button.primary", {onclick}, "Label"). Children that are null, false or "" are left out. */
export function el(spec, ...rest) {
  const [tag, ...classes] = spec.split(".");
  const node = document.createElement(tag || "div");
  if (classes.length) node.className = classes.map((name) => `es-${name}`).join(" ");
  if (rest[0]?.constructor === Object) {
    for (const [name, value] of Object.entries(rest.shift())) {
      if (name.startsWith("on")) node[name] = value;
      else if (value != null) node.setAttribute(name, name === "title" ? isolated(value) : value);
    }
  }
  if (rest.length) node.append(...flattened(rest));
  return node;
}

function flattened(children, found = []) {
  for (const child of children) {
    if (Array.isArray(child)) flattened(child, found);
    else if (child || child === 0) found.push(isolated(child));
  }
  return found;
}

export function fill(node, ...children) {
  node.replaceChildren(...flattened(children));
  return node;
}

/**
 * As `fill`, but what is there is changed in place, which spares the browser some styling and layout. An element that
 * looks the same is kept with its old action, so an action must follow from what its element shows.
 */
export function refresh(node, ...children) {
  patchAll(node, flattened(children).map((child) => (child instanceof Node ? child : new Text(child))));
  return node;
}

function childrenOf(node) {
  const children = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

function patchAll(node, fresh) {
  const old = childrenOf(node);
  fresh.forEach((child, at) => (old[at] ? patch(old[at], child) : node.append(child)));
  old.slice(fresh.length).forEach((child) => child.remove());
}

/** An element with an action of its own is replaced whole, unless it looks the same. */
function patch(old, fresh) {
  if (old.isEqualNode(fresh)) return;
  if (old.nodeName !== fresh.nodeName || old.onclick || fresh.onclick) return old.replaceWith(fresh);
  if (old instanceof Text) return old.replaceData(0, old.length, fresh.data);
  for (const name of old.getAttributeNames()) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const name of fresh.getAttributeNames()) {
    const value = fresh.getAttribute(name);
    if (old.getAttribute(name) === value) continue;
    if (name === "style") old.style.cssText = value; // a page's content policy may forbid the attribute
    else old.setAttribute(name, value);
  }
  patchAll(old, childrenOf(fresh));
}

export function button(label, title, onclick, testid) {
  return el("button.button", { type: "button", title, onclick, "data-testid": testid }, label);
}

export function press(node, pressed) {
  node.setAttribute("aria-pressed", String(Boolean(pressed)));
  return node;
}

/** Python sends text that was rounded as [short, exact]. */
export const shortOf = (shown) => (Array.isArray(shown) ? shown[0] : shown);

/** The exact form is a tooltip, and a click or Enter swaps it in. */
export function shownText(shown) {
  if (!Array.isArray(shown)) return shown;
  const node = el("span.rounded", { title: `Exactly: ${shown[1]}`, tabindex: 0 }, shown[0]);
  node.onclick = (event) => {
    event.stopPropagation();
    fill(node, shown[Number(node.classList.toggle("es-exact"))]);
  };
  node.addEventListener("keydown", (event) => event.key === "Enter" && node.click());
  return node;
}

const WORD = `(?:${ISOLATED}|[^\\s\u2068])+`;
const PATH_OR_SET = new RegExp(`(${WORD}(?: → ${WORD})+|\\{[^{}]*\\}\\S*)`);

/** A path such as 1 → 2 → 4, or a set in braces, moves to the next line whole. */
export function unbroken(shown) {
  if (Array.isArray(shown)) return shownText(shown.map((text) => text.replaceAll(" → ", "\u00a0→ ")));
  return isolated(shown).split(PATH_OR_SET).map((part, at) => (at % 2 ? el("span.whole", part) : part));
}

export const agentName = (cast, agent) => (/^\d+$/.test(cast.agents[agent]) ? "agent " : "") + cast.agents[agent];
export const edgeId = ({ from, to }) => `${from}>${to}`;
export const pathText = (cast, path) => path.map((agent) => ownWords(cast.agents[agent])).join(" → ");
export const cut = (text, most) => ownWords([...text].length > most ? `${[...text].slice(0, most - 1).join("")}…` : text);

/** An action that waits until it has not been asked for in a while. */
export class Later {
  constructor(action) {
    Object.assign(this, { action, timer: null, isWaiting: false });
  }

  after(delay) {
    this.cancel();
    this.hold();
    this.timer = setTimeout(() => this.now(), delay);
  }

  /** Makes it wait for `now`. A time already set still stands. */
  hold() {
    this.isWaiting = true;
  }

  /** Does it at once, if it is waiting. */
  now() {
    if (!this.isWaiting) return;
    this.cancel();
    this.action();
  }

  cancel() {
    clearTimeout(this.timer);
    this.isWaiting = false;
  }
}

/** The goods of each holder, the pool included. */
export function bundlesOf(scene) {
  if (!scene.bundles) {
    scene.bundles = new Map([POOL, ...scene.agents.keys()].map((holder) => [holder, []]));
    scene.holders.forEach((holder, good) => scene.bundles.get(holder).push(good));
  }
  return scene.bundles;
}
