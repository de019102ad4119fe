// A feature: widgets that are form controls. The other half is form.go in package widget.

import { finishers } from "./finish.js";

/** @typedef {{values: string[], json?: string, empty: boolean, message?: string, first?: boolean}} FormState */

const takeFormState = Symbol("take form state");

/**
 * @param {any} element
 * @param {FormState} state
 */
export function setFormState(element, state) {
  element[takeFormState](state);
}

/** What a disabled control keeps from its content. */
const userEvents = ["click", "dblclick", "pointerdown", "mousedown", "keydown", "beforeinput"];

/** @type {(node: any) => boolean} */
const isInDisabledWidget = (node) =>
  node instanceof Node && ((takeFormState in node && /** @type {any} */ (node).matches(":disabled")) ||
    isInDisabledWidget(node instanceof ShadowRoot ? node.host : node.parentNode));

/** @param {EventTarget} node */
function guardAt(node) {
  for (const type of userEvents) node.addEventListener(type, guardDisabled, true);
}

/** @param {Event & Partial<KeyboardEvent>} event */
function guardDisabled(event) {
  const path = event.composedPath();
  if (event.key === "Tab" || !isInDisabledWidget(path[0])) return;
  // The click that follows a pointerdown reaches the content of a disabled control, but nothing around that.
  path.filter(isInDisabledWidget).forEach(guardAt);
  event.preventDefault();
  event.stopImmediatePropagation();
}

/**
 * @param {CustomElementConstructor} base
 * @param {string[]} valueAttributes
 * @returns {CustomElementConstructor}
 */
export function asFormControl(base, valueAttributes) {
  /** @type {string[]} */
  const inherited = Reflect.get(base, "observedAttributes") ?? [];

  class FormControl extends base {
    static formAssociated = true;
    static observedAttributes = [...inherited, "name", "required", "disabled"];

    #internals = this.attachInternals();
    /** Nothing until the program has spoken. @type {FormState | undefined} */
    #state;
    /** JSON from the browser, until the program can take it. @type {string | undefined} */
    #restored;

    constructor() {
      super();
      this.#internals.role = "group"; // which a label can name
      this.addEventListener("invalid", () => this.#show()); // the anchor may have changed
      this.addEventListener("click", (event) => event.composedPath()[0] === this && this.focus()); // as a label does
      this.#show();
    }

    connectedCallback() {
      guardAt(this.getRootNode());
      base.prototype.connectedCallback?.call(this);
    }

    /** @returns {HTMLElement | undefined} */
    #anchor() {
      const focusable = ":is(button, input:not([type=hidden]), select, textarea, a[href], [contenteditable], [tabindex]):not(:disabled, [tabindex='-1'])";
      return (this.shadowRoot ?? this).querySelector(focusable) ?? undefined;
    }

    /** @param {FocusOptions} [options] */
    focus(options) {
      if (this.hasAttribute("tabindex")) super.focus(options);
      else this.#anchor()?.focus(options);
    }

    #show() {
      const given = valueAttributes.map((name) => this.getAttribute(name)).find(Boolean);
      const { values, json, empty, message } = this.#state ?? { values: [given ?? ""], empty: !given };
      const name = this.getAttribute("name");
      const data = new FormData();
      if (name) for (const value of values) data.append(name, value);
      this.#internals.setFormValue(data, this.#restored ?? json ?? null);
      const valueMissing = empty && this.hasAttribute("required");
      const text = message || Object.assign(document.createElement("input"), { required: true }).validationMessage;
      this.#internals.setValidity({ valueMissing, customError: Boolean(message) }, text, this.#anchor());
    }

    /**
     * @param {string} type
     * @param {unknown} detail
     */
    #tell(type, detail) {
      this.dispatchEvent(new CustomEvent(type, { detail }));
    }

    /** @param {FormState} state */
    [takeFormState](state) {
      this.#state = state;
      if (state.first) this.formDisabledCallback();
      if (this.#restored) this.formStateRestoreCallback(this.#restored, "restore");
      finishers.set(this.#internals, () => this.#show()); // by when it has rendered
    }

    /** @param {[name: string, old: string | null, now: string | null]} change */
    attributeChangedCallback(...change) {
      if (inherited.includes(change[0])) base.prototype.attributeChangedCallback?.apply(this, change);
      if (change[0] === "disabled") this.formDisabledCallback(); // the attribute has set the model, whatever a fieldset says
      this.#show();
    }

    formDisabledCallback() {
      const disabled = this.matches(":disabled");
      this.#internals.ariaDisabled = String(disabled);
      this.#tell("formdisabled", disabled);
    }

    /**
     * @param {string} state
     * @param {"restore" | "autocomplete"} mode
     */
    formStateRestoreCallback(state, mode) {
      const json = mode === "restore" ? state : JSON.stringify(state);
      this.#restored = this.#state ? undefined : json;
      if (this.#state) this.#tell("formrestore", json);
      else this.#show();
    }

    static {
      // These are the element's own, as on any control, even if the model has fields of the same names.
      for (const name of ["name", "required", "disabled"]) {
        Object.defineProperty(this.prototype, name, {
          configurable: true,
          get() {
            return name === "name" ? (this.getAttribute(name) ?? "") : this.hasAttribute(name);
          },
          set(value) {
            if (name === "name") this.setAttribute(name, value);
            else this.toggleAttribute(name, Boolean(value));
          },
        });
      }
      for (const name of ["form", "labels", "validity", "validationMessage", "willValidate", "checkValidity", "reportValidity"]) {
        Object.defineProperty(this.prototype, name, {
          configurable: true,
          /** @this {FormControl} */
          get() {
            const member = Reflect.get(this.#internals, name);
            return typeof member === "function" ? member.bind(this.#internals) : member;
          },
        });
      }
    }
  }
  return FormControl;
}
