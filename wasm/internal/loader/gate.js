// The way into Go. Go holds its lock while it patches the page, so what a patch sets off waits here until it is over.

/** @typedef {(...args: unknown[]) => void} GoFunc */
/** @typedef {{kind: string, [field: string]: unknown}} Notice */

/** The functions that Go serves, by name. @type {Record<string, GoFunc>} */
export const served = {};

/** What Go will hear of when it next flushes. @type {Notice[]} */
export const notices = [];

/** Calls into Go that wait for the end of a patch. @type {(() => void)[]} */
export const waiting = [];

let patches = 0; // under way, one inside another
let callerHasLock = false;
let drainIsDue = false;
let exited = false;

/** @returns {boolean} */
export function isPatching() {
  return patches > 0;
}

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
export function asPatch(work) {
  const outer = callerHasLock;
  patches++;
  callerHasLock = true;
  try {
    return work();
  } finally {
    patches--;
    callerHasLock = outer;
  }
}

/**
 * Runs a task that calls Go: now, or after the patch.
 * @param {() => void} task
 */
export function deliver(task) {
  waiting.push(task);
  if (!patches) {
    drain();
  } else if (!drainIsDue) {
    drainIsDue = true;
    queueMicrotask(() => {
      drainIsDue = false;
      drain();
    });
  }
}

function drain() {
  for (let task; (task = waiting.shift()); ) {
    if (!exited) task();
  }
}

/** Has Go flush its writes and take the notices. A patch does both anyway. */
export function settle() {
  if (!patches) deliver(() => served.settle());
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
 * Passes a failure to Go's error hook.
 * @param {string} text
 */
export function report(text) {
  notices.push({ kind: "error", text });
}

/**
 * Returns the text of anything that can be thrown.
 * @param {unknown} thrown
 * @returns {string}
 */
export function explain(thrown) {
  try {
    return thrown instanceof Error && thrown.name === "Error" ? thrown.message : String(thrown);
  } catch {
    return "an exception that cannot be printed";
  }
}
