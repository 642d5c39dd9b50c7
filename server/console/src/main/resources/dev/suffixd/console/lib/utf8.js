/** UTF-8 in bytes that need not all be UTF-8. */

const DECODER = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/**
 * Returns the text, if the bytes are valid.
 *
 * @param {Uint8Array} bytes
 */
export function decode(bytes) {
  try {
    return DECODER.decode(bytes);
  } catch {
    return undefined;
  }
}

/**
 * Returns the bytes of the character that starts at a position, or 0 if none does.
 *
 * @param {Uint8Array} bytes
 * @param {number} at
 */
function characterLength(bytes, at) {
  const lead = bytes[at] ?? 0xff;
  if (lead < 0x80) {
    return 1;
  }
  const length = lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
  for (let i = 1; i < length; i++) {
    // The second byte's range rules out long forms, surrogates and values past U+10FFFF.
    const low = i > 1 ? 0x80 : lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    const high = i > 1 ? 0xbf : lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    const byte = bytes[at + i] ?? 0;
    if (byte < low || byte > high) {
      return 0;
    }
  }
  return length;
}

/**
 * Returns the start and end of the character that a position lies inside, or else it twice.
 *
 * @param {Uint8Array} bytes
 * @param {number} at
 * @returns {[number, number]}
 */
export function around(bytes, at) {
  for (let start = at - 1; start >= Math.max(0, at - 3); start--) {
    const end = start + characterLength(bytes, start);
    if (end > at) {
      return [start, end];
    }
  }
  return [at, at];
}

/**
 * Yields runs of text, and as numbers the bytes that are part of no character.
 *
 * @param {Uint8Array} bytes
 * @returns {Generator<string | number>}
 */
export function* runs(bytes) {
  let start = 0;
  for (let at = 0; at < bytes.length;) {
    const length = characterLength(bytes, at);
    if (length === 0) {
      yield DECODER.decode(bytes.subarray(start, at));
      yield bytes[at] ?? 0;
      start = at + 1;
    }
    at += length || 1;
  }
  yield DECODER.decode(bytes.subarray(start));
}
