/** Strings of symbols: as they are typed, held and sent. */
import { around, decode } from "./utf8.js";

/** @import { Symbols } from "./messages.js" */
/** @import { Target } from "./target.js" */

/** @typedef {Uint8Array | Uint32Array} Content Bytes, or tokens. */

const ENCODER = new TextEncoder();

/**
 * @param {Symbols | undefined} symbols
 * @returns {Content}
 */
export function received(symbols) {
  if (symbols?.tokens) {
    return Uint32Array.from(symbols.tokens.ids);
  }
  if (!symbols?.data) {
    return ENCODER.encode(symbols?.text ?? "");
  }
  const characters = atob(symbols.data);
  return new Uint8Array(characters.length).map((_, at) => characters.charCodeAt(at));
}

/**
 * @param {Content} content
 * @returns {Symbols}
 */
export function sent(content) {
  if (content instanceof Uint32Array) {
    return { tokens: { ids: [...content] } };
  }
  const text = decode(content);
  return text === undefined
    ? { data: btoa(Array.from(content, (byte) => String.fromCharCode(byte)).join("")) }
    : { text };
}

/**
 * Reads what was typed for an index.
 *
 * @param {string} text
 * @param {Target} target
 * @param {string | undefined} hex Set if the text is bytes in hex.
 * @returns {Content}
 */
export function parse(text, target, hex) {
  if (target.alphabet === "tokens") {
    return Uint32Array.from(text.match(/[^\s,;[\]]+/g) ?? [], token);
  }
  return hex && target.alphabet === "bytes" ? parseHex(text) : ENCODER.encode(text);
}

/** @param {string} text */
export function parseHex(text) {
  const digits = text.replace(/\s/g, "");
  if (digits.length % 2 !== 0 || /[^0-9a-f]/i.test(digits)) {
    throw new Error("Hex is ticked, so type two hex digits for each byte, such as c3 a9");
  }
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

/** @param {string} word */
function token(word) {
  if (!/^\d+$/.test(word) || Number(word) > 0xffffffff) {
    const quoted = word.length > 40 ? `${word.slice(0, 40)}…` : word;
    throw new Error(`“${quoted}” is no token; type ids from 0 to 4294967295, such as 12,7,99`);
  }
  return Number(word);
}

/**
 * Returns what to type on one line for some symbols, if they can be typed.
 *
 * @param {Content} content
 */
export function typed(content) {
  const text = content instanceof Uint32Array ? content.join(",") : decode(content);
  return text === undefined || /\p{Cc}/u.test(text) ? undefined : text;
}

/** @param {number} byte */
export function hexPair(byte) {
  return byte.toString(16).padStart(2, "0");
}

/**
 * Moves a position that is inside a character to its start, or to its end.
 *
 * @param {Content} content
 * @param {number} at
 * @param {"start" | "end"} side
 */
export function snap(content, at, side) {
  const within = Math.max(0, Math.min(at, content.length));
  return content instanceof Uint8Array ? around(content, within)[side === "start" ? 0 : 1] : within;
}

/**
 * @param {Content[]} parts
 * @returns {Content}
 */
export function join(parts) {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const tokens = parts.some((part) => part instanceof Uint32Array);
  const all = tokens ? new Uint32Array(length) : new Uint8Array(length);
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}

/**
 * @param {Content} bases
 * @returns {Content}
 */
export function reverseComplement(bases) {
  const [from, to] = [ENCODER.encode("ACGT"), ENCODER.encode("TGCA")];
  return Uint8Array.from(bases, (base) => to[from.indexOf(base)] ?? base).reverse();
}
