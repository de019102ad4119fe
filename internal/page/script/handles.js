// The table behind Go's integer handles. Go decides which are free.

import { peer } from "./peer.js";

/** The key of the elements that the parser made from the same start tag as this one, as it does to repair a b or an a. */
export const copies = Symbol("copies");

/** @typedef {Node & {[copies]?: Node[]}} Original */

/**
 * Returns the node of a handle that is in use.
 * @param {number} handle
 * @returns {any}
 */
export function nodeAt(handle) {
  return peer.nodes[handle];
}

/**
 * Points a handle at a node, and keeps the table free of holes.
 * @param {number} handle
 * @param {Node} node
 */
export function assign(handle, node) {
  const { nodes } = peer;
  while (nodes.length < handle) nodes.push(undefined);
  nodes[handle] = node;
}

/**
 * @param {number} first
 * @param {number} count
 */
export function release(first, count) {
  for (let i = 0; i < count; i++) peer.nodes[first + i] = undefined;
}

/**
 * Names a node in a message.
 * @param {Node | null | undefined} node
 * @returns {string}
 */
export function describe(node) {
  if (node instanceof ShadowRoot) return describe(node.host);
  if (node instanceof Element) return `<${node.localName}${node.hasAttribute("id") ? ` id="${node.getAttribute("id")}"` : ""}>`;
  return node ? node.nodeName : "a released node";
}
