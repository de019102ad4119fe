// A form's controls hide its own properties of the same names, and these are names that controls really have.

/** @param {Node} node */
export function removeNode(node) {
  node.parentNode?.removeChild(node);
}

/**
 * @param {Node} node
 * @param {Node} other
 * @returns {boolean}
 */
export function nodeContains(node, other) {
  return Node.prototype.contains.call(node, other);
}

/**
 * Sets a style attribute through the CSSOM.
 * @param {Element} element
 * @param {string} text
 */
export function setStyle(element, text) {
  Reflect.get(Object.getPrototypeOf(element), "style", element).cssText = text;
}
