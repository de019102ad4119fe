// What Go calls through safejs, off the fast path.

import { getProperty } from "../../../internal/page/script/controls.js";
import { watchEvents } from "../../../internal/page/script/events.js";
import { uses } from "../../../internal/page/script/features.js";
import { assign, nodeAt } from "../../../internal/page/script/handles.js";
import { explain, peer } from "../../../internal/page/script/peer.js";
import { stateScript } from "../../../internal/page/script/state.js";
import { apiServices } from "./api.js";
import { notices, pack, served, withLock } from "./calls.js";
import { isTaken } from "./elements.js";
import { reportTravel } from "./widgets.js";

/**
 * @param {string | Element} target
 * @returns {Element}
 */
export function findElement(target) {
  const element = typeof target === "string" ? document.querySelector(target) : target;
  if (element instanceof Element) return element;
  throw new Error(typeof target === "string" ? "no element matches" : "the target is neither an element nor a selector");
}

/** @type {Record<string, (...args: any[]) => unknown>} */
const services = {
  // These need no lock.
  serve: (name, fn) => void (served[name] = fn),
  find: findElement,
  isDefined: isTaken,
  eventProperty: (event, name) => pack(getProperty(event, name)),

  // These are called with the lock held.
  node: nodeAt,
  attach: (handle, element) => {
    assign(handle, element);
    watchEvents(element);
  },
  state: (element) => stateScript(element)?.textContent,
  customTags: (id) => JSON.stringify(peer.templates.get(id)?.customTags ?? {}),
  notices: () => {
    reportTravel();
    return JSON.stringify(notices.splice(0));
  },
  property: (handle, name) => withLock(() => pack(getProperty(nodeAt(handle), name))),
  call: (handle, method, json) => withLock(() => {
    const node = nodeAt(handle);
    if (typeof node[method] !== "function") throw new Error("the element has no such method");
    return pack(node[method](...JSON.parse(json)));
  }),

  ...(uses.api ? apiServices : {}),
};

/**
 * Calls a service. It throws only plain errors, since syscall/js cannot print anything else.
 * @param {string} name
 * @param {...unknown} args
 * @returns {unknown}
 */
export function callService(name, ...args) {
  try {
    return services[name](...args);
  } catch (thrown) {
    throw new Error(explain(thrown), { cause: thrown });
  }
}
