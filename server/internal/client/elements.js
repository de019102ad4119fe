// Custom elements. One that the page has made gets a session. One that a view has made lives in the session of that view.

import { asFormControl } from "../../../internal/page/script/association.js";
import { watchEvents } from "../../../internal/page/script/events.js";
import { uses } from "../../../internal/page/script/features.js";
import { assign } from "../../../internal/page/script/handles.js";
import { promiseCall } from "../../../internal/page/script/methods.js";
import { customHandles } from "../../../internal/page/script/templates.js";
import { toJSON } from "../../../internal/page/script/values.js";
import { Channel, outermost, patching } from "./channel.js";
import { complain, handlerURL, script } from "./settings.js";

/**
 * What is known of an element. It outlasts its sessions, and this version of the script.
 * @typedef {object} Widget
 * @property {Map<string, unknown>} values of its public properties
 * @property {Set<string>} given the names of those that the page has set
 * @property {boolean} [nested] a view has made it
 * @property {Channel} [channel]
 * @property {number} id in its channel
 * @property {boolean} [shown] whether the server takes it to be in the document
 * @property {string} [kept] sealed by the server
 * @property {import("./entries.js").Controls} [controls] of a session that was lost
 * @property {number} lost how many events went with that session, until the page has been told
 */

// An element's class cannot be replaced, so it calls what the latest script has put under these keys of its prototype.
/** @type {any[]} */
const keys = ["widget", "travel", "attribute", "handler"].map((name) => Symbol.for(`livestache.${name}`));
const [widgetKey, travelKey, attributeKey, handlerKey] = keys;

/** @type {Map<string, import("./settings.js").Definition & {sheet: CSSStyleSheet}>} */
export const definitions = new Map();

/**
 * @param {any} element
 * @returns {Widget}
 */
export function widgetOf(element) {
  return (element[widgetKey] ??= { values: new Map(), given: new Set(), id: outermost, lost: 0 });
}

/** @param {import("./settings.js").Definition} definition */
export function defineWidget(definition) {
  const { tag, names, attributes, css, form } = definition;
  const known = customElements.get(tag);
  /** @type {any} */
  const Class = known ?? (uses.formControls ? form && asFormControl(elementClass(attributes), form) : undefined) ?? elementClass(attributes);
  const { prototype } = Class;
  if (known && prototype[handlerKey] !== handlerURL(".")) return complain(script, `another script has defined <${tag}>`);
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css ?? "");
  definitions.set(tag, { ...definition, sheet });
  Object.assign(prototype, { [travelKey]: travel, [attributeKey]: noteAttribute, [handlerKey]: handlerURL(".") });
  // Scripts, and this one, rely on what every element has, such as id and children.
  for (const name of names.filter((name) => !(name in Element.prototype))) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      enumerable: true,
      // Only a model knows which names are methods, so a name is one until it has a value.
      get() {
        const { values } = widgetOf(this);
        return values.has(name) ? values.get(name) : (/** @type {unknown[]} */ ...args) => callMethod(this, name, args);
      },
      set(value) {
        widgetOf(this).values.set(name, value);
        widgetOf(this).given.add(name);
        tell(this, { kind: "property", name, text: toJSON(value) });
      },
    });
  }
  if (!known) customElements.define(tag, Class);
}

/**
 * @param {string[]} attributes
 * @returns {CustomElementConstructor}
 */
function elementClass(attributes) {
  return class extends /** @type {new () => HTMLElement & Record<string, any>} */ (HTMLElement) {
    static observedAttributes = [...attributes, "data-token"];

    constructor() {
      super();
      // What was set before the definition would hide the accessors.
      for (const [name, value] of Object.entries(this)) {
        if (name in Object.getPrototypeOf(this) && delete this[name]) this[name] = value;
      }
    }

    connectedCallback() {
      this[travelKey](this);
    }

    disconnectedCallback() {
      this[travelKey](this);
    }

    attributeChangedCallback(/** @type {unknown[]} */ ...change) {
      this[attributeKey](this, ...change);
    }
  };
}

/**
 * @param {HTMLElement} element
 * @param {import("./channel.js").Body} notice
 * @returns {unknown} whether it is on its way
 */
function tell(element, notice) {
  const { channel, id } = widgetOf(element);
  return channel?.post({ ...notice, id });
}

/**
 * @param {HTMLElement} element
 * @param {string} name
 * @param {unknown[]} args
 * @returns {Promise<unknown>}
 */
async function callMethod(element, name, args) {
  return promiseCall((call) => {
    if (!tell(element, { kind: "call", name, text: toJSON(args), call })) throw new Error(`livestache: the call of ${name} was not sent`);
  });
}

/**
 * @param {HTMLElement} element
 * @param {string} name
 * @param {string | null} _old
 * @param {string | null} text
 */
function noteAttribute(element, name, _old, text) {
  const { nested, channel } = widgetOf(element);
  if (nested && patching) return;
  if (name === "data-token" && !channel && element.dataset.connection) travel(element); // it may be let in now
  else tell(element, text === null ? { kind: "removeAttribute", name } : { kind: "attribute", name, text });
}

/**
 * Acts on an element that has entered or left the document. One that did both has only moved.
 * @param {HTMLElement} element
 */
export function travel(element) {
  const widget = widgetOf(element);
  widget.nested ||= customHandles.has(element) || element.hasAttribute("data-nested");
  element.removeAttribute("data-nested");
  if (widget.nested && patching) return;
  if (element.isConnected && !widget.nested && !widget.channel) new Channel(element);
  queueMicrotask(() => {
    if (!widget.channel || widget.shown === element.isConnected) return;
    widget.shown = element.isConnected;
    tell(element, { kind: widget.shown ? "connect" : "disconnect" });
    if (!widget.nested) widget.channel.linger();
  });
}

/**
 * Gives handles to a widget's element, and to the node that it renders in.
 * @param {HTMLElement} element
 * @param {number} first
 */
export function bindElement(element, first) {
  const definition = definitions.get(element.localName);
  const root = definition?.css === undefined ? null : (element.shadowRoot ?? element.attachShadow({ mode: "open" }));
  if (root && definition) root.adoptedStyleSheets = [definition.sheet];
  else element.shadowRoot?.replaceChildren(document.createElement("slot")); // it had one before a deploy
  assign(first, element);
  assign(first + 1, root ?? element);
  watchEvents(element);
}
