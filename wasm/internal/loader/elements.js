// The classes of custom elements. A class cannot be replaced, and may be defined before the program runs, even by the
// script of an earlier build. So it leaves all to a behaviour, which can.

import { asFormControl } from "../../../internal/page/script/association.js";
import { uses } from "../../../internal/page/script/features.js";

/**
 * @typedef {object} Definition
 * @property {string} tag
 * @property {string[] | null} attributes
 * @property {string[] | null} [private] the attributes that only a view may set
 * @property {string[] | null} properties
 * @property {string[] | null} methods
 * @property {string} [css] if it has a shadow root
 * @property {string[]} [form] if it is a form control, the attributes of its value
 */

/**
 * Scripts of different builds must agree on this, and on the two keys below.
 * @typedef {object} Behaviour
 * @property {(element: HTMLElement) => void} connect
 * @property {(element: HTMLElement) => void} disconnect
 * @property {(element: HTMLElement, name: string, text: string | null) => void} [attribute]
 * @property {(element: HTMLElement, name: string) => unknown} get
 * @property {(element: HTMLElement, name: string, value: unknown) => void} set
 * @property {(element: HTMLElement, name: string, args: unknown[]) => Promise<unknown>} [call] if it has methods
 * @property {(next: Behaviour) => void} [handOver] if it only stands in for a program's
 */

/** @typedef {{prototype: object, behaviour: Behaviour}} Shell */

const shellKey = Symbol.for("livestache.shell");
const earlyKey = Symbol.for("livestache.early");

/** Plain text that is both the element's and the model's, since a field of such a name means much the same. */
const sharedProperties = ["title", "lang", "dir"];

/**
 * Returns the properties that were set on an element before it had a model.
 * @param {any} element
 * @returns {Map<string, unknown>}
 */
export function earlyProperties(element) {
  return (element[earlyKey] ??= new Map());
}

/**
 * @param {string} tag
 * @returns {Shell | undefined}
 */
function shellOf(tag) {
  return /** @type {any} */ (customElements.get(tag))?.[shellKey];
}

/**
 * @param {string} tag
 * @returns {boolean} whether it is too late for a program to define it
 */
export function isTaken(tag) {
  return Boolean(customElements.get(tag)) && !shellOf(tag)?.behaviour.handOver;
}

/**
 * @param {Definition} definition
 * @param {Behaviour} behaviour
 */
export function defineElement(definition, behaviour) {
  const known = shellOf(definition.tag);
  if (known) {
    const standIn = known.behaviour;
    known.behaviour = behaviour;
    for (const name of Object.keys(known.prototype)) Reflect.deleteProperty(known.prototype, name);
    addMembers(known, definition);
    standIn.handOver?.(behaviour);
    return;
  }
  class WidgetElement extends HTMLElement {
    static observedAttributes = definition.attributes ?? [];

    constructor() {
      super();
      for (const [name, value] of Object.entries(this).filter(([name]) => definition.properties?.includes(name))) {
        earlyProperties(this).set(name, value);
        Reflect.deleteProperty(this, name); // it would hide the accessor
      }
    }

    connectedCallback() {
      shell.behaviour.connect(this);
    }

    disconnectedCallback() {
      shell.behaviour.disconnect(this);
    }

    /**
     * @param {string} name
     * @param {string | null} _old
     * @param {string | null} text
     */
    attributeChangedCallback(name, _old, text) {
      shell.behaviour.attribute?.(this, name, text);
    }
  }
  const shell = { prototype: WidgetElement.prototype, behaviour };
  Reflect.set(WidgetElement, shellKey, shell);
  addMembers(shell, definition);
  const control = uses.formControls && definition.form && asFormControl(WidgetElement, definition.form);
  customElements.define(definition.tag, control || WidgetElement);
}

/**
 * @param {Shell} shell
 * @param {Definition} definition
 */
function addMembers({ prototype, behaviour }, { properties, methods }) {
  // Scripts, and this loader, rely on what every element has, such as id, style and hidden.
  for (const name of properties?.filter((property) => !(property in HTMLElement.prototype) || sharedProperties.includes(property)) ?? []) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      enumerable: true,
      get() {
        return Object.hasOwn(this, "constructor") ? undefined : behaviour.get(this, name); // a tool may read the prototype's
      },
      set(value) {
        if (sharedProperties.includes(name)) Reflect.set(HTMLElement.prototype, name, value, this);
        behaviour.set(this, name, value);
      },
    });
  }
  if (uses.public) for (const name of methods ?? []) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      enumerable: true,
      writable: true,
      value(/** @type {unknown[]} */ ...args) {
        return behaviour.call?.(this, name, args);
      },
    });
  }
}
