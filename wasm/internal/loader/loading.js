// The page before the program runs: its hosts wait, marked for CSS, and keep what is done to them.

import { mountPoints } from "../../../internal/page/script/adopt.js";
import { watchDemand } from "../../../internal/page/script/demand.js";
import { holdEvents } from "../../../internal/page/script/early.js";
import { uses } from "../../../internal/page/script/features.js";
import { peer } from "../../../internal/page/script/peer.js";
import { defineElement, earlyProperties, isTaken } from "./elements.js";

/**
 * What package bundle has learnt of the program.
 * @typedef {object} Outline
 * @property {import("./elements.js").Definition[]} elements
 * @property {string[]} mounts selectors for the elements that it mounts in
 * @property {boolean} partial it has more hosts than those
 */

const mark = "data-loading";

/** For how many milliseconds a host waits for a program that runs. Its code may have a Mount or a Define that is never reached. */
const patience = 10_000;

/** @type {WeakSet<object>} */
const hosts = new WeakSet();

/** @type {Set<Element>} */
const loadingHosts = new Set();

/** Each makes a method fail that was called before the program ran. @type {((reason: Error) => void)[]} */
const refusals = [];

/** @type {Error | undefined} */
let failure;

/** @type {MutationObserver | undefined} */
let hostFinder;

/** @type {ReturnType<typeof holdEvents>} */
let replayHeld;

/** @type {import("../../../internal/page/script/demand.js").Demand} */
let interest;

/**
 * @param {EventTarget[]} path of an event
 * @returns {boolean} whether the host that is nearest to its target has yet to get its listeners
 */
function isEarly(path) {
  // The path of a submit ends at its shadow root.
  const host = path.map((node) => (node instanceof ShadowRoot ? node.host : node)).find((node) => hosts.has(node));
  return host instanceof Element && host.hasAttribute(mark);
}

/** @param {Element | null} host */
function addHost(host) {
  if (!host || hosts.has(host) || !hostFinder) return;
  hosts.add(host);
  loadingHosts.add(host);
  host.setAttribute(mark, "");
  interest.sight?.observe(host);
}

/**
 * Defines an element that holds its properties and calls until a program takes over.
 * @param {import("./elements.js").Definition} definition
 */
function declareElement(definition) {
  /** @type {Set<HTMLElement>} */
  const connected = new Set();
  /** @type {(() => void)[]} */
  const calls = [];
  defineElement(definition, {
    connect(element) {
      connected.add(element);
      addHost(element);
    },
    disconnect: (element) => void connected.delete(element),
    get: (element, name) => earlyProperties(element).get(name),
    set: (element, name, value) => void earlyProperties(element).set(name, value),
    call: uses.public ? (element, name, args) => new Promise((resolve, reject) => {
      if (failure) throw failure;
      calls.push(() => resolve(/** @type {any} */ (element)[name](...args)));
      refusals.push(reject);
      interest.demand();
    }) : undefined,
    handOver(next) {
      for (const element of connected) next.connect(element);
      if (uses.public) for (const call of calls) queueMicrotask(call);
    },
  });
}

/**
 * Prepares the page, and resolves when the program is wanted.
 * @param {Outline} outline
 * @param {string} when the script's data-load
 * @returns {Promise<unknown>}
 */
export function preparePage(outline, when) {
  interest = watchDemand(when && outline.partial ? `${when} idle` : when, isEarly);
  // A form that says where it goes works without the program.
  replayHeld = holdEvents(document, (form) => form.matches("[action],[method]"), isEarly);
  const findHosts = () => tryEach(outline.mounts, (selector) => addHost(document.querySelector(selector)));
  hostFinder = new MutationObserver(findHosts);
  hostFinder.observe(document, { childList: true, subtree: true });
  findHosts();
  tryEach(outline.elements, (definition) => isTaken(definition.tag) || declareElement(definition));
  return interest.wanted;
}

/**
 * @template T
 * @param {T[]} items
 * @param {(item: T) => unknown} use
 */
function tryEach(items, use) {
  for (const item of items) {
    try {
      use(item);
    } catch {
      // The name or the selector is not valid, which the program will explain.
    }
  }
}

/** Says that the program is about to run, so that hosts which come later need not wait. */
export function noteStart() {
  stopFindingHosts();
  if (!loadingHosts.size) replayHeld();
  setTimeout(stopWaiting, patience, "livestache: the program has not defined this element", peer);
}

function stopFindingHosts() {
  hostFinder?.disconnect();
  hostFinder = undefined;
}

/** @param {Element} host */
function endWait(host) {
  loadingHosts.delete(host);
  host.removeAttribute(mark);
}

/** Has the hosts that a patch has mounted hear what they missed, once Go has done all that it can at once. */
export async function noteMounts() {
  if (!loadingHosts.size) return;
  await undefined;
  await undefined; // hydration makes up its events in microtasks, and those are for what was done before this script ran
  const mounted = [...loadingHosts].filter((host) => !host.isConnected || mountPoints.has(host) || mountPoints.has(host.shadowRoot ?? host));
  mounted.forEach(endWait);
  if (mounted.length) replayHeld(peer, loadingHosts.size > 0);
}

/**
 * Gives the hosts that still wait back to the page.
 * @param {string} [reason] unless another script takes them
 * @param {import("../../../internal/page/script/peer.js").Peer} [hearer] of their events, which are otherwise dropped
 */
export function stopWaiting(reason, hearer) {
  stopFindingHosts();
  loadingHosts.forEach(endWait);
  replayHeld(hearer);
  if (uses.public && reason) refuseCalls(reason);
}

/** @param {string} reason */
function refuseCalls(reason) {
  failure = new Error(reason);
  for (const refuse of refusals) refuse(failure);
}
