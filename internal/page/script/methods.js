// The promises that the public methods of widgets return.

/** @type {Map<number, [resolve: (result: unknown) => void, reject: (error: Error) => void]>} */
const promises = new Map();
let lastCall = 0;

/**
 * Returns the promise of a call, which send passes to Go by its number.
 * @param {(call: number) => void} send
 * @returns {Promise<unknown>}
 */
export function promiseCall(send) {
  return new Promise((...settlers) => {
    promises.set(++lastCall, settlers);
    send(lastCall);
  });
}

/**
 * @param {number} call
 * @param {string} json
 * @param {string} failure
 */
export function resolveCall(call, json, failure) {
  if (failure) promises.get(call)?.[1](new Error(`livestache: ${failure}`));
  else promises.get(call)?.[0](JSON.parse(json));
  promises.delete(call);
}
