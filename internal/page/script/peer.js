// The Go document whose operations are being applied. WebAssembly has one, and a server one for each session.

/**
 * A peer has the tables behind the numbers in its operations, and the functions of its transport.
 * @typedef {object} Peer
 * @property {(Node | undefined)[]} nodes by handle
 * @property {(import("./events.js").Listener | undefined)[]} listeners
 * @property {import("./events.js").Trigger[]} triggers
 * @property {Map<number, import("./templates.js").Template>} templates
 * @property {Transport} transport
 */

/**
 * @typedef {object} Transport
 * @property {(listener: import("./events.js").Listener, event: import("./events.js").AnyEvent) => void} hear takes an accepted event
 * @property {(text: string, node?: number, name?: string) => void} report takes a failure
 * @property {(definition: any) => void} [defineWidget]
 * @property {(id: number, first: number) => void} bindWidget gives handles to a widget's element, and to the node that it renders in
 * @property {(id: number) => void} forgetWidget
 * @property {(element: Node, handle: number) => void} [relink] is told of a custom element that a view has adopted
 * @property {(element: Element, name: string, heard: number) => boolean} [isStale] whether the user has edited a property since Go wrote it
 */

/** @type {Peer} */
export let peer;

/** @type {Set<Peer>} */
export const peers = new Set();

/**
 * @param {Transport} transport
 * @returns {Peer}
 */
export function addPeer(transport) {
  const added = { nodes: [undefined], listeners: [undefined], triggers: [], templates: new Map(), transport };
  peers.add(added);
  return added;
}

/** @param {Peer} next */
export function usePeer(next) {
  peer = next;
}

/**
 * Passes a failure to Go.
 * @param {string} text
 * @param {number} [node] the handle to which a write was refused
 * @param {string} [name] of the attribute or property
 */
export function report(text, node, name) {
  peer.transport.report(text, node, name);
}

/**
 * Returns the text of anything that can be thrown.
 * @param {unknown} thrown
 * @returns {string}
 */
export function explain(thrown) {
  try {
    return thrown instanceof Error && thrown.name === "Error" ? thrown.message : String(thrown);
  } catch {
    return "an exception that cannot be printed";
  }
}
