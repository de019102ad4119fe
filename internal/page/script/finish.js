// Work that waits until the operations of a batch have all been applied.

/** @type {Map<unknown, () => unknown>} */
export const finishers = new Map();

/** Runs the finishers in their order, also those that they add. */
export function finishBatch() {
  for (const [key, finish] of finishers) {
    finishers.delete(key);
    finish();
  }
}
