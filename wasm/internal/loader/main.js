// Loading and starting the program. Package bundle joins these modules into one script, which calls start.

import { watchEvents } from "../../../internal/page/script/events.js";
import { uses } from "../../../internal/page/script/features.js";
import { explain } from "../../../internal/page/script/peer.js";
import { trusted } from "../../../internal/page/script/policy.js";
import { closeGate, served } from "./calls.js";
import { notePolicy } from "./hints.js";
import { noteStart, preparePage, stopWaiting } from "./loading.js";
import { applyPatch } from "./memory.js";
import { callService } from "./services.js";

/**
 * What this module uses of the class in wasm_exec.js.
 * @typedef {object} Go
 * @property {string[]} argv
 * @property {(code: number) => void} exit
 * @property {WebAssembly.Imports} importObject
 * @property {(instance: WebAssembly.Instance) => Promise<void>} run
 */

/**
 * Runs wasm_exec.js with these in place of the globals of the same names, and returns a way to change the first two.
 * @typedef {(globalThis: object, fs: unknown, Reflect: object) => (globalThis: object, fs: unknown) => void} WasmExec
 */

/** What the program last wrote to standard error, or the first line of its panic. */
let lastWords = "";

/** @param {string} lines */
function logError(lines) {
  console.error(lines);
  if (!/^(panic|fatal error): /.test(lastWords)) lastWords = lines;
}

/**
 * Returns a function that logs whole lines of standard output, and of standard error as errors.
 * @returns {(fd: number, bytes: Uint8Array) => number}
 */
function consoleWriter() {
  const streams = [0, 1].map(() => ({ decoder: new TextDecoder(), rest: "" }));
  return (fd, bytes) => {
    const stream = streams[fd === 2 ? 1 : 0];
    const text = stream.rest + stream.decoder.decode(bytes, { stream: true });
    const end = text.lastIndexOf("\n");
    stream.rest = text.slice(end + 1);
    if (end >= 0) (fd === 2 ? logError : console.log)(text.slice(0, end));
    return bytes.length;
  };
}

/**
 * Makes a Go runtime that leaves nothing on the window. The stubs that wasm_exec.js wants there, and the services,
 * appear to the program to be globals for one read each, which its packages make as they start.
 * @param {WasmExec} wasmExec
 * @returns {Go}
 */
function newRuntime(wasmExec) {
  /** @type {Record<string, any>} */
  const sandbox = { crypto, performance, TextEncoder, TextDecoder };
  const lent = new Map();
  const reflect = Object.create(Reflect);
  reflect.get = (/** @type {object} */ target, /** @type {string} */ key) => {
    const value = target === window && lent.get(key);
    return value && lent.delete(key) ? value : Reflect.get(target, key);
  };
  wasmExec(sandbox, undefined, reflect)(window, sandbox.fs);
  sandbox.fs.writeSync = consoleWriter();
  for (const name of ["fs", "process", "path"]) lent.set(name, sandbox[name]);
  lent.set("livestache services", callService);
  return new sandbox.Go();
}

/**
 * @param {URL} url
 * @param {RequestCache} cache
 * @returns {Promise<WebAssembly.Module>}
 */
async function download(url, cache) {
  if (url.protocol === "file:") throw new Error("a browser does not fetch from a file: URL. Serve the page over HTTP");
  const response = await fetch(url, { cache }).catch((thrown) => {
    throw new Error(`the request failed (${explain(thrown)}). The server is out of reach, or CORS or connect-src forbids it`);
  });
  if (!response.ok) throw new Error(`the server answered ${response.status} ${response.statusText}`.trim());
  if (uses.styles) notePolicy(response.headers.get("Content-Security-Policy"));
  const type = response.headers.get("Content-Type");
  if (type === "application/wasm") return WebAssembly.compileStreaming(response);
  const bytes = await response.arrayBuffer();
  if (!new TextDecoder().decode(bytes.slice(0, 4)).startsWith("\0asm")) {
    throw new Error(`the server sent ${type ?? "something"} that is not WebAssembly`);
  }
  return WebAssembly.compile(bytes);
}

/** The server's binary is not the one that this script was built with. */
class OtherBuild extends Error {
  /**
   * @param {string} found
   * @param {string} wanted
   */
  constructor(found, wanted) {
    super(`it is from another build (${found || "unknown"}) than its script (${wanted}). Deploy both files again`);
    this.found = found;
  }
}

/**
 * Returns the module that was built with this script.
 * @param {URL} url
 * @param {string} buildID
 * @returns {Promise<WebAssembly.Module>}
 */
async function downloadBuild(url, buildID) {
  const versioned = new URL(url);
  versioned.searchParams.set("build", buildID);
  let found = "";
  for (const cache of /** @type {RequestCache[]} */ (["default", "reload"])) {
    const module = await download(versioned, cache);
    found = new TextDecoder().decode(WebAssembly.Module.customSections(module, "livestache.build")[0]);
    if (found === buildID) return module;
  }
  throw new OtherBuild(found, buildID);
}

/**
 * Resolves a URL without the page's user and password, which fetch refuses. The browser still sends them.
 * @param {string} address
 * @param {string} base
 * @returns {URL}
 */
function fetchable(address, base) {
  return Object.assign(new URL(address, base), { username: "", password: "" });
}

/**
 * Loads the script of a build in place of this one, which a cache has kept since before a deploy.
 * @param {HTMLScriptElement} script
 * @param {string} build
 * @returns {Promise<boolean>} whether that has taken over
 */
async function handOver(script, build) {
  if (!script.src || !build || script.parentNode instanceof HTMLScriptElement) return false;
  const url = fetchable(script.src, script.src);
  // This is only for the next visit, which then finds the new script in the cache.
  fetch(url, { cache: "reload", mode: "no-cors" }).then((response) => response.blob()).catch(() => {});
  url.searchParams.set("build", build);
  const successor = document.createElement("script");
  const { nonce, crossOrigin, integrity, referrerPolicy } = script;
  Object.assign(successor, { nonce, crossOrigin, integrity, referrerPolicy, src: trusted("TrustedScriptURL", url.href) });
  Object.assign(successor.dataset, script.dataset, { load: "" });
  stopWaiting();
  return new Promise((resolve) => {
    successor.onload = successor.onerror = (event) => resolve(/** @type {Event} */ (event).type === "load");
    script.append(successor); // so that its events bubble through the page's own tag
  });
}

/** @returns {Promise<unknown>} */
function pageParsed() {
  return new Promise((resolve) => {
    if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", resolve, { once: true });
    else resolve(undefined);
  });
}

/**
 * @param {HTMLScriptElement} script
 * @param {string} name
 * @param {object} [detail]
 * @returns {boolean} false if a listener prevented the default
 */
function announce(script, name, detail) {
  return script.dispatchEvent(new CustomEvent(`livestache:${name}`, { detail, bubbles: true, cancelable: true }));
}

/**
 * @param {HTMLScriptElement} script
 * @param {URL} url
 * @param {string} buildID
 * @param {WasmExec} wasmExec
 */
async function launch(script, url, buildID, wasmExec) {
  const go = newRuntime(wasmExec);
  go.argv = ["app", ...(script.dataset.args ?? "").split(/\s+/).filter(Boolean)];
  /** @type {number | undefined} */
  let status;
  go.exit = (code) => {
    status = code;
    closeGate();
    stopWaiting("livestache: the program has exited");
    if (!announce(script, "exit", { code })) return;
    if (code) console.error(`livestache: the program exited with status ${code}`);
    else if (served.settle) console.warn("livestache: main has returned, so views no longer respond. End it with wasm.Run().");
  };
  go.importObject.livestache = { apply: (/** @type {number[]} */ ...spans) => applyPatch(memory.buffer, spans) };
  const instance = await WebAssembly.instantiate(await downloadBuild(url, buildID), go.importObject);
  const memory = /** @type {WebAssembly.Memory} */ (instance.exports.mem);
  await pageParsed();
  if (uses.styles) for (const meta of document.querySelectorAll('meta[http-equiv="content-security-policy" i]')) notePolicy(meta.getAttribute("content"));
  watchEvents(document);
  noteStart();
  const ended = go.run(instance);
  await Promise.race([ended, undefined]); // fails if the program could not start
  if (status) throw new Error(`it exited with status ${status}${lastWords && `: ${lastWords}`}`);
  if (status === undefined) announce(script, "ready");
}

/**
 * @param {string} buildID
 * @param {WasmExec} wasmExec
 * @param {import("./loading.js").Outline} outline
 */
export async function start(buildID, wasmExec, outline) {
  const script = document.currentScript;
  if (!(script instanceof HTMLScriptElement)) throw new Error('livestache: load app.js with a plain <script src>, without type="module"');
  const url = fetchable(script.dataset.wasm ?? "app.wasm", script.src || document.baseURI);
  await preparePage(outline, script.dataset.load ?? "");
  try {
    await launch(script, url, buildID, wasmExec);
  } catch (thrown) {
    if (thrown instanceof OtherBuild && (await handOver(script, thrown.found).catch(() => false))) return;
    const message = `livestache: cannot start ${url}: ${explain(thrown)}`;
    console.error(message);
    stopWaiting(message);
    await pageParsed();
    if (!announce(script, "error", { message })) return;
    const alert = Object.assign(document.createElement("p"), { role: "alert", className: "livestache-error", textContent: message });
    document.body.prepend(alert);
  }
}
