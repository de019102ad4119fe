// A feature: templates from the page, and the JavaScript API, which does nothing until a program calls jsapi.Expose.
// wasm/jsapi/livestache.d.ts describes it.

import { toJSON } from "../../../internal/page/script/values.js";
import { ask, pack, withLock } from "./calls.js";
import { findElement } from "./services.js";

/** @typedef {import("../../jsapi/livestache.d.ts").Livestache} Livestache */
/** @typedef {import("../../jsapi/livestache.d.ts").View} View */

let lastViewID = 0;

/**
 * @param {unknown} fn
 * @returns {unknown}
 */
function requireFunction(fn) {
  if (typeof fn !== "function") throw new TypeError("livestache: a function is needed");
  return fn;
}

/**
 * Reads a position as the methods of arrays do, and gives a number that JSON can carry.
 * @param {unknown} value
 * @returns {number}
 */
function toInteger(value) {
  return Math.max(Number.MIN_SAFE_INTEGER, Math.min(Math.trunc(Number(value)) || 0, Number.MAX_SAFE_INTEGER));
}

/**
 * @param {(verb: string, ...args: unknown[]) => unknown} request
 * @param {Parameters<Livestache["mount"]>} args
 * @returns {View}
 */
function mountPlain(request, ...[target, template, data = {}]) {
  if (typeof template !== "string" && !(template instanceof Element)) throw new TypeError("livestache: the template is neither a string nor an element");
  const id = ++lastViewID;
  /** @type {View} */
  const view = {
    get: (path = ".") => request("get", id, String(path), ""),
    set: (path, value) => void request("set", id, String(path), toJSON(value)),
    update: (values) => void request("update", id, "", toJSON(values)),
    splice: (path, index, ...rest) => {
      const [remove, ...items] = rest.length ? rest : [Infinity];
      request("splice", id, String(path), toJSON([toInteger(index), toInteger(remove), ...items]));
    },
    close: () => void request("close", id, "", ""),
  };
  const methods = Object.entries(data ?? {}).flatMap(([name, value]) => (typeof value === "function" ? [name, value.bind(view)] : []));
  request("mount", id, target, template, toJSON(data), ...methods);
  return view;
}

/** @param {string} name */
function expose(name) {
  const request = ask.bind(null, `api ${name}`);
  /** @type {Livestache} */
  const api = {
    mount: (...args) => mountPlain(request, ...args),
    registerHelper: (helper, fn) => void request("registerHelper", String(helper), requireFunction(fn)),
    registerElementCallback: (helper, fn) => void request("registerElementCallback", String(helper), requireFunction(fn)),
  };
  Object.assign(window, { [name]: Object.freeze(api) });
}

/** @type {Record<string, (...args: any[]) => unknown>} */
export const apiServices = {
  expose,
  source: (target) => {
    const element = findElement(target);
    if (element.hasAttribute("src")) throw new Error("a browser does not load the src of a template: use package remote");
    if (element instanceof HTMLScriptElement) return element.text;
    if (element instanceof HTMLTextAreaElement) return element.value;
    throw new Error(`the browser has parsed what is in <${element.localName}>, which garbles a template: use <script type="text/stache">`);
  },

  // These are called with the lock held.
  invoke: (fn, json) => withLock(() => pack(fn(...JSON.parse(json)))),
  invokeOnElement: (fn, json, element) => withLock(() => fn(element, ...JSON.parse(json))),
};
