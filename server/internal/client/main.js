// The script that a server's pages load. Package client joins these modules, and calls start.

import { watchEvents } from "../../../internal/page/script/events.js";
import { defineWidget, travel } from "./elements.js";
import { addOperations } from "./operations.js";
import { handlerURL, settings } from "./settings.js";
import { channels, drop, leaving, watchPage } from "./socket.js";

/**
 * After a deploy, one version of this script takes over from another. Both must agree on this, and on the keys of an
 * element in elements.js.
 * @typedef {object} Incumbent
 * @property {string} version
 * @property {() => HTMLElement[]} resign gives up the elements that it has sessions for
 */

/** @param {import("./settings.js").Settings} given */
export function start(given) {
  Object.assign(settings, given);
  const office = Symbol.for(handlerURL("."));
  /** @type {Incumbent | undefined} */
  const incumbent = Reflect.get(window, office);
  if (incumbent?.version === given.version) return;
  const orphans = incumbent?.resign() ?? [];
  Reflect.set(window, office, { version: given.version, resign });
  addOperations();
  watchEvents(document);
  watchPage();
  given.widgets.forEach(defineWidget);
  orphans.forEach(travel);
}

/** @returns {HTMLElement[]} */
function resign() {
  drop(leaving);
  return [...channels.values()].map((channel) => channel.close());
}
