// A feature: the state that markup gives an element only when it is made, or that depends on the order of writes.
// After a batch it is what fresh markup would give, unless the user has changed it.

import { writeAttribute } from "./attributes.js";
import { choices, isRadio, radioGroup, setProperty } from "./controls.js";
import { untouched } from "./edits.js";
import { finishers } from "./finish.js";

/** @param {HTMLInputElement} input */
function keepValue(input) {
  if (finishers.has(input)) return;
  const isEdited = input.value !== untouched(input).value;
  finishers.set(input, () => {
    const { value } = untouched(input);
    if (!isEdited && input.value !== value) input.value = value;
  });
}

/** @param {HTMLSelectElement | null} select */
function keepSelection(select) {
  if (!select || choices.has(select) || finishers.has(select)) return;
  const selection = (/** @type {HTMLSelectElement} */ { options }) => Array.from(options, (option) => option.selected);
  const isEdited = `${selection(select)}` !== `${selection(untouched(select))}`;
  finishers.set(select, () => {
    if (isEdited || choices.has(select)) return;
    const fresh = untouched(select);
    if (select.multiple) selection(fresh).forEach((selected, i) => (select.options[i].selected = selected));
    else select.selectedIndex = fresh.selectedIndex;
  });
}

/**
 * A media element looks at its sources once, and does not let go of a src that is removed.
 * @param {Element | null} media
 */
function keepSources(media) {
  if (!(media instanceof HTMLMediaElement) || !media.isConnected || finishers.has(media)) return;
  const sources = () => media.getAttribute("src") ?? Array.from(media.querySelectorAll("source"), (source) => source.outerHTML).join();
  const before = sources();
  finishers.set(media, () => media.hasAttribute("src") || sources() === before || media.load());
}

/** Names that wait for the end of the batch. Rows that trade names would meet in one group on the way. @type {Map<Element, string>} */
const newNames = new Map();

/** @type {Set<HTMLInputElement>} */
const staleRadios = new Set();

function finishGroups() {
  for (const [element, name] of newNames) element.setAttribute("name", name);
  for (const radio of staleRadios) {
    const group = radio.defaultChecked ? radioGroup(radio) : [];
    const heir = group.findLast((other) => other.defaultChecked);
    if (heir && !group.some((other) => other.checked && !other.defaultChecked)) setProperty(heir, "checked", true);
  }
  newNames.clear();
  staleRadios.clear();
}

/**
 * @param {HTMLInputElement} input
 * @param {string} name
 * @param {string | null} value
 */
function beforeInputChange(input, name, value) {
  if (name === "type" || name === "multiple" || (input.type === "range" && /^(min|max|step)$/.test(name))) keepValue(input);
  if (input.isConnected && (isRadio(input) ? /^(name|form|type|checked)$/.test(name) : name === "type" && value === "radio")) {
    for (const radio of input.checked ? radioGroup(input) : [input]) staleRadios.add(radio);
    finishers.set(finishGroups, finishGroups);
  }
}

/** @param {any} parent */
export function beforeChildChange(parent) {
  const tag = parent?.localName;
  if (tag === "select" || tag === "optgroup") keepSelection(parent.closest("select"));
  else if (tag === "audio" || tag === "video") keepSources(parent);
}

const statefulTags = new Set("input details select optgroup option audio video source track".split(" "));

/**
 * @param {any} element
 * @param {string} name
 * @param {string | null} value
 */
export function changeAttribute(element, name, value) {
  const tag = element.localName;
  if (!statefulTags.has(tag)) return writeAttribute(element, name, value);
  if (tag === "input") beforeInputChange(element, name, value);
  else if (/^(multiple|size|selected|disabled)$/.test(name)) keepSelection(element.closest("select"));
  else if (/^(src|type|media)$/.test(name)) keepSources(tag === "source" ? element.parentNode : element);

  if (name === "name" && (tag === "input" || tag === "details")) {
    newNames.delete(element);
    if (value) newNames.set(element, value);
    finishers.set(finishGroups, finishGroups);
    value &&= "";
  }
  const ownValue = element.getAttribute("value");
  writeAttribute(element, name, value);

  // A field that becomes a button or is hidden writes its text to the attribute.
  if (name === "type" && element.getAttribute("value") !== ownValue) writeAttribute(element, "value", ownValue);
  if (name === "muted") element.muted = value !== null;
  if (name === "default" && element.track && element.isConnected) {
    element.track.mode = value === null ? "disabled" : /^(subtitles|captions)$/.test(element.kind) ? "showing" : "hidden";
  }
}
