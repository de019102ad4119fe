// Mounting, and hydration: pointing the handles of a fresh render at the nodes that a server sent.

import { Adoption, mountPoints } from "./adopt.js";
import { setProperty, showChoices } from "./controls.js";
import { findEdits, replayEdit, replayFocus } from "./edits.js";
import { watchEvents } from "./events.js";
import { uses } from "./features.js";
import { finishBatch } from "./finish.js";
import { copies } from "./handles.js";
import { peer } from "./peer.js";
import { takeState } from "./state.js";
import { watchForStrays } from "./strays.js";
import { customHandles } from "./templates.js";
import { siblings, watchScrolling } from "./tree.js";

/**
 * A journal has what a first render did that does not show in markup, to be done again to the nodes that are adopted.
 * @typedef {object} Journal
 * @property {Node} host
 * @property {[first: number, count: number][]} blocks
 * @property {import("./events.js").Listener[]} listeners
 * @property {[element: Element, name: string, value: unknown][]} properties
 */

/** Of the innermost first render, if its host has markup. @type {Journal | undefined} */
export let journal;

/** @type {(Journal | undefined)[]} */
const outerJournals = [];

/** @param {Node} host */
export function beginFirstRender(host) {
  outerJournals.push(journal);
  journal = host.firstChild ? { host, blocks: [], listeners: [], properties: [] } : undefined;
}

export function endFirstRender() {
  journal = outerJournals.pop();
}

/**
 * @param {Element | ShadowRoot} host
 * @param {ChildNode} first
 * @param {ChildNode} last
 */
export function mount(host, first, last) {
  const fresh = siblings(first, last);
  if (journal?.host === host) {
    hydrate(host, fresh, journal);
  } else {
    host.replaceChildren();
    for (const node of fresh) host.appendChild(node);
  }
  mountPoints.add(host);
  watchEvents(host);
  watchScrolling(host);
  watchForStrays(host);
}

/**
 * @param {Element | ShadowRoot} host
 * @param {ChildNode[]} fresh
 * @param {Journal} done
 */
function hydrate(host, fresh, { blocks, listeners, properties }) {
  const reportRepairs = uses.state ? takeState(host) : undefined;
  const edits = uses.controls ? findEdits(host) : new Map();
  finishBatch();
  if (uses.controls) showChoices(); // so that fresh options have the selected attribute, as the server's do
  const adoption = new Adoption(host);
  adoption.children(host, fresh);
  const { adopted, mismatches } = adoption;
  const { nodes } = peer;

  for (const [first, count] of blocks) {
    for (let handle = first; handle < first + count; handle++) {
      const own = /** @type {import("./handles.js").Original} */ (nodes[handle]);
      /** @type {import("./handles.js").Original | undefined} */
      const served = adopted.get(own);
      if (!served) continue;
      if (customHandles.get(own) === handle) peer.transport.relink?.(served, handle);
      if (uses.copies && own[copies]) served[copies] = own[copies].map((copy) => adopted.get(copy) ?? copy);
      nodes[handle] = served;
    }
  }
  for (const listener of listeners) listener.follow(adopted);
  for (const [element, name, value] of properties) {
    const served = /** @type {HTMLInputElement | undefined} */ (adopted.get(element));
    if (served && !(edits.has(served) && /^(value|checked)$/.test(name))) setProperty(served, name, value);
  }

  const kept = new Set(adopted.values());
  if (uses.controls) for (const [control, entry] of edits) if (kept.has(control)) replayEdit(control, entry);
  const focused = host.querySelector(":focus");
  if (focused && kept.has(focused)) replayFocus(focused);
  reportRepairs?.(mismatches);
}
