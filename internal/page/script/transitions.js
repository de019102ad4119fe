// A feature: the classes of transition:NAME, and keeping an element until its CSS is done.

import { finishers } from "./finish.js";
import { removeNode } from "./forms.js";

/** @type {WeakMap<Element, string | undefined>} */
const transitionNames = new WeakMap();

/** The elements with a transition, by the outermost element of their section's markup. @type {WeakMap<Node, Set<Element>>} */
const casts = new WeakMap();

/** The classes that an element has from here, and whether it had the attribute before. @type {WeakMap<Element, [string, boolean]>} */
const costumes = new WeakMap();

/** @type {WeakSet<Node>} */
const onTheirWayOut = new WeakSet();

/** The outermost elements that enter or leave in this batch. @type {Set<Element>} */
const cued = new Set();

/**
 * @param {Element} element
 * @param {{name: string, depth?: number} | null} transition
 */
export function setTransition(element, transition) {
  transitionNames.set(element, transition?.name);
  if (!transition) return;
  const line = [element];
  for (let above; (above = line[line.length - 1].parentElement); ) line.push(above);
  // A section's markup is still on its own at first. Hydration gives the same object to the server's element.
  const top = line[(transition.depth ??= element.isConnected ? 0 : line.length - 1)];
  casts.set(top, (casts.get(top) ?? new Set()).add(element));
}

/**
 * Gives the elements of a cast the classes of some stages, and leaves the rest of the attribute exactly as it is.
 * @param {Element} top
 * @param {string[]} stages
 */
function dress(top, ...stages) {
  for (const element of casts.get(top) ?? []) {
    const [old, hadAttribute] = costumes.get(element) ?? ["", element.hasAttribute("class")];
    const name = transitionNames.get(element);
    const now = name ? stages.map((stage) => `${name}-${onTheirWayOut.has(top) ? "leave" : "enter"}-${stage}`).join(" ") : "";
    let own = element.getAttribute("class") ?? "";
    if (old) own = own === old ? "" : own.replace(` ${old}`, "");
    if (now || own || hadAttribute) element.setAttribute("class", now ? `${own} ${now}` : own);
    else element.removeAttribute("class");
    if (now) costumes.set(element, [now, hadAttribute]);
    else costumes.delete(element);
  }
}

/**
 * @param {ChildNode} node
 * @returns {node is Element}
 */
function cue(node) {
  if (![...(casts.get(node) ?? [])].some((element) => transitionNames.get(element))) return false;
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return false;
  cued.add(/** @type {Element} */ (node));
  finishers.set(cued, perform);
  return true;
}

/** @param {ChildNode[]} run new nodes that are about to be put in the page */
export function enter(run) {
  for (const top of run.filter(cue)) dress(top, "active", "from");
}

/**
 * Is told of a node that is to go.
 * @param {ChildNode} node
 * @returns {boolean} whether it goes now
 */
export function leave(node) {
  if (onTheirWayOut.has(node)) return false;
  if (!node.isConnected || cued.delete(/** @type {Element} */ (node)) || !cue(node)) return true; // what was never seen just goes
  onTheirWayOut.add(node);
  node.setAttribute("inert", "");
  for (const control of [node, ...node.querySelectorAll(":enabled")].filter((element) => element.matches(":enabled"))) {
    control.removeAttribute("name");
    control.setAttribute("form", ""); // or its form would still check it
  }
  return false;
}

/** Each step is taken for all elements together, so that styles are worked out three times at most. */
function perform() {
  const tops = [...cued];
  cued.clear();
  const animationsOf = (/** @type {Element} */ top) => top.getAnimations({ subtree: true });
  const leavers = tops.filter((top) => onTheirWayOut.has(top));
  const unrelated = new Set(leavers.flatMap(animationsOf));
  for (const top of leavers) dress(top, "active", "from");
  tops.forEach(animationsOf); // which applies those classes
  for (const top of tops) dress(top, "active", "to");
  const ends = (/** @type {Animation} */ animation) => !unrelated.has(animation) && animation.effect?.getComputedTiming().endTime !== Infinity;
  tops.map((top) => animationsOf(top).filter(ends)).forEach((animations, i) => {
    const top = tops[i];
    const left = onTheirWayOut.has(top);
    const finish = () => {
      if (!onTheirWayOut.has(top)) dress(top);
      else if (left && top.hasAttribute("inert")) removeNode(top); // unless a new view has adopted it
    };
    if (animations.length) Promise.allSettled(animations.map((animation) => animation.finished)).then(finish);
    else finish();
  });
}
