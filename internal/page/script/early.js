// What the user does in server-rendered markup before its listeners exist.

import { entryOf, MadeUpEvent, setEntry } from "./edits.js";
import { uses } from "./features.js";

/** @typedef {import("./edits.js").Control} Control */

const heldTypes = ["click", "dblclick", "keydown", "keyup", "input", "change", "submit"];
const maxHeld = 10_000;

/** The controls whose edits wait here, and so need not be made up by hydration. @type {WeakSet<object>} */
export const heldControls = new WeakSet();

/**
 * Keeps the events under root. Links and checkboxes work as ever, but a form waits, unless mayLeave lets it go.
 * @param {EventTarget} root
 * @param {(form: HTMLFormElement) => unknown} mayLeave
 * @param {(path: EventTarget[]) => boolean} [isEarly] whether the listeners on a path are yet to come, if not all are
 * @returns {(peer?: import("./peer.js").Peer, goOn?: boolean) => number} gives the events to a peer's listeners, and
 *   counts them. With goOn, it keeps those that are still early, and does not stop.
 */
export function holdEvents(root, mayLeave, isEarly = () => true) {
  /** @type {[event: any, path: any[], entry: import("./edits.js").Entry | undefined][]} */
  let held = [];
  const stopper = new AbortController();
  const watch = (/** @type {EventTarget} */ target) => {
    for (const type of heldTypes) target.addEventListener(type, hold, { capture: true, signal: stopper.signal });
  };

  /** @param {Event} event */
  function hold(event) {
    /** @type {any[]} */
    const path = event.composedPath();
    if (!isEarly(path) || event instanceof MadeUpEvent) return;
    // Change and submit do not leave a shadow root, but a click or a key has been there before them.
    path.filter((node) => node instanceof ShadowRoot).forEach(watch);
    if (event.type === "submit") {
      if (mayLeave(path[0])) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      // Since nothing seems to happen, a user tries again.
      const previous = held.findLast(([{ type }, through]) => /^(input|submit)$/.test(type) && through.includes(path[0]));
      if (previous?.[0].type === "submit") return;
    }
    if (held.length >= maxHeld || held.at(-1)?.[0] === event) return;
    held.push([event, path, uses.controls ? holdEntry(event, path[0]) : undefined]);
  }

  watch(root);
  return (peer, goOn) => {
    if (!goOn) stopper.abort();
    const due = held.filter(([, path]) => !goOn || !isEarly(path));
    held = held.filter(([, path]) => goOn && isEarly(path));
    const carets = uses.controls ? due.map(([, [field]]) => caretRestorer(field)) : [];
    for (const [event, path, entry] of due) {
      heldControls.delete(path[0]);
      if (!peer || !path[0].isConnected) continue;
      if (uses.controls && entry !== undefined) setEntry(path[0], entry);
      if (event.type === "submit") HTMLFormElement.prototype.requestSubmit.call(path[0], event.submitter?.form === path[0] ? event.submitter : null);
      else replay(event, path, peer);
    }
    for (const restore of carets) restore();
    return due.length;
  };
}

/**
 * @param {Event} event
 * @param {Control} control
 * @returns {import("./edits.js").Entry | undefined} what the user has entered, if the event is an edit
 */
function holdEntry(event, control) {
  if (!/^(input|change)$/.test(event.type) || !control.matches("input:not([type=file]),textarea,select")) return undefined;
  heldControls.add(control);
  return entryOf(control);
}

/**
 * Going through the earlier entries of a field takes its caret to the end.
 * @param {HTMLInputElement} field
 * @returns {() => unknown}
 */
function caretRestorer(field) {
  const { value, selectionStart: start, selectionEnd: end } = field;
  return () => typeof end === "number" && field.value === value && field.selectionStart !== start && field.setSelectionRange(start, end);
}

/**
 * Only our listeners hear the event again. The page's own have heard it, and its default action is done.
 * @param {any} event
 * @param {EventTarget[]} path
 * @param {import("./peer.js").Peer} peer
 */
function replay(event, path, peer) {
  const copy = Object.defineProperty(new event.constructor(event.type, event), "target", { value: path[0] });
  const listeners = peer.listeners.filter((listener) => listener?.trigger.Event === event.type);
  for (const node of event.bubbles ? path : [path[0]]) {
    if (copy.cancelBubble) return;
    for (const listener of listeners) if (listener?.target === node) listener.handleEvent(copy);
  }
}
