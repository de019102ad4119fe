// Living with a page's Content Security Policy. The engine has judged every value by the time it gets here.

import { report } from "./peer.js";

/** @typedef {Record<string, (text: string) => string>} Policy */
/**
 * @typedef {object} TrustedTypes
 * @property {(name: string, rules: Policy) => Policy} createPolicy
 * @property {(tag: string, name: string, namespace: string | null) => string | null} getAttributeType
 * @property {(tag: string, name: string, namespace: string | null) => string | null} getPropertyType
 */

const trustedTypes = /** @type {TrustedTypes | undefined} */ (Reflect.get(window, "trustedTypes"));

/** Null if there can be none. @type {Policy | null | undefined} */
let policy;

/**
 * Returns text as a value of a trusted type, where the browser has those.
 * @param {string | null | undefined} type such as "TrustedHTML", or none to leave the text alone
 * @param {string} text
 * @returns {string}
 */
export function trusted(type, text) {
  if (!type) return text;
  if (policy === undefined) {
    const same = (/** @type {string} */ input) => input;
    try {
      policy = trustedTypes?.createPolicy("livestache", { createHTML: same, createScript: same, createScriptURL: same }) ?? null;
    } catch {
      policy = null; // the page's default policy may do
      report(`the page should allow the Trusted Types policy "livestache", with 'allow-duplicates' if it runs several programs`);
    }
  }
  return policy ? policy[type.replace("Trusted", "create")](text) : text;
}

const sinkAttributes = /^(on|src$|srcdoc$|href$|xlink:href$|data$|codebase$)/;

/**
 * @param {Element} element
 * @param {string} name
 * @param {string} text
 * @returns {string}
 */
export function trustedAttribute(element, name, text) {
  if (!sinkAttributes.test(name)) return text;
  return trusted(trustedTypes?.getAttributeType(element.localName, name.replace("xlink:", ""), element.namespaceURI), text);
}

/**
 * @param {Element} element
 * @param {string} name
 * @param {string} text
 * @returns {string}
 */
export function trustedProperty(element, name, text) {
  return trusted(trustedTypes?.getPropertyType(element.localName, name, element.namespaceURI), text);
}

/** @type {boolean | undefined} */
let stylesBlocked;

/** Says that the page's policy is known to block style attributes. */
export function noteBlockedStyles() {
  stylesBlocked = true;
}

/**
 * Reports whether styles have to go through the CSSOM. That always works, but respells the attribute.
 * @returns {boolean}
 */
export function blocksStyleAttributes() {
  if (stylesBlocked === undefined) {
    const probe = document.createElement("p");
    probe.setAttribute("style", "top:0");
    stylesBlocked = !probe.style.top;
  }
  return stylesBlocked;
}
