// Calls into the Go program.

import { heldControls } from "../../../internal/page/script/early.js";
import { factsOf } from "../../../internal/page/script/events.js";
import { uses } from "../../../internal/page/script/features.js";
import { asPatch, deliver, isPatching } from "./gate.js";
import { toJSON } from "../../../internal/page/script/values.js";

/** @typedef {(...args: unknown[]) => void} GoFunc */
/** @typedef {{kind: string, [field: string]: unknown}} Notice */

/** The functions that Go serves, by name. @type {Record<string, GoFunc>} */
export const served = {};

/** What Go will hear of when it next flushes. @type {Notice[]} */
export const notices = [];

let callerHasLock = false;
let exited = false;

/** Stops all calls into Go, which would throw from now on. */
export function closeGate() {
  exited = true;
}

/**
 * Runs work for a goroutine that holds the lock.
 * @template T
 * @param {() => T} work
 * @returns {T}
 */
export function withLock(work) {
  const outer = callerHasLock;
  callerHasLock = true;
  try {
    return asPatch(work);
  } finally {
    callerHasLock = outer;
  }
}

/** Has Go flush its writes and take the notices. A patch does both anyway. */
export function settle() {
  if (!isPatching()) deliver(() => exited || served.settle());
}

/**
 * Calls a function that Go serves. The result is undefined if Go has to wait for its lock.
 * @param {string} name
 * @param {...unknown} args
 * @returns {unknown}
 */
export function ask(name, ...args) {
  if (exited) throw new Error("livestache: the program has exited");
  /** @type {{json?: string, error?: string}} */
  const reply = {};
  const inline = callerHasLock;
  callerHasLock = false; // other goroutines run before Go returns
  try {
    served[name](reply, inline, ...args);
  } finally {
    callerHasLock = inline;
  }
  if (reply.error !== undefined) throw new Error(reply.error);
  return reply.json === undefined ? undefined : JSON.parse(reply.json);
}

/**
 * Starts a listener's handler, with the arguments that events.go reads.
 * @param {import("../../../internal/page/script/events.js").Listener} listener
 * @param {Event} event
 */
export function startHandler({ id }, event) {
  if (uses.controls && heldControls.has(event.target ?? event)) return; // hydration has made this up, and the real ones follow
  const { flags, button, x, y, key, value, goDetail, detail } = factsOf(event);
  const packed = pack(detail);
  deliver(() => {
    if (exited) return;
    served.event(id, event, flags, button, x, y, key, value, goDetail, packed); // returns once the handler has returned or blocked
    served.settle();
  });
}

/**
 * Returns what bridge.Value reads: a primitive as it is, and anything else as JSON in an array.
 * @param {unknown} value
 * @returns {unknown}
 */
export function pack(value) {
  return ["string", "number", "boolean", "undefined"].includes(typeof value) ? value : [toJSON(value)];
}
