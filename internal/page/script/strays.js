// Other scripts remove, wrap and replace our nodes: page translation does it to all text. Before each patch, every
// such node gets stand-ins, which keep its place.

import { mountPoints } from "./adopt.js";
import { uses } from "./features.js";
import { peers } from "./peer.js";
import { isState } from "./state.js";

/**
 * @typedef {object} Loss
 * @property {Node} parent where the nodes belong
 * @property {ChildNode[]} lost
 * @property {ChildNode[]} standIns
 */

/** @type {WeakMap<Node, Loss>} */
const losses = new WeakMap();
let anyLost = false;

/** Changes to our nodes since the last patch. Mending them at once could start a fight with the other script. @type {MutationRecord[]} */
let backlog = [];

/** @type {Set<Node>} */
const strayed = new Set();

const strayObserver = new MutationObserver(noteChanges);

/** @param {Node} host */
export function watchForStrays(host) {
  strayObserver.observe(host, { childList: true, subtree: true });
}

/**
 * Makes a large change of our own unobserved, which spares the browser a record and a registration for each node.
 * @param {Node} parent
 * @param {() => void} change
 */
export function unwatched(parent, change) {
  const hosts = [];
  for (let node = /** @type {Node | null} */ (parent); node; node = node.parentNode) if (mountPoints.has(node)) hosts.push(node);
  for (const host of hosts) strayObserver.observe(host, { attributeFilter: [] }); // in place of its other options
  change();
  hosts.forEach(watchForStrays);
}

/** @param {MutationRecord[]} records */
function noteChanges(records) {
  /** @type {Set<Node | undefined>} */
  const touched = new Set();
  for (const { removedNodes, previousSibling } of records) {
    for (const node of removedNodes) touched.add(node);
    if (removedNodes[0] instanceof Text && previousSibling instanceof Text) touched.add(previousSibling);
  }
  const ours = touched.size ? [...peers].flatMap(({ nodes }) => nodes.filter((node) => touched.has(node))) : [];
  for (const node of ours) strayed.add(/** @type {Node} */ (node));
  if (ours.length) backlog = backlog.concat(records);
}

/** Forgets the changes that a patch has just made itself. */
export function ignoreOwnChanges() {
  strayObserver.takeRecords();
}

/** Gives stand-ins to the nodes that other scripts took. It goes back in time, so that each finds its neighbours. */
export function mendStrays() {
  noteChanges(strayObserver.takeRecords());
  if (!backlog.length) return;
  const records = backlog;
  backlog = [];
  /** What was inserted directly before, and directly after, each node. */
  const [ahead, behind] = [additionsBy(records, "nextSibling"), additionsBy(records, "previousSibling")];
  for (let i = records.length - 1; i >= 0; i--) {
    const record = records[i];
    const lost = /** @type {ChildNode[]} */ ([...record.removedNodes]);
    if (!lost.length || lost[0].parentNode === record.target) continue;
    let added = [...record.addedNodes];
    if (!added.length && lost.length === 1 && lost[0] instanceof Text) {
      added = ahead.get(lost[0]) ?? behind.get(lost[0]) ?? refill(record, records[i + 1]);
      if (!added.length && unmerge(lost[0], record)) continue;
    }
    if (lost.some((node) => strayed.has(node))) keepPlace(record, lost, /** @type {ChildNode[]} */ (added));
  }
  strayed.clear();
}

/**
 * @param {MutationRecord[]} records
 * @param {"nextSibling" | "previousSibling"} side
 * @returns {Map<Node | null, Node[]>}
 */
function additionsBy(records, side) {
  const additions = new Map();
  for (const record of records) {
    if (record.addedNodes.length && !record.removedNodes.length) {
      additions.set(record[side], [...(additions.get(record[side]) ?? []), ...record.addedNodes]);
    }
  }
  return additions;
}

/**
 * Returns what the next change put in the gap that a removal left.
 * @param {MutationRecord} removal
 * @param {MutationRecord | undefined} next
 * @returns {Node[]}
 */
function refill(removal, next) {
  const sameGap = next?.target === removal.target && next.previousSibling === removal.previousSibling && next.nextSibling === removal.nextSibling;
  return sameGap ? [...next.addedNodes] : [];
}

/**
 * Undoes what normalize did to a text node, which does not change how the page looks.
 * @param {Text} text
 * @param {MutationRecord} record
 * @returns {boolean} whether that is what had happened
 */
function unmerge(text, { previousSibling: previous, target }) {
  if (text.parentNode || !(previous instanceof Text) || previous.parentNode !== target || !previous.data.endsWith(text.data)) return false;
  previous.deleteData(previous.length - text.length, text.length);
  previous.after(text);
  return true;
}

/**
 * @param {MutationRecord} record
 * @param {ChildNode[]} lost
 * @param {ChildNode[]} added
 */
function keepPlace({ target: parent, previousSibling, nextSibling }, lost, added) {
  // With all of its content replaced by other markup, the parent is no longer ours to draw in.
  if (lost.length > 1 && (!added.length || lost.some((node) => node instanceof Element))) return;
  if (uses.state && added.some(isState)) return; // a server's markup, for the next view to adopt
  let wrapper = /** @type {Node | null} */ (lost[0]);
  while (wrapper && wrapper.parentNode !== parent) wrapper = wrapper.parentNode;
  let standIns = wrapper ? [/** @type {ChildNode} */ (wrapper)] : added.filter((node) => node.parentNode === parent);
  if (!standIns.length) {
    const previous = previousSibling && locate(previousSibling, -1);
    const next = nextSibling && locate(nextSibling, 0);
    const before = previous?.parentNode === parent ? previous.nextSibling : next?.parentNode === parent ? next : parent.firstChild;
    standIns = [parent.insertBefore(new Text(), before)];
  }
  for (const node of lost) losses.set(node, { parent, lost, standIns });
  anyLost = true;
}

/**
 * Returns node, or what keeps its place.
 * @param {Node} node
 * @param {0 | -1} end which of several stand-ins
 * @returns {ChildNode}
 */
export function locate(node, end) {
  const loss = anyLost ? losses.get(node) : undefined;
  if (!loss || node.parentNode === loss.parent) return /** @type {ChildNode} */ (node);
  if (loss.lost.length > 1) restore(node); // they share their stand-ins, which cannot tell where one ends
  return loss.standIns.filter((standIn) => standIn.parentNode === loss.parent).at(end) ?? /** @type {ChildNode} */ (node);
}

/**
 * Puts a text node back in place of its stand-ins, so that what is written to it shows.
 * @param {Node} text
 */
export function restore(text) {
  const loss = anyLost && !text.parentNode && !(text instanceof Element) ? losses.get(text) : undefined;
  if (!loss) return;
  const standIns = loss.standIns.filter((standIn) => standIn.parentNode === loss.parent);
  standIns[0]?.before(...loss.lost);
  for (const standIn of standIns) standIn.remove();
  for (const node of loss.lost) losses.delete(node);
}
