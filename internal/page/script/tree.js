// Moving and removing runs of siblings, and writing text.

import { beforeChildChange } from "./defaults.js";
import { uses } from "./features.js";
import { nodeContains, removeNode } from "./forms.js";
import { trusted } from "./policy.js";
import { locate, restore, unwatched } from "./strays.js";
import { enter, leave } from "./transitions.js";

/** Runs longer than this are worth clearing in one step. */
const longRun = 16;

let refocusing = false;

/**
 * Reports whether focus events come from a move, and so mean nothing to handlers.
 * @returns {boolean}
 */
export function isRefocusing() {
  return refocusing;
}

/** The new runs that have no parent yet and more than two nodes, by their first. @type {WeakMap<Node, ChildNode[]>} */
export const looseRuns = new WeakMap();

/**
 * Returns the run from first to last, or only those two if another script has parted them.
 * @param {ChildNode} first
 * @param {ChildNode} last
 * @returns {ChildNode[]}
 */
export function siblings(first, last) {
  const run = [];
  for (let node = /** @type {ChildNode | null} */ (first); node; node = node.nextSibling) {
    run.push(node);
    if (node === last) return run;
  }
  return looseRuns.get(first) ?? [first, last];
}

/**
 * @param {Node} start
 * @param {Node} end
 * @param {Node} anchor
 */
export function move(start, end, anchor) {
  const first = locate(start, 0);
  const last = locate(end, -1);
  const before = locate(anchor, 0);
  const parent = before.parentNode;
  if (!parent) return;
  if (uses.defaults) beforeChildChange(parent);
  if (first.isConnected) return relocate(siblings(first, last), parent, before);
  if (uses.transitions && parent.isConnected) enter(siblings(first, last));
  const holder = first.parentNode;
  if (holder?.constructor === DocumentFragment && !first.previousSibling && !last.nextSibling) parent.insertBefore(holder, before);
  else for (const node of siblings(first, last)) parent.insertBefore(node, before);
  looseRuns.delete(first);
}

/**
 * Moves nodes that are in the page, with their focus, caret and scroll positions.
 * @param {ChildNode[]} run
 * @param {ParentNode} parent
 * @param {Node | null} before
 */
export function relocate(run, parent, before) {
  // Chromium crashes if moveBefore takes a focused element into a shadow root that has just been attached.
  const atomic = "moveBefore" in Element.prototype && parent.isConnected && run[0].parentNode === parent;
  const restorers = [rememberFocus(run), ...rememberScrolling(run)]; // Firefox forgets even in moveBefore
  refocusing = true;
  try {
    for (const node of run) {
      if (atomic && node.isConnected) parent.moveBefore(node, before);
      else parent.insertBefore(node, before);
    }
    for (const restorer of restorers) restorer?.();
  } finally {
    refocusing = false;
  }
}

/**
 * @param {ChildNode[]} run
 * @returns {(() => void) | undefined}
 */
function rememberFocus(run) {
  let active = /** @type {Partial<DocumentOrShadowRoot>} */ (run[0].getRootNode()).activeElement;
  if (!active || !run.some((node) => nodeContains(node, /** @type {Node} */ (active)))) return undefined;
  while (active.shadowRoot?.activeElement) active = active.shadowRoot.activeElement;
  const focused = /** @type {HTMLElement} */ (active);
  // A control keeps its own caret, but that of editable content is the page's selection.
  const selection = focused.isContentEditable ? getSelection() : null;
  const { anchorNode, anchorOffset = 0, focusNode, focusOffset = 0 } = selection ?? {};
  return () => {
    focused.focus({ preventScroll: true });
    if (anchorNode && focusNode) selection?.setBaseAndExtent(anchorNode, anchorOffset, focusNode, focusOffset);
  };
}

/** The elements that have been scrolled. Asking all others would force a layout. @type {Set<Element>} */
const scrolled = new Set();

/** @param {Event} event */
function noteScrolling({ target }) {
  for (const element of scrolled) if (!element.isConnected) scrolled.delete(element);
  if (target instanceof Element) scrolled.add(target);
}

/** @param {Node} host */
export function watchScrolling(host) {
  host.addEventListener("scroll", noteScrolling, { capture: true, passive: true });
}

/**
 * @param {ChildNode[]} run
 * @returns {(() => void)[]}
 */
function rememberScrolling(run) {
  /** @type {(node: any) => boolean} */
  const moves = (node) => node && (run.includes(node) || moves(node.parentNode ?? (node instanceof ShadowRoot && node.host)));
  return [...scrolled].filter(moves).map((element) => {
    const { scrollLeft: left, scrollTop: top } = element;
    // Scrolling to where it is would end a smooth scroll.
    return () => (element.scrollLeft === left && element.scrollTop === top) || element.scrollTo({ left, top, behavior: "instant" });
  });
}

/**
 * @param {ChildNode} start
 * @param {ChildNode} end
 */
export function remove(start, end) {
  const first = locate(start, 0);
  const last = locate(end, -1);
  const parent = first.parentNode;
  if (uses.defaults) beforeChildChange(parent);
  const all = siblings(first, last);
  const run = uses.transitions ? all.filter(leave) : all;
  const others = uses.sections ? parent && run.length > longRun && run.length === all.length && textAround(first, last) : null;
  if (uses.sections && parent && others) unwatched(parent, () => parent.replaceChildren(...others));
  else for (const node of run) removeNode(node);
  // Another script may have taken them elsewhere.
  if (first !== start) removeNode(start);
  if (last !== end) removeNode(end);
}

/**
 * Returns the siblings outside a run, if they are only a few anchors and spaces, which lose nothing by being put back.
 * @param {ChildNode} first
 * @param {ChildNode} last
 * @returns {ChildNode[] | undefined}
 */
function textAround(first, last) {
  const others = [];
  for (let node = first.parentNode?.firstChild; node; node = node.nextSibling) {
    if (node === first) node = last;
    else if (node instanceof Element || others.push(node) > longRun) return undefined;
  }
  return others;
}

/**
 * @param {Node} node
 * @param {string} text
 */
export function setText(node, text) {
  if (node instanceof CharacterData) {
    node.data = text;
    restore(node);
  } else {
    node.textContent = node instanceof HTMLScriptElement ? trusted("TrustedScript", text) : text;
  }
}
