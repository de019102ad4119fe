// Custom elements. The models live in Go, which hears through notices what happens to each element.

import { watchEvents } from "../../../internal/page/script/events.js";
import { features } from "../../../internal/page/script/features.js";
import { isPatching } from "./gate.js";
import { assign, nodeAt } from "../../../internal/page/script/handles.js";
import { promiseCall } from "../../../internal/page/script/methods.js";
import { stateScript } from "../../../internal/page/script/state.js";
import { customHandles } from "../../../internal/page/script/templates.js";
import { relocate } from "../../../internal/page/script/tree.js";
import { toJSON } from "../../../internal/page/script/values.js";
import { ask, notices, settle } from "./calls.js";
import { mayNest } from "./nesting.js";

/**
 * @typedef {object} Definition
 * @property {string} tag
 * @property {string[] | null} attributes
 * @property {string[] | null} private the attributes that only a view may set
 * @property {string[] | null} properties
 * @property {string[] | null} methods
 * @property {string} [css] if it has a shadow root
 * @property {string[]} [form] if it is a form control, the attributes of its value
 */

/**
 * @typedef {object} Widget
 * @property {Definition} definition
 * @property {CSSStyleSheet | undefined} sheet
 * @property {Map<string, unknown>} early properties that were set before it had a model
 * @property {number} id of its model, or 0
 * @property {boolean} shown whether Go takes it to be in the document
 */

/** Plain text that is both the element's and the model's, since a field of such a name means much the same. */
const sharedProperties = ["title", "lang", "dir"];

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

/** @param {Definition} definition */
export function defineWidget(definition) {
  const properties = definition.properties ?? [];
  const sheet = definition.css ? new CSSStyleSheet() : undefined;
  sheet?.replaceSync(definition.css ?? "");

  class WidgetElement extends HTMLElement {
    static observedAttributes = definition.attributes ?? [];

    constructor() {
      super();
      const early = new Map();
      for (const name of properties.filter((property) => Object.hasOwn(this, property))) {
        early.set(name, Reflect.get(this, name));
        Reflect.deleteProperty(this, name); // it would hide the accessor
      }
      widgets.set(this, { definition, sheet, early, id: 0, shown: false });
    }

    connectedCallback() {
      noteTravel(this);
    }

    disconnectedCallback() {
      // A script that moves the element is about to put it back.
      if (isPatching()) noteTravel(this);
      else queueMicrotask(() => noteTravel(this));
    }

    /**
     * @param {string} name
     * @param {string | null} _old
     * @param {string | null} text
     */
    attributeChangedCallback(name, _old, text) {
      if (definition.private?.includes(name) && !(isPatching() && customHandles.has(this))) return;
      tell(this, text === null ? { kind: "removeAttribute", name } : { kind: "attribute", name, text });
    }
  }

  // Scripts, and this loader, rely on what every element has, such as id, style and hidden.
  for (const name of properties.filter((property) => !(property in HTMLElement.prototype) || sharedProperties.includes(property))) {
    Object.defineProperty(WidgetElement.prototype, name, {
      configurable: true,
      enumerable: true,
      get() {
        return widgets.has(this) ? ask("widgetProperty", modelID(this), name) : undefined;
      },
      set(value) {
        if (sharedProperties.includes(name)) Reflect.set(HTMLElement.prototype, name, value, this);
        if (!widgetOf(this).id) widgetOf(this).early.set(name, value);
        else tell(this, { kind: "property", name, text: toJSON(value) });
      },
    });
  }
  for (const name of definition.methods ?? []) {
    Object.defineProperty(WidgetElement.prototype, name, {
      configurable: true,
      writable: true,
      value(/** @type {unknown[]} */ ...args) {
        modelID(this);
        return promiseCall((call) => tell(this, { kind: "call", name, text: toJSON(args), call }));
      },
    });
  }
  customElements.define(definition.tag, (definition.form && features.asFormControl?.(WidgetElement, definition.form)) || WidgetElement);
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
  for (const [name, value] of widget.early) notices.push({ kind: "earlyProperty", id, name, text: toJSON(value) });
  widget.early.clear();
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
  for (const { name, value } of /** @type {Element} */ (element).attributes) {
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
  assign(first + 1, widgetOf(element).definition.css === undefined ? element : shadowRootOf(element));
  watchEvents(element);
}

/**
 * Returns a widget's shadow root, with the markup that a server rendered for it.
 * @param {HTMLElement} element
 * @returns {ShadowRoot}
 */
function shadowRootOf(element) {
  const root = element.shadowRoot ?? element.attachShadow({ mode: "open" });
  const { sheet } = widgetOf(element);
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
