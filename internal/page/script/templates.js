// Parsing a live.Fragment once, and cloning it many times.

import { uses } from "./features.js";
import { setStyle } from "./forms.js";
import { assign, copies } from "./handles.js";
import { peer } from "./peer.js";
import { blocksStyleAttributes, trusted } from "./policy.js";
import { looseRuns } from "./tree.js";

/**
 * A template's steps lead from the roots of a copy to the nodes that need handles. Each step reaches the next node.
 * @typedef {object} Template
 * @property {Node[]} roots
 * @property {number[]} from the node at which each step starts
 * @property {number[]} direction
 * @property {number[]} slots the node of each handle, or -1 if the parser dropped it
 * @property {[original: number, copy: number][]} copied the nodes that the parser made from one start tag
 * @property {Record<number, string>} customTags of the handles that are custom elements
 * @property {boolean} [upgrades] whether a handle is for a custom element of any kind
 */

const [toFirstChild, toLastChild, toNextSibling, toContent] = [0, 1, 2, 3];
const foreignRoots = [null, ["http://www.w3.org/2000/svg", "svg"], ["http://www.w3.org/1998/Math/MathML", "math"]];

/** Hides style attributes from the parser, which would report each to a policy that blocks them. */
const disguise = "-stache-disguised";

/** The handle by which a view knows each of its custom elements. @type {WeakMap<Node, number>} */
export const customHandles = new WeakMap();

/**
 * @param {string} html
 * @param {number} foreign an index of foreignRoots
 * @returns {DocumentFragment}
 */
function parse(html, foreign) {
  const template = document.createElement("template");
  const root = foreignRoots[foreign];
  const context = root ? template.content.ownerDocument.createElementNS(root[0], root[1]) : template;
  context.innerHTML = trusted("TrustedHTML", html);
  while (context.firstChild) template.content.append(context.firstChild);
  return template.content;
}

/**
 * Returns the nodes under root in document order, with those in inner templates.
 * @param {Node} root
 * @param {Map<Node, Node>} owners receives the template element of each content
 * @param {Node[]} all
 * @returns {Node[]}
 */
function descendants(root, owners, all = []) {
  for (let node = root.firstChild; node; node = node.nextSibling) {
    all.push(node);
    if (node instanceof HTMLTemplateElement) owners.set(node.content, node);
    descendants(node instanceof HTMLTemplateElement ? node.content : node, owners, all);
  }
  return all;
}

/**
 * @param {string} html
 * @returns {string}
 */
function disguiseStyles(html) {
  const hidden = html.replace(/[\s"'/]style(?=\s*=)/gi, `$&${disguise}`);
  return hidden !== html && blocksStyleAttributes() ? hidden : html;
}

/**
 * Takes the disguise off style attributes, and off any text that only looked like one.
 * @param {Node} node
 */
function undisguise(node) {
  for (const part of node instanceof Element ? [...Reflect.get(Element.prototype, "attributes", node)] : [node]) {
    if (part.nodeValue?.includes(disguise)) part.nodeValue = part.nodeValue.replaceAll(disguise, "");
    if (part instanceof Attr && part.name === `style${disguise}`) {
      setStyle(/** @type {Element} */ (node), part.value);
      /** @type {Element} */ (node).removeAttributeNode(part);
    }
  }
}

/**
 * Turns markers into the nodes that they stand for.
 * @param {Node[]} all
 * @param {number} count
 * @returns {Node[][]} by number, with the copies that the parser made
 */
function resolveMarkers(all, count) {
  const marked = Array.from({ length: count }, () => /** @type {Node[]} */ ([]));
  for (let node of count ? all : []) {
    let number;
    if (node instanceof Element) {
      number = node.getAttribute("stache-element");
      node.removeAttribute("stache-element");
    } else if (node instanceof Comment) {
      const match = /^stache-(text|comment):(\d+)$/.exec(node.data);
      if (!match) continue;
      number = match[2];
      if (match[1] === "comment") node.data = "";
      else node.replaceWith((node = new Text()));
    }
    if (number) marked[Number(number)]?.push(node);
  }
  return marked;
}

/**
 * Adds to a template the steps that reach target.
 * @param {Template} template
 * @param {Node} target
 * @param {Map<Node, number>} reached
 * @param {Map<Node, Node>} owners
 * @returns {number}
 */
function reach(template, target, reached, owners) {
  /** @type {[node: Node, from: Node, direction: number][]} */
  const way = [];
  for (let node = target; !reached.has(node); node = way[way.length - 1][1]) {
    const { previousSibling: previous, parentNode: parent } = node;
    if (!parent) way.push([node, /** @type {Node} */ (owners.get(node)), toContent]);
    else if (!previous) way.push([node, parent, toFirstChild]);
    else if (!node.nextSibling) way.push([node, parent, toLastChild]);
    else way.push([node, previous, toNextSibling]);
  }
  for (const [node, from, direction] of way.reverse()) {
    template.direction.push(direction);
    reached.set(node, template.roots.length + template.from.push(Number(reached.get(from))) - 1);
  }
  return Number(reached.get(target));
}

/**
 * @param {number} id
 * @param {string} html
 * @param {number} markers
 * @param {number} foreign
 */
export function defineTemplate(id, html, markers, foreign) {
  const hidden = uses.styles ? disguiseStyles(html) : html;
  let content;
  try {
    content = parse(hidden, foreign);
  } finally {
    // Handles need nodes even if a policy has refused the markup.
    peer.templates.set(id, plan(content ?? new DocumentFragment(), markers, hidden !== html));
  }
}

/**
 * @param {DocumentFragment} content
 * @param {number} markers
 * @param {boolean} disguised
 * @returns {Template}
 */
function plan(content, markers, disguised) {
  const owners = new Map();
  const all = descendants(content, owners);
  if (uses.styles && disguised) all.forEach(undisguise);
  const marked = resolveMarkers(all, markers);
  const first = content.firstChild ?? content.appendChild(new Text());
  const last = content.lastChild ?? first;
  const roots = (uses.sections ? looseRoots(content, marked) : null) ?? [content];
  /** @type {Template} */
  const template = { roots, from: [], direction: [], slots: [], copied: [], customTags: {} };
  const reached = new Map(roots.map((root, i) => [root, i]));
  const indexOf = (/** @type {Node} */ node) => reach(template, node, reached, owners);
  [[first], [last], ...marked].forEach(([node, ...others], slot) => {
    template.slots.push(node ? indexOf(node) : -1);
    if (uses.copies) for (const copy of others) template.copied.push([indexOf(node), indexOf(copy)]);
    if (slot > 1 && node instanceof HTMLElement && node.localName.includes("-")) template.customTags[slot] = node.localName;
    if (slot > 1 && node instanceof HTMLElement) template.upgrades ||= node.localName.includes("-") || node.hasAttribute("is");
  });
  return template;
}

/**
 * A row is mostly one element and some space. Copying those one by one is quicker than through a fragment.
 * @param {DocumentFragment} content
 * @param {Node[][]} marked
 * @returns {Node[] | null} nothing if one of them may be an anchor, which needs a parent to put rows in
 */
function looseRoots(content, marked) {
  const nodes = [...content.childNodes];
  const hasAnchor = marked.flat().some((node) => node.parentNode === content && !(node instanceof Element));
  return content.childElementCount === 1 && !hasAnchor ? nodes : null;
}

/** @param {Node} node */
const deepClone = (node) => node.cloneNode(true);

/**
 * Makes a copy of a template, and points the handles from first at its nodes.
 * @param {number} id
 * @param {number} first
 * @returns {number} how many handles that took
 */
export function clone(id, first) {
  const { roots, from, direction, slots, copied, customTags, upgrades } = /** @type {Template} */ (peer.templates.get(id));
  /** @type {any[]} */
  const reached = roots.map(deepClone); // not yet of the page, so that no element acts before it is filled
  if (uses.sections && roots.length > 2) looseRuns.set(reached[0], reached.slice());
  for (let i = 0; i < from.length; i++) {
    const node = reached[from[i]];
    const way = direction[i];
    reached.push(way === toFirstChild ? node.firstChild : way === toNextSibling ? node.nextSibling : way === toLastChild ? node.lastChild : node.content);
  }
  for (let i = 0; i < slots.length; i++) assign(first + i, reached[slots[i]] ?? document.createElement("span"));
  if (uses.copies) for (const [original, copy] of copied) (reached[original][copies] ??= []).push(reached[copy]);
  if (upgrades) {
    for (const slot in customTags) customHandles.set(reached[slots[slot]], first + Number(slot));
    // Only now, since they may change their children; but before their properties are set.
    for (const root of reached.slice(0, roots.length)) customElements.upgrade(document.adoptNode(root));
  }
  return slots.length;
}
