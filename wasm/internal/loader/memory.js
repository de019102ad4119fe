// Taking operations from the program's memory.

import { waiting } from "./gate.js";
import { applyBatch, textDecoder } from "../../../internal/page/script/patch.js";
import { addPeer, usePeer } from "../../../internal/page/script/peer.js";
import { notices, startHandler, withLock } from "./calls.js";
import { noteMounts } from "./loading.js";
import { anyTravelled, bindWidget, defineWidget, forgetWidget, relink } from "./widgets.js";

const [eventsWait, noticesWait] = [1, 2];

usePeer(addPeer({ hear: startHandler, report: (text, handle, name) => void notices.push({ kind: "error", text, handle, name }), defineWidget, bindWidget, forgetWidget, relink }));

/**
 * Applies a buffer. It is copied first, because Go's memory can change as soon as anything calls back.
 * @param {ArrayBuffer} memory
 * @param {number[]} spans the address and length of the words, of the ends of the strings, and of their bytes
 * @returns {number} what waits for Go, as bits
 */
export function applyPatch(memory, spans) {
  const [words, wordCount, ends, endCount, bytes, byteCount] = spans.map((number) => number >>> 0);
  const batch = {
    words: new Uint32Array(memory, words, wordCount).slice(),
    ends: new Uint32Array(memory, ends, endCount).slice(),
    text: textDecoder.decode(new Uint8Array(memory, bytes, byteCount)),
    at: 0,
  };
  withLock(() => applyBatch(batch));
  void noteMounts();
  return (waiting.length ? eventsWait : 0) | (notices.length || anyTravelled() ? noticesWait : 0);
}
