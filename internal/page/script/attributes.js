// Writing attributes.

import { changeAttribute } from "./defaults.js";
import { uses } from "./features.js";
import { setStyle } from "./forms.js";
import { blocksStyleAttributes, trustedAttribute } from "./policy.js";

/** The attributes to which the HTML parser gives a namespace, on SVG and MathML elements. */
const namespaced = /^(xlink:(actuate|arcrole|href|role|show|title|type)|xml:(lang|space)|xmlns(:xlink)?)$/;

/** @type {Record<string, string>} */
const namespaces = {
  xlink: "http://www.w3.org/1999/xlink",
  xml: "http://www.w3.org/XML/1998/namespace",
  xmlns: "http://www.w3.org/2000/xmlns/",
};

/**
 * Sets an attribute, or with null removes it.
 * @param {Element} element
 * @param {string} name
 * @param {string | null} value
 */
export function setAttribute(element, name, value) {
  if (uses.defaults) changeAttribute(element, name, value);
  else writeAttribute(element, name, value);
}

/**
 * @param {Element} element
 * @param {string} name
 * @param {string | null} value
 */
export function writeAttribute(element, name, value) {
  if (value === null) {
    // Asking first also makes Chromium catch up with the CSSOM. Otherwise an empty style attribute stays behind.
    if (element.hasAttribute(name)) element.removeAttribute(name);
    return;
  }
  if (uses.styles && name === "style" && blocksStyleAttributes()) return setStyle(element, value);
  if (name[0] === "x" && !(element instanceof HTMLElement) && namespaced.test(name)) {
    element.setAttributeNS(namespaces[name.split(":")[0]], name, trustedAttribute(element, name, value));
  } else {
    element.setAttribute(name, trustedAttribute(element, name, value));
  }
}

/**
 * @param {string} text
 * @returns {string[]}
 */
function classesIn(text) {
  return text.split(/[ \t\n\f\r]+/).filter(Boolean);
}

/**
 * Writes now in place of old, and keeps the classes that other scripts added.
 * @param {Element} element
 * @param {string} old
 * @param {string} now
 * @param {boolean} keepEmpty
 */
export function replaceClasses(element, old, now, keepEmpty) {
  const present = element.getAttribute("class");
  let value = now;
  if (present && present !== old) {
    const ours = classesIn(`${old} ${now}`);
    value = [now, ...classesIn(present).filter((name) => !ours.includes(name))].filter(Boolean).join(" ");
  }
  if (value || keepEmpty) element.setAttribute("class", value);
  else element.removeAttribute("class");
}
