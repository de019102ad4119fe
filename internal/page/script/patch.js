// Applying Go's buffer of operations. Package ops has the format.

import { replaceClasses, setAttribute } from "./attributes.js";
import { setProperty, showChoices } from "./controls.js";
import { dispatch, listen, unlisten } from "./events.js";
import { uses } from "./features.js";
import { finishBatch } from "./finish.js";
import { copies, describe, nodeAt, release } from "./handles.js";
import { resolveCall } from "./methods.js";
import { beginFirstRender, endFirstRender, journal, mount } from "./mount.js";
import { explain, peer, report } from "./peer.js";
import { ignoreOwnChanges, mendStrays } from "./strays.js";
import { clone, defineTemplate } from "./templates.js";
import { move, remove, setText } from "./tree.js";

const opWords = 5;

/** Decodes the strings of a batch. */
export const textDecoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** @typedef {{words: Uint32Array, ends: Uint32Array, text: string, at: number}} Batch */

/** A script that an operation sets off can make Go flush again. That flush finishes the earlier batch first. @type {Batch[]} */
const batches = [];

/**
 * @param {Batch} batch
 * @param {number} index
 * @returns {string}
 */
export function stringAt({ text, ends }, index) {
  return index ? text.substring(ends[index - 1], ends[index]) : "";
}

/**
 * @param {Element} element
 * @param {string} name
 * @param {unknown} value
 * @param {number} heard how many events Go had heard of, if its transport counts them
 */
function writeProperty(element, name, value, heard) {
  if (peer.transport.isStale?.(element, name, heard)) return;
  journal?.properties.push([element, name, value]);
  setProperty(element, name, value);
}

/**
 * The operations, in the order of their codes. Those with a label say what they were doing to the node a if they fail.
 * @type {[name: string, run: (batch: Batch, a: number, b: number, c: number, d: number) => unknown, label?: string][]}
 */
export const operations = [
  ["DefineTemplate", (batch, id, html, markers, foreign) => defineTemplate(id, stringAt(batch, html), markers, foreign)],
  ["ForgetTemplate", (_, id) => peer.templates.delete(id)],
  ["Clone", (_, first, id) => {
    const count = clone(id, first);
    journal?.blocks.push([first, count]);
  }],
  ["Release", (_, first, count) => release(first, count)],
  ["BeginFirstRender", (_, host) => beginFirstRender(nodeAt(host))],
  ["EndFirstRender", endFirstRender],
  ["Mount", (_, host, first, last) => mount(nodeAt(host), nodeAt(first), nodeAt(last))],
  ["Move", (_, first, last, before) => move(nodeAt(first), nodeAt(last), nodeAt(before))],
  ["Remove", (_, first, last) => remove(nodeAt(first), nodeAt(last))],
  ["SetText", (batch, n, text) => setText(nodeAt(n), stringAt(batch, text))],
  ["SetAttribute", (batch, n, name, value) => setAttribute(nodeAt(n), stringAt(batch, name), stringAt(batch, value)), "attribute"],
  ["RemoveAttribute", (batch, n, name) => setAttribute(nodeAt(n), stringAt(batch, name), null), "attribute"],
  ["ReplaceClasses", (batch, n, old, now, keepEmpty) => replaceClasses(nodeAt(n), stringAt(batch, old), stringAt(batch, now), keepEmpty > 0)],
  ["SetString", (batch, n, name, text, heard) => writeProperty(nodeAt(n), stringAt(batch, name), stringAt(batch, text), heard), "property"],
  ["SetJSON", (batch, n, name, json, heard) => writeProperty(nodeAt(n), stringAt(batch, name), JSON.parse(stringAt(batch, json)), heard), "property"],
  ["RefuseProperty", (batch, n, _name, reason) => {
    // An element that is not defined yet may turn out to be a widget, which needs no JSON.
    if (nodeAt(n).matches(":defined")) throw new Error(stringAt(batch, reason));
  }, "property"],
  ["Dispatch", (batch, n, type, json, goDetail) => dispatch(nodeAt(n), stringAt(batch, type), JSON.parse(stringAt(batch, json)), goDetail), "event"],
  ["DefineTrigger", (batch, id, json) => (peer.triggers[id] = JSON.parse(stringAt(batch, json)))],
  ["Listen", (_, n, id, trigger) => {
    const listener = listen(id, nodeAt(n), trigger);
    journal?.listeners.push(listener);
  }],
  ["Unlisten", (_, id) => unlisten(id)],
  ["DefineWidget", (batch, json) => peer.transport.defineWidget?.(JSON.parse(stringAt(batch, json)))],
  ["BindWidget", (_, first, id) => peer.transport.bindWidget(id, first)],
  ["ForgetWidget", (_, id) => peer.transport.forgetWidget(id)],
  ["Resolve", (batch, call, json, failure) => {
    if (uses.public) resolveCall(call, stringAt(batch, json), stringAt(batch, failure));
  }],
];

/** The operations between these write to an element. */
const firstWrite = operations.findIndex(([name]) => name === "SetAttribute");
const lastWrite = operations.findIndex(([name]) => name === "SetJSON");

/** @param {Batch} batch */
function runBatch(batch) {
  const { words } = batch;
  while (batch.at < words.length) {
    const at = batch.at;
    batch.at += opWords;
    runOperation(batch, at);
    if (uses.copies && words[at] >= firstWrite && words[at] <= lastWrite) repeatOnCopies(batch, at);
  }
}

/**
 * @param {Batch} batch
 * @param {number} at
 */
function runOperation(batch, at) {
  const { words } = batch;
  const a = words[at + 1];
  try {
    operations[words[at]][1](batch, a, words[at + 2], words[at + 3], words[at + 4]);
  } catch (thrown) {
    const [operation, , label] = operations[words[at]];
    const name = label && stringAt(batch, words[at + 2]);
    const place = label ? `${label} ${name} of ${describe(nodeAt(a))}` : operation;
    report(`${place}: ${explain(thrown)}`, label || operation === "SetText" ? a : 0, name);
  }
}

/**
 * @param {Batch} batch
 * @param {number} at
 */
function repeatOnCopies(batch, at) {
  const handle = batch.words[at + 1];
  const original = nodeAt(handle);
  if (!original?.[copies]) return;
  for (peer.nodes[handle] of original[copies]) runOperation(batch, at);
  peer.nodes[handle] = original;
}

function runBatches() {
  mendStrays();
  for (let batch; (batch = batches[0]); ) {
    runBatch(batch);
    if (batches[0] === batch) batches.shift();
  }
  finishBatch();
  if (uses.controls) showChoices();
  ignoreOwnChanges();
}

/**
 * Applies a batch of the present peer's, and reports what fails. Call it as a patch.
 * @param {Batch} batch
 */
export function applyBatch(batch) {
  batches.push(batch);
  try {
    runBatches();
  } catch (thrown) {
    report(explain(thrown)); // nothing in Go could catch it
  }
}
