// Telling the server of events, and not letting its late answers undo what the user has done since.

import { getProperty } from "../../../internal/page/script/controls.js";
import { heldControls } from "../../../internal/page/script/early.js";
import { factsOf } from "../../../internal/page/script/events.js";
import { toJSON } from "../../../internal/page/script/values.js";
import { patching } from "./channel.js";

/**
 * The last value of a property that the server was told of.
 * @typedef {object} Told
 * @property {string} json
 * @property {number} number of the first message that had it, or 0 once the server has answered with a write
 * @property {unknown} peer
 */

/** @type {WeakMap<object, Record<string, Told>>} */
const told = new WeakMap();

/**
 * @param {Element} element
 * @param {string} name
 * @param {number} heard
 * @returns {boolean}
 */
export function isStale(element, name, heard) {
  const last = told.get(element)?.[name];
  if (!last || last.peer !== patching?.peer) return false;
  if (last.number <= heard) last.number = 0;
  return last.number > 0;
}

/**
 * Reports whether a control shows what the user last entered, and not something that the server wrote since.
 * @param {Element} control
 * @returns {boolean}
 */
export function showsEntry(control) {
  return Object.entries(told.get(control) ?? {}).every(([name, { json }]) => json === toJSON(getProperty(control, name))) && told.has(control);
}

/**
 * @param {import("./channel.js").Channel} channel
 * @param {import("../../../internal/page/script/events.js").Listener} listener
 * @param {any} event
 */
export function hear(channel, listener, event) {
  const { id, peer } = listener;
  const { Reads = [] } = /** @type {{Reads?: string[]}} */ (listener.trigger);
  const element = /** @type {HTMLInputElement} */ (listener.target);
  const { type, target } = event;
  if (heldControls.has(target)) return;
  if (type === "submit" && channel.unanswered.some((sent) => sent.event?.type === type && sent.event !== event && sent.target === target)) {
    return event.preventDefault();
  }
  /** @type {import("./channel.js").Body} */
  const body = factsOf(event);
  if (body.goDetail && patching !== channel) Object.assign(body, { goDetail: 0, detail: event.detail }); // it is another session's
  for (const name of Reads) {
    const value = getProperty(element, name);
    if (name !== "value" || value !== (body.value ?? "")) (body.reads ??= {})[name] = value ?? null;
  }
  for (const key in body) if (!body[key] && key !== "detail") delete body[key];

  const sent = channel.post(body, id);
  if (Reads.length && (!sent || element.validationMessage === unsent)) {
    // The model lacks what the control shows, so its form must not be submitted.
    element.setCustomValidity?.(sent ? "" : unsent);
    if (!sent) element.reportValidity?.();
  }
  if (!sent) return;
  Object.assign(sent, { event, target });
  if (element instanceof Element) (sent.marked = element).setAttribute("data-pending", "");

  const edited = Reads.length ? element : type === "input" && target;
  if (!edited) return;
  const properties = told.get(edited) ?? {};
  told.set(edited, properties);
  for (const name of Reads.length ? Reads : ["value", "checked"]) {
    const json = toJSON(getProperty(edited, name));
    const last = properties[name];
    if (!last?.number || last.json !== json || last.peer !== peer) properties[name] = { json, number: sent.number, peer };
  }
}

const unsent = "This is too long to send.";
