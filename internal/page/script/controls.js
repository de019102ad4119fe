// Reading and writing properties, with the extra rules that live.Document has for selects and radio buttons.

import { setFormState } from "./association.js";
import { uses } from "./features.js";
import { finishers } from "./finish.js";
import { noteCheck } from "./notices.js";
import { trustedProperty } from "./policy.js";
import { setTransition } from "./transitions.js";

/** The values that each select should show, whatever its options are now. @type {WeakMap<Node, string[]>} */
export const choices = new WeakMap();

/** @type {Set<HTMLSelectElement>} */
const staleSelects = new Set();

const optionObserver = new MutationObserver(showChoices);

/**
 * Selects the options that match, in each select whose value or options have changed.
 * @param {MutationRecord[]} records
 */
export function showChoices(records = optionObserver.takeRecords()) {
  for (const { target } of records) {
    const select = (target instanceof Element ? target : target.parentElement)?.closest("select");
    if (select) staleSelects.add(select);
  }
  for (const select of staleSelects) {
    const values = choices.get(select);
    if (!values) continue;
    for (const option of select.options) option.toggleAttribute("selected", values.includes(option.value));
    selectValues(select, values);
  }
  staleSelects.clear();
}

/**
 * @param {HTMLSelectElement} select
 * @param {string[]} values
 */
export function selectValues(select, values) {
  const options = [...select.options];
  if (select.multiple) for (const option of options) option.selected = values.includes(option.value);
  else select.selectedIndex = options.findLastIndex((option) => values.includes(option.value));
}

/**
 * @param {unknown} node
 * @returns {node is HTMLInputElement & {type: "radio"}}
 */
export function isRadio(node) {
  return node instanceof HTMLInputElement && node.type === "radio";
}

/**
 * Returns the buttons of a radio button's group, in their order. Any other input is alone.
 * @param {HTMLInputElement} radio
 * @returns {HTMLInputElement[]}
 */
export function radioGroup(radio) {
  const { name, form } = radio;
  const named = name && isRadio(radio) ? /** @type {ParentNode} */ (radio.getRootNode()).querySelectorAll(`[name="${CSS.escape(name)}"]`) : [];
  const group = [...named].filter(isRadio).filter((other) => other.form === form);
  return group.length ? group : [radio];
}

/** @param {HTMLInputElement} radio */
export const rivals = (radio) => radioGroup(radio).filter((other) => other !== radio);

/** Whether each radio button was checked when last seen. Its attribute stands for one that has not been. @type {WeakMap<Node, boolean>} */
export const wasChecked = new WeakMap();

/**
 * @param {Element} element
 * @param {string} name
 * @param {any} value
 */
export function setProperty(element, name, value) {
  if (uses.formControls && name === "stache:form") return setFormState(element, value);
  if (uses.transitions && name === "stache:transition") return setTransition(element, value);
  if (name.startsWith("stache:")) throw new Error("compile templates before serving app.js");
  if (uses.controls) setControlProperty(element, name, value);
  else assignProperty(element, name, value);
}

/**
 * @param {any} element
 * @param {string} name
 * @param {unknown} value
 */
function assignProperty(element, name, value) {
  // Unlike Reflect.set, assignment in strict code throws on a property that cannot be written.
  element[name] = typeof value === "string" ? trustedProperty(element, name, value) : value;
}

/**
 * @param {Element} element
 * @param {string} name
 * @param {unknown} value
 */
function setControlProperty(element, name, value) {
  if (name === "value" && element instanceof HTMLSelectElement) {
    if (!choices.has(element)) {
      optionObserver.observe(element, { subtree: true, childList: true, characterData: true, attributeFilter: ["value", "multiple"] });
    }
    choices.set(element, [value ?? ""].flat().map(String));
    staleSelects.add(element);
    return;
  }
  if (name === "value" || name === "selectedIndex") finishers.delete(element); // this outranks its markup
  if (uses.notices && name === "checked") noteCheck(element, value);
  // Loading another source goes back to the default.
  if (name === "playbackRate" && element instanceof HTMLMediaElement) element.defaultPlaybackRate = Number(value);
  assignProperty(element, name, value);
  if (name === "checked" && isRadio(element)) {
    wasChecked.set(element, element.checked);
    const group = element.checked ? [] : rivals(element);
    const heir = group.some((other) => other.checked) ? undefined : group.find((other) => other.defaultChecked);
    if (heir) setProperty(heir, "checked", true);
  }
}

/**
 * @param {any} object a node or an event
 * @param {string} path a name, or several with dots between them
 * @returns {unknown}
 */
export function getProperty(object, path) {
  for (const name of path in object ? [path] : path.split(".")) {
    const isSeveral = name === "value" && object instanceof HTMLSelectElement && object.multiple;
    object = isSeveral ? Array.from(object.selectedOptions, (/** @type {HTMLOptionElement} */ option) => option.value) : object?.[name];
  }
  return object;
}
