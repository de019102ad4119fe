// Listeners, and what they tell Go.

import { uses } from "./features.js";
import { copies } from "./handles.js";
import { hearModified, listensOnWindow } from "./modifiers.js";
import { watchControls } from "./notices.js";
import { peer } from "./peer.js";
import { isRefocusing } from "./tree.js";

/**
 * A live.Trigger.
 * @typedef {object} Trigger
 * @property {string} Event
 * @property {string[] | null} Keys
 * @property {boolean} Alt
 * @property {boolean} Ctrl
 * @property {boolean} Meta
 * @property {boolean} Shift
 * @property {boolean} Self
 * @property {boolean} Once
 * @property {boolean} Prevent
 * @property {boolean} Stop
 * @property {boolean} [Capture]
 * @property {boolean} [Passive]
 * @property {boolean} [Window]
 * @property {boolean} [Outside]
 * @property {number} [Debounce] in nanoseconds
 */

/** @typedef {Event & Partial<KeyboardEvent & MouseEvent>} AnyEvent */

/**
 * Most rows are never clicked, so click listeners lie dormant on their node until a click is on its way there.
 * Added then, they behave as if they had always been there, which delegation could not do.
 */
const dormant = Symbol("dormant listeners");

/** @typedef {EventTarget & {[dormant]?: Listener}} Target */

/** The Go value that each event from dispatch carries. @type {WeakMap<Event, number>} */
const details = new WeakMap();

export class Listener {
  /**
   * @param {number} id
   * @param {Target} target
   * @param {Trigger} trigger
   */
  constructor(id, target, trigger) {
    this.id = id;
    this.target = target;
    this.trigger = trigger;
    this.peer = peer;
    this.awake = false;
    /** The dormant listener of the same node that was added before this one. @type {Listener | undefined} */
    this.earlier = undefined;
    if (uses.modifiers) {
      /** Ends the listening on the window. @type {AbortController | undefined} */
      this.stopper = undefined;
      this.timer = 0;
    }
  }

  attach() {
    const { Event: type, Capture, Passive } = this.trigger;
    if (uses.modifiers && listensOnWindow(this)) return;
    if (uses.copies) {
      /** Those on the copies of the target. @type {Listener[] | undefined} */
      this.twins = /** @type {import("./handles.js").Original} */ (this.target)[copies]?.map((copy) => new Listener(this.id, copy, this.trigger));
      this.twins?.forEach((twin) => twin.attach());
    }
    if (type === "click" && !Capture && !Passive) {
      this.earlier = this.target[dormant];
      this.target[dormant] = this;
    } else {
      this.wake();
    }
  }

  wake() {
    this.earlier?.wake();
    this.earlier = undefined;
    this.awake = true;
    const { Event: type, Capture: capture, Passive: passive } = this.trigger;
    this.target.addEventListener(type, this, { capture, passive });
  }

  detach() {
    if (uses.copies) this.twins?.forEach((twin) => twin.detach());
    if (uses.modifiers) {
      this.stopper?.abort();
      if (this.timer) clearTimeout(this.timer);
    }
    let later = this.target[dormant];
    if (this.awake) {
      this.awake = false;
      this.target.removeEventListener(this.trigger.Event, this, this.trigger.Capture);
    } else if (later === this) {
      this.target[dormant] = this.earlier;
    } else {
      while (later && later.earlier !== this) later = later.earlier;
      if (later) later.earlier = this.earlier;
    }
  }

  /** @param {Map<unknown, Node>} adopted the nodes that have taken the place of others */
  follow(adopted) {
    const target = adopted.get(this.target);
    if (!target || this.peer.listeners[this.id] !== this) return;
    this.detach();
    this.target = target;
    this.attach();
  }

  /** @param {AnyEvent} event */
  handleEvent(event) {
    if (isRefocusing() && event instanceof FocusEvent) return;
    if (uses.modifiers) hearModified(this, event);
    else this.peer.transport.hear(this, event);
  }
}

/**
 * Safari ends a composition before the keydown that confirms it, which only its code gives away.
 * @param {AnyEvent} event
 */
export function isComposing(event) {
  return event.isComposing || event.keyCode === 229;
}

/**
 * Returns the fields of a live.Event as they are now.
 * @param {AnyEvent} event
 */
export function factsOf(event) {
  const { target } = event;
  const isControl = target instanceof Element && /^(input|textarea|select|button|option)$/.test(target.localName);
  const { value, checked } = isControl ? /** @type {HTMLInputElement} */ (target) : { value: "", checked: false };
  const flags = [event.altKey, event.ctrlKey, event.metaKey, event.shiftKey, isComposing(event), checked];
  const goDetail = details.get(event) ?? 0;
  return {
    flags: flags.reduce((bits, flag, i) => (flag ? bits | (1 << i) : bits), 0),
    button: event.button,
    x: event.clientX,
    y: event.clientY,
    key: event.key,
    value: value || undefined, // even an empty string costs Go several calls
    goDetail,
    detail: !goDetail && event instanceof CustomEvent ? event.detail : undefined,
  };
}

/** @param {Event} event */
function wakePath(event) {
  for (const target of /** @type {Target[]} */ (event.composedPath())) {
    if (target[dormant]) {
      target[dormant].wake();
      target[dormant] = undefined;
    }
  }
}

/**
 * Prepares for the events under root. The document is not enough: a host may be detached or in a closed shadow root.
 * @param {Node} root
 */
export function watchEvents(root) {
  root.addEventListener("click", wakePath, true);
  if (uses.notices) watchControls(root);
}

/**
 * @param {number} id
 * @param {Node} node
 * @param {number} trigger
 * @returns {Listener}
 */
export function listen(id, node, trigger) {
  const listener = new Listener(id, node, peer.triggers[trigger]);
  peer.listeners[id] = listener;
  listener.attach();
  return listener;
}

/** @param {number} id */
export function unlisten(id) {
  peer.listeners[id]?.detach();
  peer.listeners[id] = undefined;
}

/**
 * @param {Node} node
 * @param {string} type
 * @param {unknown} detail
 * @param {number} goDetail
 */
export function dispatch(node, type, detail, goDetail) {
  const event = new CustomEvent(type, { detail, bubbles: true, composed: true });
  details.set(event, goDetail);
  node.dispatchEvent(event);
  details.delete(event);
}
