// JavaScript values on their way to Go.

/** How far the getters of objects that are not plain data are followed. They can lead anywhere. */
const maxHostDepth = 2;

/**
 * Returns a copy of value that JSON can carry. Nodes, functions and references back into the value become null.
 * @param {any} value
 * @param {Set<unknown>} ancestors
 * @param {number} hostDepth
 * @returns {unknown}
 */
function plain(value, ancestors, hostDepth) {
  if (typeof value === "bigint") return Number(value);
  if (typeof value !== "object") return value;
  if (value === null || value instanceof Node || value instanceof Window || ancestors.has(value)) return null;
  if (typeof value.toJSON === "function") return value.toJSON();
  const prototype = Object.getPrototypeOf(value);
  const isHost = prototype && Symbol.toStringTag in prototype;
  if (isHost && hostDepth++ > maxHostDepth) return null;
  ancestors.add(value);
  const copy = (/** @type {unknown} */ member) => plain(member, ancestors, hostDepth);
  let result;
  if (value instanceof Map) {
    result = Object.fromEntries(Array.from(value, ([key, member]) => [key, copy(member)]));
  } else if (Symbol.iterator in value) {
    result = Array.from(value, copy);
  } else {
    result = Object.create(null);
    for (const key in value) result[key] = copy(value[key]); // DOM objects inherit their properties
  }
  ancestors.delete(value);
  return result;
}

/**
 * @param {unknown} value
 * @returns {string}
 */
export function toJSON(value) {
  return JSON.stringify(plain(value, new Set(), 0)) ?? "null";
}
