// Custom elements. The models live in Go, which hears through notices what happens to each element.

import { watchEvents } from "../../../internal/page/script/events.js";
import { uses } from "../../../internal/page/script/features.js";
import { isPatching } from "./gate.js";
import { assign, nodeAt } from "../../../internal/page/script/handles.js";
import { promiseCall } from "../../../internal/page/script/methods.js";
import { stateScript } from "../../../internal/page/script/state.js";
import { customHandles } from "../../../internal/page/script/templates.js";
import { relocate } from "../../../internal/page/script/tree.js";
import { toJSON } from "../../../internal/page/script/values.js";
import { ask, notices, settle } from "./calls.js";
import { defineElement, earlyProperties } from "./elements.js";
import { mayNest } from "./nesting.js";

/** @typedef {import("./elements.js").Definition} Definition */

/**
 * @typedef {object} Widget
 * @property {Definition} definition
 * @property {CSSStyleSheet | undefined} sheet
 * @property {number} id of its model, or 0
 * @property {boolean} shown whether Go takes it to be in the document
 */

/** @type {WeakMap<Node, Widget>} */
const widgets = new WeakMap();

/** @type {Map<number, WeakRef<HTMLElement>>} */
const widgetElements = new Map();
let lastWidgetID = 0;

/** The elements that have entered or left the document. One that did both has only moved. @type {Set<HTMLElement>} */
const travelled = new Set();

/** A model lasts as long as its element, which may come back at any time. @type {FinalizationRegistry<number>} */
const collected = new FinalizationRegistry((id) => {
  if (!widgetElements.delete(id)) return;
  notices.push({ kind: "collected", id });
  settle();
});

/**
 * @param {Node} element
 * @returns {Widget}
 */
function widgetOf(element) {
  return /** @type {Widget} */ (widgets.get(element));
}

/**
 * @param {string | undefined} css
 * @returns {CSSStyleSheet | undefined}
 */
function sheetOf(css) {
  if (!css) return undefined;
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  return sheet;
}

/** @param {Definition} definition */
export function defineWidget(definition) {
  const sheet = uses.shadows ? sheetOf(definition.css) : undefined;
  /** An element can be older than its definition, so it becomes a widget when it is first used. */
  const asWidget = (/** @type {HTMLElement} */ element) => {
    if (!widgets.has(element)) widgets.set(element, { definition, sheet, id: 0, shown: false });
    return element;
  };
  defineElement(definition, {
    connect: (element) => noteTravel(asWidget(element)),
    disconnect(element) {
      // A script that moves the element is about to put it back.
      if (isPatching()) noteTravel(asWidget(element));
      else queueMicrotask(() => noteTravel(asWidget(element)));
    },
    attribute(element, name, text) {
      const isViews = isPatching() && customHandles.has(element);
      if (uses.public && !isViews && definition.private?.includes(name)) return;
      tell(element, text === null ? { kind: "removeAttribute", name } : { kind: "attribute", name, text });
    },
    get: (element, name) => ask("widgetProperty", modelID(asWidget(element)), name),
    set(element, name, value) {
      if (widgets.get(element)?.id) tell(element, { kind: "property", name, text: toJSON(value) });
      else earlyProperties(element).set(name, value);
    },
    call: uses.public ? (element, name, args) => callMethod(asWidget(element), name, args) : undefined,
  });
}

/**
 * @param {HTMLElement} element
 * @param {string} name
 * @param {unknown[]} args
 * @returns {Promise<unknown>}
 */
function callMethod(element, name, args) {
  modelID(element);
  return promiseCall((call) => tell(element, { kind: "call", name, text: toJSON(args), call }));
}

/**
 * Passes a change to an element's model. One that has none yet will read everything when it is made.
 * @param {Node} element
 * @param {import("./calls.js").Notice} notice
 */
function tell(element, notice) {
  const id = widgets.get(element)?.id;
  if (!id) return;
  notices.push({ ...notice, id });
  settle();
}

/** @param {HTMLElement} element */
function noteTravel(element) {
  if (element.isConnected === widgetOf(element).shown) return;
  travelled.add(element);
  settle();
}

/**
 * @param {HTMLElement} element
 * @returns {string | undefined}
 */
function embeddedState(element) {
  return (stateScript(element.shadowRoot ?? element) ?? stateScript(element))?.textContent ?? undefined;
}

/**
 * Returns the id of an element's model, and has Go make the model if there is none.
 * @param {HTMLElement} element
 * @returns {number}
 */
function modelID(element) {
  const widget = widgetOf(element);
  if (widget.id) return widget.id;
  const id = (widget.id = ++lastWidgetID);
  widgetElements.set(id, new WeakRef(element));
  collected.register(element, id);
  const handle = customHandles.get(element) ?? 0;
  notices.push({ kind: "create", id, name: widget.definition.tag, text: embeddedState(element) });
  const { attributes, private: hidden } = widget.definition;
  const isViews = nodeAt(handle) === element;
  for (const { name, value } of element.attributes) {
    if (attributes?.includes(name) && (isViews || !hidden?.includes(name))) notices.push({ kind: "attribute", id, name, text: value });
  }
  if (isViews) notices.push({ kind: "link", id, handle });
  for (const [name, value] of earlyProperties(element)) notices.push({ kind: "earlyProperty", id, name, text: toJSON(value) });
  earlyProperties(element).clear();
  return id;
}

/**
 * Says that a view has adopted a custom element, and knows it by handle.
 * @param {Node} element
 * @param {number} handle
 */
export function relink(element, handle) {
  customHandles.set(element, handle);
  tell(element, { kind: "link", handle });
  if (uses.public) for (const { name, value } of /** @type {Element} */ (element).attributes) {
    if (widgets.get(element)?.definition.private?.includes(name)) tell(element, { kind: "attribute", name, text: value });
  }
}

/** @returns {boolean} */
export function anyTravelled() {
  return travelled.size > 0;
}

/** Adds the notices of who has come and gone. They go last, because they release handles that other notices name. */
export function reportTravel() {
  const changed = [...travelled].filter((element) => element.isConnected !== widgetOf(element).shown && (!element.isConnected || mayNest(element)));
  travelled.clear();
  const ids = changed.map(modelID);
  for (const shown of [false, true]) {
    changed.forEach((element, i) => {
      if (element.isConnected !== shown) return;
      widgetOf(element).shown = shown;
      notices.push({ kind: shown ? "connect" : "disconnect", id: ids[i] });
    });
  }
}

/**
 * Gives handles to a widget's element, and to the node that it renders in.
 * @param {number} id
 * @param {number} first
 */
export function bindWidget(id, first) {
  const element = /** @type {HTMLElement} */ (widgetElements.get(id)?.deref());
  assign(first, element);
  assign(first + 1, uses.shadows ? rootOf(element) : element);
  watchEvents(element);
}

/**
 * Returns a widget's element, or else its shadow root with the markup that a server rendered for it.
 * @param {HTMLElement} element
 * @returns {Node}
 */
function rootOf(element) {
  const { definition, sheet } = widgetOf(element);
  if (definition.css === undefined) return element;
  const root = element.shadowRoot ?? element.attachShadow({ mode: "open" });
  if (sheet && !root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  const rendered = [];
  for (let node = /** @type {ChildNode | null | undefined} */ (stateScript(element)); node; node = node.nextSibling) {
    if (!(node instanceof Element && node.hasAttribute("slot"))) rendered.push(node);
  }
  if (rendered.length) relocate(rendered, root, null);
  return root;
}

/**
 * Says that Go has dropped a model. If the element is used again, it gets a new one.
 * @param {number} id
 */
export function forgetWidget(id) {
  const element = widgetElements.get(id)?.deref();
  widgetElements.delete(id);
  if (!element) return;
  Object.assign(widgetOf(element), { id: 0, shown: false });
  noteTravel(element);
}
