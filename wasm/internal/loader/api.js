// The JavaScript API, which does nothing until a program calls jsapi.Expose. wasm/jsapi/livestache.d.ts describes it.

import { ask } from "./gate.js";
import { toJSON } from "./values.js";

/** @typedef {import("../../jsapi/livestache.d.ts").Livestache} Livestache */
/** @typedef {import("../../jsapi/livestache.d.ts").View} View */

let lastViewID = 0;

/**
 * @param {string | Element} target
 * @returns {Element}
 */
export function findElement(target) {
  const element = typeof target === "string" ? document.querySelector(target) : target;
  if (element instanceof Element) return element;
  throw new Error(typeof target === "string" ? "no element matches" : "the target is neither an element nor a selector");
}

/**
 * @param {unknown} fn
 * @returns {unknown}
 */
function requireFunction(fn) {
  if (typeof fn !== "function") throw new TypeError("livestache: a function is needed");
  return fn;
}

/** @type {Livestache["mount"]} */
function mountPlain(target, template, data = {}) {
  const id = ++lastViewID;
  const change = (/** @type {string} */ verb, /** @type {string} */ path, /** @type {unknown} */ value = null) => ask("api", verb, id, String(path), toJSON(value));
  /** @type {View} */
  const view = {
    get: (path = ".") => change("get", path),
    set: (path, value) => void change("set", path, value),
    update: (values) => void change("update", ".", values),
    splice: (path, index, remove, ...items) => void change("splice", path, { index, remove, items }),
    close: () => void change("close", "."),
  };
  const methods = Object.entries(data).filter(([, value]) => typeof value === "function");
  const isPage = template instanceof Element;
  ask("api", "mount", id, isPage ? template : String(template), toJSON(data), target, methods.map(([name, fn]) => [name, fn.bind(view)]));
  return view;
}

/** @param {string} name */
export function exposeAPI(name) {
  /** @type {Livestache} */
  const api = {
    mount: mountPlain,
    registerHelper: (helper, fn) => void ask("api", "helper", 0, String(helper), requireFunction(fn)),
    registerElementCallback: (helper, fn) => void ask("api", "callback", 0, String(helper), requireFunction(fn)),
  };
  Object.assign(window, { [name]: Object.freeze(api) });
}
