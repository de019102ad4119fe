// The way into Go. It is in the middle of a change while the page is patched, so what a patch sets off waits here.

/** Calls into Go that wait for the end of a patch. @type {(() => void)[]} */
export const waiting = [];

let patches = 0; // under way, one inside another
let drainIsDue = false;

/** @returns {boolean} */
export function isPatching() {
  return patches > 0;
}

/**
 * Runs work that Go has asked for.
 * @template T
 * @param {() => T} work
 * @returns {T}
 */
export function asPatch(work) {
  patches++;
  try {
    return work();
  } finally {
    patches--;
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

/** Runs the tasks that wait. */
function drain() {
  for (let task; (task = waiting.shift()); ) task();
}
