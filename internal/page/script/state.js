// The state that package hydrate embeds in front of its markup, which should then match. A served widget has none.

import { describe } from "./handles.js";
import { report } from "./peer.js";

const mismatchesShown = 5;

/**
 * @param {Node} node
 * @returns {boolean}
 */
export function isState(node) {
  return node instanceof HTMLScriptElement && node.hasAttribute("data-stache-state");
}

/**
 * @param {ParentNode} host
 * @returns {ChildNode | undefined}
 */
export function stateScript(host) {
  return [...host.childNodes].find(isState);
}

/**
 * @param {string} text
 * @returns {string}
 */
function excerpt(text) {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/**
 * @param {import("./adopt.js").Mismatch} mismatch
 * @param {Node} host
 * @returns {string | false} nothing if it does not matter, or must not be logged
 */
function wordMismatch([place, found, expected, name], host) {
  const subject = describe(place);
  if (expected instanceof Node) return `${subject} lacks ${describe(expected)}`;
  if (found instanceof Element) return `${subject} has an extra ${describe(found)}`;
  if (found instanceof Node) return found instanceof Text && found.data.trim() && `${subject} has an extra ${excerpt(found.data)}`;
  if (!name) {
    const onlyIndented = place === host && found?.trim() === expected?.trim();
    return !onlyIndented && `${subject} has the text ${excerpt(found ?? "")} in place of ${excerpt(expected ?? "")}`;
  }
  const isPassword = name === "value" && /** @type {Element} */ (place).getAttribute("type") === "password";
  const shown = (/** @type {string | null} */ value) => (value === null ? `no ${name}` : `${name}=${excerpt(value)}`);
  return !isPassword && `${subject} has ${shown(found)} in place of ${shown(expected)}`;
}

/**
 * Removes the state from a host that is about to be hydrated.
 * @param {Element | ShadowRoot} host
 * @returns {((repaired: import("./adopt.js").Mismatch[]) => void) | undefined} reports the repairs, if there was one
 */
export function takeState(host) {
  const state = stateScript(host);
  if (!state) return undefined;
  state.remove();
  return (repaired) => {
    const all = repaired.map((mismatch) => wordMismatch(mismatch, host)).filter(Boolean);
    const more = all.length > mismatchesShown ? `; and ${all.length - mismatchesShown} more` : "";
    if (all.length) report(`the server's markup in ${describe(host)} did not match, and was repaired: ${all.slice(0, mismatchesShown).join("; ")}${more}`);
  };
}
