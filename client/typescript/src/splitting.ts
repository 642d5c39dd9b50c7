import type * as wire from "./generated/suffixd/v1/common.js";
import {
  BYTES_A_TOKEN,
  isSymbols,
  type SymbolsLike,
  toUnits,
  toWire,
  wireBytes,
} from "./symbols.js";

/** A document or a query: whole, or in consecutive parts such as a file's read stream. */
export type Content = SymbolsLike | AsyncIterable<SymbolsLike>;

/** A message holds less than two chunks plus one document's metadata, so it stays under 4 MiB. */
export const CHUNK_BYTES = 512 << 10;
export const BYTES_AROUND_ITEM = 32;

const REQUEST = { items: 100_000, bytes: 3 << 20 };
/** The server also limits the total length of a call's regular expressions. */
const EXPRESSIONS = { items: 1_000, bytes: 48 << 10 };

/** Returns the end of the longest run from `start` that fits in one request. */
export function endOfRequest<T>(
  items: readonly T[],
  start: number,
  size: (item: T) => number,
  most = REQUEST,
): number {
  const last = Math.min(items.length, start + most.items);
  for (let end = start, bytes = 0; end < last; end++) {
    bytes += size(items[end]!) + BYTES_AROUND_ITEM;
    if (bytes > most.bytes && end > start) return end;
  }
  return last;
}

/** Cuts items into runs that each fit in one request. No items make one empty run. */
export function split<T>(items: readonly T[], size: (item: T) => number, most = REQUEST): T[][] {
  const runs = [];
  let start = 0;
  do {
    const end = endOfRequest(items, start, size, most);
    runs.push(items.slice(start, end));
    start = end;
  } while (start < items.length);
  return runs;
}

export function splitPatterns(
  patterns: readonly wire.Symbols[],
  regex: boolean | undefined,
): wire.Symbols[][] {
  return split(patterns, wireBytes, regex ? EXPRESSIONS : REQUEST);
}

/**
 * Cuts content into one or more chunks, at places that do not depend on how a stream delivers it.
 * The last may be empty.
 */
export async function* chunks(
  content: Content,
): AsyncGenerator<{ symbols: wire.Symbols; more: boolean }, void> {
  if (isSymbols(content) && content.length < CHUNK_BYTES / BYTES_A_TOKEN) {
    yield { symbols: toWire(content), more: false };
    return;
  }
  const isStream =
    typeof content === "object" && content !== null && Symbol.asyncIterator in content;
  let chunk: Uint8Array | Uint32Array | undefined;
  let filled = 0;
  for await (const part of isStream ? content : [content]) {
    const units = toUnits(part);
    chunk ??=
      units instanceof Uint8Array
        ? new Uint8Array(CHUNK_BYTES)
        : new Uint32Array(Math.floor(CHUNK_BYTES / BYTES_A_TOKEN));
    if (chunk.BYTES_PER_ELEMENT !== units.BYTES_PER_ELEMENT)
      throw new TypeError("one stream of symbols has both bytes and tokens");
    for (let start = 0; start < units.length;) {
      const next = units.subarray(start, start + chunk.length - filled);
      chunk.set(next, filled);
      start += next.length;
      filled += next.length;
      if (filled === chunk.length) {
        yield { symbols: toWire(chunk), more: true };
        filled = 0;
      }
    }
  }
  yield { symbols: chunk ? toWire(chunk.subarray(0, filled)) : {}, more: false };
}
