// Reading a frame. Package wire has the format.

import { textDecoder } from "../../../internal/page/script/patch.js";

/**
 * @param {Uint8Array} bytes
 * @returns {[channel: number, wantsAck: number, handled: number, running: number[], batch: import("../../../internal/page/script/patch.js").Batch]}
 */
export function readFrame(bytes) {
  let at = 0;
  const next = () => {
    let number = 0;
    for (let scale = 1; ; scale *= 128) {
      number += (bytes[at] & 127) * scale;
      if (!(bytes[at++] & 128)) return number;
    }
  };
  const [channel, wantsAck, handled] = [next(), next(), next()];
  const running = Array.from({ length: next() }, next);
  const words = new Uint32Array(next() * 5);
  const ends = [0];
  /** @type {number[]} */
  const last = [];
  for (let word = 0; word < words.length; ) {
    const code = (words[word++] = next());
    const mask = next();
    for (let i = 0, place = code * 4; i < 4; i++, place++) {
      last[place] ??= 0;
      if (mask & (1 << i)) {
        const zigzag = next();
        last[place] += zigzag % 2 ? -(zigzag + 1) / 2 : zigzag / 2;
      }
      words[word++] = mask & (16 << i) ? ends.push(ends[ends.length - 1] + next()) - 1 : last[place];
    }
  }
  return [channel, wantsAck, handled, running, { words, ends: new Uint32Array(ends), text: textDecoder.decode(bytes.subarray(at)), at: 0 }];
}
