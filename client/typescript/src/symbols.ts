import type * as wire from "./generated/suffixd/v1/common.js";

/** Symbols as they arrive: a string where the bytes are valid UTF-8, other bytes, or tokens. */
export type Symbols = string | Uint8Array | Uint32Array;

/** Symbols to send. A string stands for its UTF-8 bytes, and an array of numbers for tokens. */
export type SymbolsLike = Symbols | readonly number[];

/** Symbols, or a node's handle that stands for its occurrences. */
export type Pattern = SymbolsLike | { handle: Uint8Array };

export const BYTES_A_TOKEN = 5;

export function isSymbols(value: unknown): value is SymbolsLike {
  return (
    typeof value === "string" ||
    value instanceof Uint8Array ||
    value instanceof Uint32Array ||
    Array.isArray(value)
  );
}

/** Refuses half a surrogate pair, which encoding would silently replace. */
export function wellFormed(text: string, what: string): string {
  if (!text.isWellFormed())
    throw new TypeError(`${what} has half a surrogate pair, which UTF-8 cannot hold`);
  return text;
}

/** Returns an array with one element a symbol. */
export function toUnits(symbols: SymbolsLike): Uint8Array | Uint32Array {
  if (typeof symbols === "string") return Buffer.from(wellFormed(symbols, "text"));
  if (symbols instanceof Uint8Array || symbols instanceof Uint32Array) return symbols;
  if (!Array.isArray(symbols)) {
    throw new TypeError(
      `symbols must be a string, a Uint8Array, a Uint32Array or an array of tokens, not ${Object.prototype.toString.call(symbols)}`,
    );
  }
  return Uint32Array.from(symbols, (token: number) => {
    if (typeof token !== "number" || token >>> 0 !== token) {
      throw new RangeError(
        `a token must be a whole number from 0 to 2^32 - 1, not the ${typeof token} ${token}`,
      );
    }
    return token;
  });
}

/** Returns a copy for the wire, so that the caller may reuse its array. */
export function toWire(symbols: SymbolsLike): wire.Symbols {
  if (typeof symbols === "string") return { text: symbols };
  const units = toUnits(symbols);
  return units instanceof Uint8Array
    ? { data: new Uint8Array(units) }
    : { tokens: { ids: Array.from(units) } };
}

export function patternsToWire(patterns: readonly Pattern[]): wire.Symbols[] {
  const given: unknown = patterns;
  if (!Array.isArray(given)) throw new TypeError("patterns must be an array, such as ['needle']");
  return patterns.map((pattern) =>
    typeof pattern === "object" && pattern !== null && "handle" in pattern
      ? { node: toHandle(pattern.handle) }
      : toWire(pattern),
  );
}

export function toHandle(handle: unknown): Uint8Array {
  if (handle instanceof Uint8Array) return handle;
  throw new TypeError("a handle must be the bytes that 'await node.handle()' gives");
}

export function fromWire(symbols: wire.Symbols | undefined): Symbols {
  if (symbols?.tokens) return Uint32Array.from(symbols.tokens.ids);
  return symbols?.data ? new Uint8Array(symbols.data) : (symbols?.text ?? "");
}

/** Returns at least the bytes that symbols take in a message. */
export function wireBytes({ text, data, tokens, node }: wire.Symbols = {}): number {
  return tokens ? tokens.ids.length * BYTES_A_TOKEN : Buffer.byteLength(text ?? data ?? node ?? "");
}

/** Returns how many symbols there are, which for a string is its bytes in UTF-8. */
export function symbolCount(symbols: SymbolsLike): number {
  return typeof symbols === "string" ? Buffer.byteLength(symbols) : symbols.length;
}
