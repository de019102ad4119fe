// Reading and writing properties, with the extra rules that live.Document has for selects and radio buttons.

import { trustedProperty } from "./policy.js";

/** The values that each select should show, whatever its options are now. @type {WeakMap<Node, string[]>} */
const choices = new WeakMap();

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
function isRadio(node) {
  return node instanceof HTMLInputElement && node.type === "radio";
}

/**
 * Returns the other buttons of a radio button's group.
 * @param {HTMLInputElement} radio
 * @returns {HTMLInputElement[]}
 */
function rivals(radio) {
  const inputs = radio.name ? /** @type {ParentNode} */ (radio.getRootNode()).querySelectorAll("input") : [];
  return [...inputs].filter((other) => other !== radio && isRadio(other) && other.name === radio.name && other.form === radio.form);
}

/** Whether each radio button was checked when last seen. Its attribute stands for one that has not been. @type {WeakMap<Node, boolean>} */
const wasChecked = new WeakMap();

/**
 * Tells the radio button that has lost its check, since the browser does not. It can hear of one event several times.
 * @param {Event} event
 */
export function announceUnchecked(event) {
  const radio = event.composedPath()[0];
  if (!isRadio(radio) || !radio.checked) return;
  wasChecked.set(radio, true);
  for (const other of rivals(radio)) {
    const lost = wasChecked.get(other) ?? other.defaultChecked;
    wasChecked.set(other, false);
    if (lost) other.dispatchEvent(new Event("unchecked"));
  }
}

/**
 * @param {Element} element
 * @param {string} name
 * @param {unknown} value
 */
export function setProperty(element, name, value) {
  if (name === "value" && element instanceof HTMLSelectElement) {
    if (!choices.has(element)) {
      optionObserver.observe(element, { subtree: true, childList: true, characterData: true, attributeFilter: ["value", "multiple"] });
    }
    choices.set(element, [value ?? ""].flat().map(String));
    staleSelects.add(element);
    return;
  }
  // Unlike Reflect.set, assignment in strict code throws on a property that cannot be written.
  /** @type {any} */ (element)[name] = typeof value === "string" ? trustedProperty(element, name, value) : value;
  if (name === "checked" && isRadio(element)) {
    wasChecked.set(element, element.checked);
    const group = element.checked ? [] : rivals(element);
    const heir = group.some((other) => other.checked) ? undefined : group.find((other) => other.defaultChecked);
    if (heir) setProperty(heir, "checked", true);
  }
}

/**
 * @param {Node} node
 * @param {string} name
 * @returns {unknown}
 */
export function getProperty(node, name) {
  if (name === "value" && node instanceof HTMLSelectElement && node.multiple) {
    return Array.from(node.selectedOptions, (option) => option.value);
  }
  return Reflect.get(node, name);
}
