// What the user did to the server's controls before the program started.

import { selectValues } from "./controls.js";

/** @typedef {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} Control */
/** @typedef {boolean | string | string[]} Entry */

/** Stands for the events of an edit that nothing has heard. */
export class MadeUpEvent extends Event {}

/**
 * @param {Control} control
 * @returns {Entry}
 */
export function entryOf(control) {
  if (control instanceof HTMLSelectElement) return Array.from(control.selectedOptions, (option) => option.value);
  return control instanceof HTMLInputElement && /^(checkbox|radio)$/.test(control.type) ? control.checked : control.value;
}

/**
 * @param {Entry} a
 * @param {Entry} b
 * @returns {boolean}
 */
export function sameEntry(a, b) {
  return JSON.stringify(a) === JSON.stringify(b);
}

/**
 * Returns a copy of a control that shows what its markup says. The browser knows best what that is: a range without a
 * value shows its middle, for one.
 * @template {Element} T
 * @param {T} control
 * @returns {T}
 */
export function untouched(control) {
  const form = document.createElement("form");
  const copy = form.appendChild(/** @type {T} */ (control.cloneNode(true)));
  copy.removeAttribute("form");
  HTMLFormElement.prototype.reset.call(form);
  return copy;
}

/**
 * Returns what the user has entered in each control under root that no longer shows what its markup says.
 * @param {ParentNode} root
 * @returns {Map<Control, Entry>}
 */
export function findEdits(root) {
  const edits = new Map();
  for (const control of /** @type {NodeListOf<Control>} */ (root.querySelectorAll("input, textarea, select"))) {
    if (!sameEntry(entryOf(control), entryOf(untouched(control)))) edits.set(control, entryOf(control));
  }
  return edits;
}

/**
 * @param {Control} control
 * @param {Entry} entry
 */
export function setEntry(control, entry) {
  if (sameEntry(entryOf(control), entry)) return; // writing it again would end a composition
  if (Array.isArray(entry)) selectValues(/** @type {HTMLSelectElement} */ (control), entry);
  else Reflect.set(control, typeof entry === "boolean" ? "checked" : "value", entry);
}

/**
 * Returns a function that puts an entry back, with the present caret, if something has changed it.
 * @param {Control} control
 * @param {Entry} entry
 * @returns {() => void}
 */
function restorerOf(control, entry) {
  const field = /** @type {HTMLInputElement} */ (control);
  const { selectionStart: start, selectionEnd: end } = field;
  return () => {
    if (sameEntry(entryOf(control), entry)) return;
    setEntry(control, entry);
    if (typeof start === "number") field.setSelectionRange(start, end);
  };
}

/**
 * Keeps an entry that repairs may have upset, and fires the events that the program was too late for.
 * @param {Control} control
 * @param {Entry} entry
 */
export function replayEdit(control, entry) {
  const restoreEntry = restorerOf(control, entry);
  restoreEntry();
  if (control.type === "radio" && !entry) return; // it hears from the one that is checked
  queueMicrotask(() => {
    restoreEntry(); // the program may have set the model since, for example from storage
    control.dispatchEvent(new MadeUpEvent("input", { bubbles: true, composed: true }));
    const stillTyping = typeof entry === "string" && control.matches(":focus") && control.type !== "file";
    if (!stillTyping) control.dispatchEvent(new MadeUpEvent("change", { bubbles: true }));
  });
}

/**
 * Fires the focus events that the program was too late for.
 * @param {Element} element
 */
export function replayFocus(element) {
  queueMicrotask(() => {
    if (!element.matches(":focus")) return;
    element.dispatchEvent(new FocusEvent("focus", { composed: true }));
    element.dispatchEvent(new FocusEvent("focusin", { bubbles: true, composed: true }));
  });
}
