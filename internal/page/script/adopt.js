// Walking the server's markup beside a fresh render: which node stands for which, and what has to be repaired.

import { setAttribute } from "./attributes.js";
import { uses } from "./features.js";
import { removeNode } from "./forms.js";
import { blocksStyleAttributes } from "./policy.js";

/**
 * A difference in the children of a node, or with a name in one of its attributes. Null is for what is not there.
 * @typedef {[place: Node, found: Node | string | null, expected: Node | string | null, name?: string]} Mismatch
 */

/** The nodes in which a view is or was mounted. Their content is not the business of a view around them. @type {WeakSet<Node>} */
export const mountPoints = new WeakSet();

/**
 * @param {Element} fresh
 * @param {Element} served
 * @returns {boolean}
 */
function fits(fresh, served) {
  const agree = (/** @type {string} */ name) => fresh.getAttribute(name) === served.getAttribute(name);
  if (fresh.localName !== served.localName || fresh.namespaceURI !== served.namespaceURI) return false;
  // What was typed in one field must not end up in another.
  if (/^(input|textarea|select)$/.test(fresh.localName)) return agree("type") && agree("name") && agree("id");
  return fresh.localName !== "script" || (agree("type") && fresh.textContent === served.textContent);
}

/**
 * An empty comment marks the place of a section, where the server writes nothing.
 * @param {ChildNode | undefined} node
 * @returns {boolean}
 */
function isAnchor(node) {
  return node instanceof Comment && !node.length;
}

/**
 * Removes the server's empty comments from node on, since fresh ones take their place.
 * @param {ChildNode | null} node
 * @returns {ChildNode | null} what follows them
 */
function dropAnchors(node) {
  while (node && isAnchor(node)) {
    const anchor = node;
    node = anchor.nextSibling;
    anchor.remove();
  }
  return node;
}

export class Adoption {
  /** The server's node for each fresh one. @type {Map<unknown, Node>} */
  adopted = new Map();

  /** @type {Mismatch[]} */
  mismatches = [];

  /** @param {Node} root */
  constructor(root) {
    this.root = root;
  }

  /**
   * Makes the children of parent equal to fresh, keeping those that fit.
   * @param {Node} parent
   * @param {ChildNode[]} fresh
   */
  children(parent, fresh) {
    const isElement = (/** @type {Node} */ node) => node instanceof Element;
    let surplus = [...parent.childNodes].filter(isElement).length - fresh.filter(isElement).length;
    let cursor = parent.firstChild;
    for (let i = 0; i < fresh.length; ) {
      const node = fresh[i];
      if (node instanceof Text || isAnchor(node)) {
        const start = i;
        while (fresh[i] instanceof Text || isAnchor(fresh[i])) i++;
        cursor = this.texts(parent, /** @type {CharacterData[]} */ (fresh.slice(start, i)), cursor);
        continue;
      }
      i++;
      const served = node instanceof Element ? counterpart(node, cursor, surplus) : cursor instanceof Comment ? cursor : null;
      if (served) {
        surplus -= this.discard(parent, cursor, served);
        cursor = served.nextSibling;
        this.adopted.set(node, served);
        if (node instanceof Element) this.element(node, /** @type {Element} */ (served));
        else served.nodeValue = node.nodeValue;
        continue;
      }
      parent.insertBefore(node, cursor);
      if (node instanceof Element) {
        this.mismatches.push([parent, null, node]);
        surplus++;
      }
    }
    // A custom element may have added children of its own.
    if (parent === this.root || !parent.nodeName.includes("-")) this.discard(parent, cursor, null);
  }

  /**
   * Removes the siblings from cursor up to end.
   * @param {Node} parent
   * @param {ChildNode | null} cursor
   * @param {Node | null} end
   * @returns {number} how many were elements
   */
  discard(parent, cursor, end) {
    let elements = 0;
    while (cursor && cursor !== end) {
      const node = cursor;
      cursor = node.nextSibling;
      removeNode(node);
      if (node instanceof Element) elements++;
      this.mismatches.push([parent, node, null]);
    }
    return elements;
  }

  /**
   * Cuts the server's one text node into the pieces of a fresh render, and puts the empty ones, the anchors, between.
   * @param {Node} parent
   * @param {CharacterData[]} pieces
   * @param {ChildNode | null} cursor
   * @returns {ChildNode | null} the node after them
   */
  texts(parent, pieces, cursor) {
    const expected = pieces.map((piece) => piece.data).join("");
    cursor = dropAnchors(cursor);
    let rest = expected && cursor instanceof Text ? cursor : null;
    for (let next; rest && (next = dropAnchors(rest.nextSibling)) instanceof Text; next.remove()) rest.appendData(next.data);
    const found = rest?.data ?? "";
    const after = rest ? rest.nextSibling : cursor;
    if (found !== expected) {
      this.mismatches.push([parent, found, expected]);
      if (rest) rest.data = expected;
    }
    for (const piece of pieces) {
      if (rest && piece.length) {
        this.adopted.set(piece, rest);
        rest = piece.length < rest.length ? rest.splitText(piece.length) : null;
      } else {
        parent.insertBefore(piece, rest ?? after);
      }
    }
    return after;
  }

  /**
   * @param {Element} fresh
   * @param {Element} served
   */
  element(fresh, served) {
    this.attributes(fresh, served);
    if (fresh instanceof HTMLTemplateElement && served instanceof HTMLTemplateElement) {
      this.children(served.content, [...fresh.content.childNodes]);
    } else if (!mountPoints.has(served)) {
      this.children(served, [...fresh.childNodes]);
    }
  }

  /**
   * @param {Element} fresh
   * @param {Element} served
   */
  attributes(fresh, served) {
    for (const name of new Set([...fresh.getAttributeNames(), ...served.getAttributeNames()])) {
      const expected = fresh.getAttribute(name);
      const found = served.getAttribute(name);
      // The user opens details, the browser hides nonces, and custom elements add attributes of their own.
      const notOurs = name === "nonce" || (name === "open" && served instanceof HTMLDetailsElement) || (expected === null && served.localName.includes("-"));
      const blocked = uses.styles && name === "style" && blocksStyleAttributes();
      if (notOurs || (found === expected && !blocked)) continue;
      setAttribute(served, name, expected);
      if (!blocked) this.mismatches.push([served, found, expected, name]);
    }
  }
}

/**
 * Returns the server's element for a fresh one. It passes over no more elements than the server has too many.
 * @param {Element} fresh
 * @param {ChildNode | null} cursor
 * @param {number} surplus
 * @returns {Element | null}
 */
function counterpart(fresh, cursor, surplus) {
  for (let node = cursor; node; node = node.nextSibling) {
    if (!(node instanceof Element)) continue;
    if (fits(fresh, node)) return node;
    if (surplus-- <= 0) break;
  }
  return null;
}
