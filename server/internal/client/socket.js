// The one socket of a page's widgets: opening it, noticing that it is dead, and opening it again.

import { watchDemand } from "../../../internal/page/script/demand.js";
import { trusted } from "../../../internal/page/script/policy.js";
import { readFrame } from "./frames.js";
import { complain, handlerURL, script, settings } from "./settings.js";

/** The widgets that have a session or want one, by channel. @type {Map<number, import("./channel.js").Channel>} */
export const channels = new Map();

/** Close codes. After the first the server ends the page's sessions, and after the second it keeps them for a while. */
export const leaving = 1000;
const pausing = 4000;
const refusals = [1008, 1009];

/** After this many milliseconds without an answer, the server is asked whether it is there. */
const suspicion = 2000;

/** How long it may then take. That doubles each time that it was too short, since the link may be slow. */
let patience = 4000;

/** @type {WebSocket | undefined} */
let socket;
let timer = 0;
let awaitsAnswer = false;
let failures = 0;
let reached = false;
let isWanted = false;

export const interest = watchDemand(script.dataset.load ?? "", (path) => path.some((node) => /** @type {HTMLElement} */ (node).dataset?.connection));

/** @returns {boolean} */
export function isOpen() {
  return socket?.readyState === 1;
}

/**
 * Returns how long to wait before another try. It is random, so that the pages of a server do not all come back at once.
 * @param {number} tries
 * @returns {number}
 */
export function backOff(tries) {
  return (0.2 + Math.random()) * Math.min(400 * 2 ** tries, 15_000);
}

/**
 * @param {number} delay
 * @param {() => void} task takes the place of the last
 */
function after(delay, task) {
  clearTimeout(timer);
  timer = setTimeout(task, delay);
}

/**
 * @param {string} message
 * @param {unknown} [needsAnswer]
 */
export function send(message, needsAnswer) {
  if (!isOpen()) return;
  socket?.send(message);
  if (needsAnswer && !awaitsAnswer) {
    awaitsAnswer = true;
    after(suspicion, probe);
  }
}

/** Finds out whether the server can be reached. */
function probe() {
  if (!socket) return connect();
  send('0 0 0 0 {"kind":"ping"}');
  awaitsAnswer = true;
  after(patience, () => {
    patience = Math.min(patience * 2, 64_000);
    drop();
  });
}

export function connect() {
  if (socket || !channels.size || !isWanted) return;
  const url = handlerURL(`socket?v=${settings.version}`);
  socket = new WebSocket(url.replace("http", "ws"));
  socket.binaryType = "arraybuffer";
  socket.onmessage = receive;
  socket.onopen = openChannels;
  socket.onclose = ({ code, reason }) => {
    if (refusals.includes(code)) {
      failures += 2;
      complain(script, reason);
    } else if (!failures && !reached) {
      // A script cannot read why a handshake was refused, but it can ask again.
      fetch(url, { method: "POST" }).then(async (reply) => reply.ok || complain(script, await reply.text()), () => {});
    }
    drop();
  };
  probe();
}

function openChannels() {
  for (const channel of channels.values()) channel.open();
}

/** @param {MessageEvent} message */
function receive({ data }) {
  awaitsAnswer = false;
  reached = true;
  after(settings.heartbeat + suspicion, probe);
  if (typeof data !== "string") {
    const [channel, ...frame] = readFrame(new Uint8Array(data));
    return channels.get(channel)?.apply(...frame);
  }
  const control = JSON.parse(data);
  if (control.ticket) failures = 0;
  if (control.script) upgrade(control.script);
  else if (control.channel) channels.get(control.channel)?.control(control);
  else send('0 0 0 0 {"kind":"pong"}');
}

/**
 * Loads another version of this script, which takes over. If that fails, the next socket is told again.
 * @param {string} version
 */
function upgrade(version) {
  const next = document.createElement("script");
  next.src = trusted("TrustedScriptURL", handlerURL(`app.js?v=${version}`));
  next.nonce = script.nonce;
  Object.assign(next.dataset, script.dataset, { load: "" });
  document.head.append(next);
}

/** Gives the socket up, and tries again after a while. */
export function drop(code = pausing) {
  if (socket) socket.onopen = socket.onmessage = socket.onclose = null;
  socket?.close(code);
  socket = undefined;
  after(backOff(failures++), connect);
  for (const channel of channels.values()) channel.pause();
}

export function watchPage() {
  void interest.wanted.then(() => {
    isWanted = true;
    connect();
  });
  for (const type of ["online", "pageshow"]) addEventListener(type, probe);
  addEventListener("offline", () => socket && probe());
  addEventListener("pagehide", ({ persisted }) => drop(persisted ? pausing : leaving));
  document.addEventListener("visibilitychange", () => document.hidden || probe());
  document.addEventListener("readystatechange", openChannels);
}
