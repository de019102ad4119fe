// What the server has written into this script, and the element that loaded it.

/**
 * @typedef {object} Definition
 * @property {string} tag
 * @property {string[]} names of its public properties and methods
 * @property {string[]} attributes that are public
 * @property {string} [css] if it has a shadow root
 * @property {string[]} [form] if it is a form control, the attributes of its value
 */

/**
 * @typedef {object} Settings
 * @property {string} version
 * @property {number} messageSize in bytes
 * @property {number} maxWidgets
 * @property {number} heartbeat in milliseconds
 * @property {Definition[]} widgets
 */

export const settings = /** @type {Settings} */ ({});

export const script = /** @type {HTMLScriptElement} */ (document.currentScript);

/**
 * Returns the URL of something that the same handler serves.
 * @param {string} name
 * @returns {string}
 */
export function handlerURL(name) {
  return new URL(name, script.src).href;
}

/**
 * @param {EventTarget} target
 * @param {string} name
 * @param {object} [detail]
 * @returns {boolean} false if a listener prevented the default
 */
export function announce(target, name, detail) {
  return target.dispatchEvent(new CustomEvent(`livestache:${name}`, { detail, bubbles: true, composed: true, cancelable: true }));
}

/**
 * Tells the page of a failure, and logs it unless a listener has dealt with it.
 * @param {EventTarget} target
 * @param {string} message
 */
export function complain(target, message) {
  if (announce(target, "error", { message })) console.error(`livestache: ${message}`);
}
