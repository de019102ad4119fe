// A feature: what follows the name of an event, as in on:keydown.enter.prevent.

import { isComposing } from "./events.js";

/** @typedef {import("./events.js").Listener} Listener */
/** @typedef {import("./events.js").AnyEvent} AnyEvent */

/**
 * Attaches a listener to the window, and reports whether that is where it belongs.
 * @param {Listener} listener
 * @returns {boolean}
 */
export function listensOnWindow(listener) {
  const { Event: type, Capture: capture, Passive: passive = false, Window, Outside } = listener.trigger;
  if (!Window && !Outside) return false;
  const { signal } = (listener.stopper = new AbortController());
  const begun = new WeakSet(); // the click that shows a menu is still on its way, and must not close that menu
  addEventListener(type, (event) => begun.add(event), { capture: true, passive: true, signal });
  addEventListener(type, (event) => begun.has(event) && listener.handleEvent(event), { capture, passive, signal });
  return true;
}

/**
 * @param {Listener} listener
 * @param {AnyEvent} event
 * @returns {boolean}
 */
function accepts({ trigger, target }, event) {
  const { Keys, Alt, Ctrl, Meta, Shift, Self, Outside } = trigger;
  if (Keys?.length && (isComposing(event) || !Keys.includes(String(event.key).toLowerCase()))) return false;
  if ((Alt && !event.altKey) || (Ctrl && !event.ctrlKey) || (Meta && !event.metaKey) || (Shift && !event.shiftKey)) return false;
  if (Outside && event.composedPath().includes(target)) return false;
  return !Self || event.target === target;
}

/**
 * Passes an event to Go, if and when the listener's modifiers say so.
 * @param {Listener} listener
 * @param {AnyEvent} event
 */
export function hearModified(listener, event) {
  if (!accepts(listener, event)) return;
  const { Prevent, Stop, Once, Debounce } = listener.trigger;
  if (Prevent) event.preventDefault();
  if (Stop) event.stopPropagation();
  const tell = () => {
    if (Once) listener.detach();
    listener.peer.transport.hear(listener, event);
  };
  if (!Debounce) return tell();
  const target = { value: event.target, configurable: true }; // an event forgets one in a shadow root
  clearTimeout(listener.timer);
  listener.timer = setTimeout(() => {
    Object.defineProperty(event, "target", target);
    tell();
  }, Debounce / 1e6);
}
