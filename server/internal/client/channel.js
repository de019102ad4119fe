// One widget of the page and its session: what has been sent and seen, and what becomes of both when the socket fails.

import { holdEvents } from "../../../internal/page/script/early.js";
import { resolveCall } from "../../../internal/page/script/methods.js";
import { applyBatch } from "../../../internal/page/script/patch.js";
import { addPeer, peers, usePeer } from "../../../internal/page/script/peer.js";
import { toJSON } from "../../../internal/page/script/values.js";
import { bindElement, definitions, widgetOf } from "./elements.js";
import { boundControls, takeEntries } from "./entries.js";
import { hear, isStale } from "./hearing.js";
import { announce, complain, script, settings } from "./settings.js";
import { backOff, channels, connect, interest, isOpen, send } from "./socket.js";

/** @typedef {Record<string, any>} Body */

/**
 * A message that has not been answered.
 * @typedef {object} Sent
 * @property {number} number
 * @property {string} text
 * @property {Body} body
 * @property {Event} [event]
 * @property {EventTarget} [target] of the event
 * @property {Element} [marked] as waiting for it
 */

/** The id of the widget that has the session. Those in its template have others. */
export const outermost = 1;

/** The channel whose frame is being applied. @type {Channel | undefined} */
export let patching;

const maxUnanswered = 10_000;

/** How long an element that has left the document keeps its session, in milliseconds. */
const lingering = 60_000;

let lastChannel = 0;

export class Channel {
  id = ++lastChannel;
  /** @type {import("../../../internal/page/script/peer.js").Peer | undefined} */
  peer;
  /** By their ids. @type {Map<number, HTMLElement>} */
  elements = new Map();
  /** @type {Sent[]} */
  unanswered = [];
  /** Puts back what it can of a lost session's entries. @type {((peer: any) => void) | undefined} */
  restore;
  seen = 0;
  sent = 0;
  /** The last message that a socket has been given. */
  written = 0;
  refusals = 0;
  timer = 0;
  asked = false;
  live = false;
  /** The session is the one that the markup came from. */
  resumed = false;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    this.widget = widgetOf(element);
    Object.assign(this.widget, { channel: this, shown: true });
    /** @type {ReturnType<typeof holdEvents> | undefined} */
    this.replay = holdEvents(element, (form) => element.dataset.connection === "offline" && form.hasAttribute("action"));
    this.ticket = element.dataset.ticket;
    delete element.dataset.ticket;
    for (const other of channels.size < settings.maxWidgets ? [] : channels.values()) if (!other.widget.shown) other.close();
    channels.set(this.id, this);
    this.show("connecting");
    interest.sight?.observe(element);
    connect();
    queueMicrotask(() => this.open()); // a script that has just made the element may be about to set its properties
  }

  /** @param {string} state */
  show(state) {
    const { element } = this;
    element.toggleAttribute("data-loading", Boolean(this.replay) && state !== "ended");
    if (element.dataset.connection !== state) announce(element, (element.dataset.connection = state));
  }

  /** Asks for the session, or else for a new one. Markup that is still arriving could not be adopted. */
  open() {
    const { element, ticket, widget: { kept, given, values } } = this;
    if (!isOpen() || this.asked || document.readyState === "loading" || !channels.has(this.id)) return;
    this.asked = true;
    const names = definitions.get(element.localName)?.attributes.filter((name) => element.hasAttribute(name)) ?? [];
    const text = this.compose(0, 0, {
      kind: "open", name: element.localName, ticket, kept, token: element.dataset.token ?? script.dataset.token,
      attributes: Object.fromEntries(names.map((name) => [name, element.getAttribute(name)])),
      properties: Object.fromEntries([...given].map((name) => [name, toJSON(values.get(name))])),
    });
    if (text) send(text, true);
    else this.close();
  }

  pause() {
    this.asked = this.live = false;
    this.show("offline");
  }

  /** Closes the channel unless its element comes back in time. */
  linger() {
    clearTimeout(this.timer);
    if (!this.widget.shown) this.timer = setTimeout(() => this.close(), lingering);
  }

  /** @returns {HTMLElement} */
  close() {
    if (channels.delete(this.id)) {
      if (this.asked) send(this.compose(0, 0, { kind: "close" }));
      this.live = false;
      this.widget.lost += this.replay?.() ?? 0;
      for (const { call } of this.lose()) resolveCall(call, "", "the session has ended");
      this.widget.channel = undefined;
      this.show("ended");
    }
    return this.element;
  }

  /**
   * Forgets the session.
   * @returns {Body[]} what the page has said of the element itself, and the next session should hear
   */
  lose() {
    const { peer, widget, unanswered, written } = this;
    if (peer) {
      widget.controls = boundControls(peer);
      for (const listener of peer.listeners) listener?.detach();
      peers.delete(peer);
    }
    for (const element of this.elements.values()) if (element !== this.element) widgetOf(element).channel = undefined;
    this.answer(Infinity, []);
    widget.lost += unanswered.filter(({ event }) => event).length;
    Object.assign(this, { peer: undefined, elements: new Map(), seen: 0, sent: 0, written: 0 });
    return unanswered.filter(({ number, body: { id, kind, call } }) => {
      const carries = id === outermost && (kind !== "call" || number > written);
      if (kind === "call" && !carries) resolveCall(call, "", "the session was lost");
      return carries;
    }).map(({ body }) => body);
  }

  /** @param {Body} control a wire.Control */
  control({ ticket, resumed, received = 0, ended, retry }) {
    this.ticket = ticket;
    if (ended) {
      if (retry) setTimeout(() => this.open(), backOff(this.refusals++));
      this.pause();
      if (!retry) this.close();
      return complain(this.element, ended);
    }
    if (!resumed) for (const body of this.lose()) this.post(body);
    this.resumed = resumed;
    this.peer ??= addPeer({
      hear: (listener, event) => hear(this, listener, event),
      isStale,
      report: (text, handle, name) => this.post({ kind: "error", text, handle, name }),
      bindWidget: (id, first) => bindElement(this.elements.get(id) ?? this.element, first),
      forgetWidget: (id) => {
        widgetOf(this.elements.get(id)).channel = undefined;
        this.elements.delete(id);
      },
    });
    this.live = true;
    for (const { number, text } of this.unanswered) if (number > received) send(text, true);
    this.written = this.sent;
    if (this.seen) this.show("live");
  }

  /**
   * @param {number} number
   * @param {number} listener
   * @param {Body} body
   * @returns {string} nothing if that would be too large
   */
  compose(number, listener, body) {
    const text = `${this.id} ${this.seen} ${number} ${listener} ${toJSON(body)}`;
    const { messageSize } = settings;
    if (text.length * 3 < messageSize || new Blob([text]).size <= messageSize) return text;
    complain(this.element, `that is too large to send: the server takes ${messageSize} bytes at once`);
    return "";
  }

  /**
   * Sends a message that must be handled once, now or after a reconnect.
   * @param {Body} body
   * @param {number} listener
   * @returns {Sent | undefined}
   */
  post(body, listener = 0) {
    if (this.unanswered.length >= maxUnanswered) return void complain(this.element, `${maxUnanswered} events wait for the server, and this one is dropped`);
    const sent = { number: this.sent + 1, text: this.compose(this.sent + 1, listener, body), body };
    if (!sent.text) return undefined;
    if (body.call) interest.demand();
    this.sent++;
    this.unanswered.push(sent);
    if (this.live) {
      this.written = this.sent;
      send(sent.text, true);
    }
    return sent;
  }

  /**
   * @param {number} handled
   * @param {number[]} running
   */
  answer(handled, running) {
    const all = this.unanswered;
    this.unanswered = all.filter(({ number }) => number > handled || running.includes(number));
    const waiting = new Set(this.unanswered.map(({ marked }) => marked));
    for (const { marked } of all) if (!waiting.has(marked)) marked?.removeAttribute("data-pending");
  }

  /**
   * @param {number} wantsAck
   * @param {number} handled
   * @param {number[]} running
   * @param {import("../../../internal/page/script/patch.js").Batch} batch
   */
  apply(wantsAck, handled, running, batch) {
    const { element, widget, peer, replay, seen } = this;
    if (!peer) return;
    const text = () => (element.shadowRoot ?? element).textContent?.replace(/\s/g, "");
    const before = replay && !this.resumed && text();
    if (!seen) this.restore = widget.controls && takeEntries(widget.controls);
    widget.controls = undefined;
    usePeer(peer);
    patching = this;
    applyBatch(batch);
    patching = undefined;
    this.seen++;
    this.answer(handled, running);
    if (wantsAck) send(this.compose(0, 0, {}));
    // A click on markup that shows something else by now would be a click on another thing. Entries still count:
    // hydration and restore make up their events, in microtasks.
    if (replay && before && before !== text()) widget.lost += replay();
    this.restore?.(peer);
    queueMicrotask(() => {
      replay?.(peer);
      this.replay = undefined;
      if (!this.unanswered.length) this.restore = undefined;
      if (seen) return;
      this.refusals = 0;
      this.show("live");
      if (widget.lost) announce(element, "lost", { events: widget.lost });
      widget.lost = 0;
    });
  }
}
