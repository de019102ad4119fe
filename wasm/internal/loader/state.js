// The state that package hydrate embeds in front of its markup.

/**
 * @param {ParentNode} host
 * @returns {Element | undefined}
 */
export function stateScript(host) {
  return [...host.children].find((child) => child.matches("script[data-stache-state]"));
}
