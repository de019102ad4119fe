// The state that package hydrate embeds in front of its markup.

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
