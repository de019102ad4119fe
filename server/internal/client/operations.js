// The operations that only a server has. Package wire has their operands.

import { getProperty } from "../../../internal/page/script/controls.js";
import { nodeAt } from "../../../internal/page/script/handles.js";
import { operations, stringAt } from "../../../internal/page/script/patch.js";
import { explain, peer } from "../../../internal/page/script/peer.js";
import { patching } from "./channel.js";
import { defineWidget, definitions, widgetOf } from "./elements.js";
import { labels } from "./entries.js";
import { complain } from "./settings.js";

const firstOwnCode = 48;

/** @returns {import("./channel.js").Channel} */
function patched() {
  return /** @type {import("./channel.js").Channel} */ (patching);
}

/**
 * @param {number} call
 * @param {() => unknown} ask
 */
function reply(call, ask) {
  let answer;
  try {
    answer = { detail: ask() };
  } catch (thrown) {
    answer = { text: explain(thrown) };
  }
  if (!patched().post({ kind: "reply", call, ...answer })) patched().post({ kind: "reply", call, text: "the result is too large" });
}

export function addOperations() {
  operations.length = firstOwnCode;
  operations.push(
    ["Define", (batch, _, json) => {
      const definition = JSON.parse(stringAt(batch, json));
      if (!definitions.has(definition.tag)) defineWidget(definition);
    }],
    ["Nest", (_, id, n) => {
      patched().elements.set(id, nodeAt(n));
      Object.assign(widgetOf(nodeAt(n)), { nested: true, shown: true, channel: patching, id });
    }],
    ["Expose", (batch, id, property, json, heard) => {
      const { elements, element, unanswered } = patched();
      const name = stringAt(batch, property);
      if (unanswered.some(({ number, body }) => number > heard && body.kind === "property" && body.id === id && body.name === name)) return;
      widgetOf(elements.get(id) ?? element).values.set(name, JSON.parse(stringAt(batch, json)));
    }],
    ["Label", (_, id, label) => labels.set(/** @type {object} */ (peer.listeners[id]), label)],
    ["Prompt", (_, id) => {
      // Hydration has yet to point the listener at its element.
      const { listeners, transport } = peer;
      queueMicrotask(() => listeners[id] && transport.hear(listeners[id], new Event("prompt")));
    }],
    ["Read", (batch, n, name, _, call) => reply(call, () => getProperty(nodeAt(n), stringAt(batch, name)))],
    ["Call", (batch, n, method, json, call) => {
      const run = () => nodeAt(n)[stringAt(batch, method)](...JSON.parse(stringAt(batch, json)));
      if (call) reply(call, run);
      else run();
    }, "method"],
    ["ReadEvent", (batch, message, name, _, call) =>
      reply(call, () => getProperty(/** @type {any} */ (patched().unanswered.find(({ number }) => number === message)?.event ?? {}), stringAt(batch, name)))],
    ["Keep", (batch, _, sealed) => (patched().widget.kept = stringAt(batch, sealed))],
    ["Refuse", (batch, _, why) => complain(patched().element, stringAt(batch, why))],
  );
}
