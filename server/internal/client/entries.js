// Carrying what the user has entered from a session that was lost to the next, whose template may be another.

import { entryOf, findEdits, replayEdit } from "../../../internal/page/script/edits.js";
import { showsEntry } from "./hearing.js";

/** @typedef {import("../../../internal/page/script/peer.js").Peer} Peer */

/**
 * Bound controls in the document's order, by what they are for, each with whether the user has edited it.
 * @typedef {Map<string, [control: HTMLInputElement, edited: boolean][]>} Controls
 */

/** A hash of the name of the model that each control's listener writes. @type {WeakMap<object, number>} */
export const labels = new WeakMap();

/**
 * @param {Peer} peer
 * @returns {Controls}
 */
export function boundControls(peer) {
  /** @type {Controls} */
  const all = new Map();
  for (const listener of peer.listeners) {
    const control = /** @type {HTMLInputElement} */ (listener?.target);
    if (!listener || !labels.has(listener) || control.type === "file") continue;
    // What was typed as a password must not come back in a field that shows it.
    const key = `${labels.get(listener)} ${control.type === "password"} ${typeof entryOf(control) === "boolean" && control.value}`;
    if (!all.has(key)) all.set(key, []);
    all.get(key)?.push([control, showsEntry(control)]);
  }
  for (const alike of all.values()) alike.sort(([a], [b]) => (a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1));
  return all;
}

/**
 * Takes the controls out of the page, so that hydration cannot mistake one for another.
 * @param {Controls} controls
 * @returns {(peer: Peer) => void} gives their entries to a new session's controls, as those appear
 */
export function takeEntries(controls) {
  const focused = [...controls.values()].flat().find(([control]) => control.matches(":focus"))?.[0];
  const { selectionStart: start, selectionEnd: end } = focused ?? {};
  const taken = new DocumentFragment();
  const entries = new Map([...controls].map(([key, alike]) => [key, alike.map(([control]) => entryOf(control))]));
  for (const [control] of [...controls.values()].flat()) taken.append(control);
  const unheard = findEdits(taken);
  return (peer) => {
    for (const [key, fresh] of controls.size ? boundControls(peer) : []) {
      const old = controls.get(key);
      if (old?.length !== fresh.length) continue; // there is no telling which is which
      controls.delete(key);
      fresh.forEach(([control], i) => {
        const [before, edited] = old[i];
        const entry = entries.get(key)?.[i] ?? "";
        // Rows may have changed places, and a check in the wrong one is not seen as easily as text.
        if ((edited || unheard.has(before)) && (old.length === 1 || typeof entry === "string")) {
          replayEdit(control, entry);
        }
        if (before !== focused) return;
        control.focus({ preventScroll: true });
        if (typeof start === "number" && control.selectionStart !== null) control.setSelectionRange(start, end ?? start);
      });
    }
  };
}
