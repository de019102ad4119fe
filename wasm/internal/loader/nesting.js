// The limits that stop a widget which contains itself for ever, before it freezes the page.

import { report } from "../../../internal/page/script/peer.js";

const maxNesting = 200;

/** A widget that contains itself twice would never get as deep as maxNesting. */
const maxRecursions = 20_000;

/** What has happened since scripts last gave way to the browser. @type {{recursions: number, reported: boolean} | undefined} */
let change;

/**
 * Reports whether a widget that has entered the document may render.
 * @param {Element} element
 * @returns {boolean}
 */
export function mayNest(element) {
  let depth = 0;
  /** @type {Node | null} */
  let node = element;
  while ((node = node instanceof ShadowRoot ? node.host : node.parentNode)) {
    if (node instanceof Element && node.localName === element.localName) depth++;
  }
  if (!depth) return true;
  if (!change) queueMicrotask(() => (change = undefined));
  change ??= { recursions: 0, reported: false };
  if (depth < maxNesting && change.recursions++ < maxRecursions) return true;
  if (!change.reported) report(`widget <${element.localName}>: it contains itself more than ${maxNesting} deep or ${maxRecursions} times, and the rest are left empty`);
  change.reported = true;
  return false;
}
