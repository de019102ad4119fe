// A feature: what happens to a control without an event of its own. It loses its check to another radio button, its
// click is undone, or its form is reset.

import { isRadio, rivals, setProperty, wasChecked } from "./controls.js";

/**
 * Tells the radio button that has lost its check, since the browser does not. It can hear of one event several times.
 * @param {Event} event
 */
function announceUnchecked(event) {
  const radio = event.composedPath()[0];
  if (!isRadio(radio) || !radio.checked) return;
  wasChecked.set(radio, true);
  for (const other of rivals(radio)) {
    const lost = wasChecked.get(other) ?? other.defaultChecked;
    wasChecked.set(other, false);
    if (lost) other.dispatchEvent(new Event("unchecked"));
  }
}

/**
 * Runs a task once an event's default action has been taken or undone.
 * @param {Event} event
 * @param {() => void} task
 */
function afterEvent(event, task) {
  queueMicrotask(() => (event.eventPhase ? setTimeout(task) : task()));
}

/** The checks that have been written during the present click. @type {Map<Element, unknown> | undefined} */
let checksInClick;

/**
 * Keeps what handlers write to a checkbox or radio button, which the browser undoes if they prevent its click.
 * @param {Event} event
 */
function guardChecks(event) {
  if (!/^(checkbox|radio)$/.test(/** @type {HTMLInputElement} */ (event.composedPath()[0]).type)) return;
  const checks = (checksInClick = new Map());
  afterEvent(event, () => {
    checksInClick = undefined;
    if (event.defaultPrevented) for (const [input, checked] of checks) setProperty(input, "checked", checked);
  });
}

/** Several roots can hear of one event. @type {WeakSet<Event>} */
const announcedResets = new WeakSet();

/**
 * Tells each control of a form that it has been reset, since the browser does not.
 * @param {Event} event
 */
function announceReset(event) {
  const form = event.target;
  if (!(form instanceof HTMLFormElement) || !event.isTrusted || announcedResets.has(event)) return;
  announcedResets.add(event);
  const controls = [...Reflect.get(HTMLFormElement.prototype, "elements", form)];
  afterEvent(event, () => {
    for (const control of event.defaultPrevented ? [] : controls) {
      wasChecked.delete(control);
      control.dispatchEvent(new Event("formreset"));
    }
  });
}

/**
 * @param {Element} input
 * @param {unknown} checked what has been written to it
 */
export function noteCheck(input, checked) {
  checksInClick?.set(input, checked);
}

/** @param {Node} root */
export function watchControls(root) {
  root.addEventListener("click", guardChecks, true);
  root.addEventListener("input", announceUnchecked, true);
  // A form can be around root, and its reset stays in its own tree.
  for (const node of [root, root.getRootNode()]) node.addEventListener("reset", announceReset, true);
}
