import { protocolError } from "./errors.js";
import type * as wire from "./generated/suffixd/v1/search.js";
import { checkNames } from "./options.js";
import type { Page } from "./results.js";
import { pinned } from "./scope.js";
import { endOfRequest } from "./splitting.js";
import { fromWire, symbolCount, type Symbols, toUnits } from "./symbols.js";
import { stream } from "./transport/call.js";
import type { Operation } from "./transport/operation.js";
import { Retries } from "./transport/retries.js";
import { SEARCH } from "./transport/services.js";

/** A part of a document; by default all of it. */
export interface Range {
  document: string;
  start?: number;
  end?: number;
}

/** Consecutive symbols of a range. Every range has at least one piece. */
export interface Piece extends Omit<wire.Piece, "content"> {
  content: Symbols;
}

/**
 * Yields the pieces of any number of ranges. Each call asks for as many as fit in a request, from
 * the first symbol that has not arrived, in the version that the first call read.
 */
export async function* extractPages(
  operation: Operation,
  index: string,
  wanted: readonly Range[],
): AsyncGenerator<Page<Piece[]>, void> {
  const ranges = [...wanted];
  for (const range of ranges) checkNames(range, ["document", "start", "end"], "a range");
  const retries = new Retries(operation);
  let version: number | undefined;
  let next = 0;
  do {
    const first = next;
    const end = endOfRequest(ranges, first, ({ document }) => Buffer.byteLength(document));
    const request = {
      index: version === undefined ? index : pinned(index, version),
      ranges: ranges.slice(first, end),
    };
    try {
      for await (const response of stream(operation, SEARCH.extract, request)) {
        version = response.version;
        const items = response.pieces.map((piece) => ({
          ...piece,
          range: first + piece.range,
          content: fromWire(piece.content),
        }));
        const piece = items.at(-1);
        if (piece) {
          next = piece.last ? piece.range + 1 : piece.range;
          ranges[piece.range] = {
            ...ranges[piece.range]!,
            start: piece.start + symbolCount(piece.content),
          };
          retries.progressed();
        }
        yield { version, items, stopReason: next === ranges.length ? "complete" : undefined };
      }
      if (next < end) throw protocolError("it ended an extract without its ranges");
    } catch (error) {
      if (version === undefined) throw error;
      if (next < ranges.length) await retries.pauseAfter(error);
    }
  } while (next < ranges.length);
}

/** Joins the pieces of one range. */
export function join(pieces: readonly Piece[]): Symbols {
  const contents = pieces.map((piece) => piece.content);
  if (contents.every((content) => typeof content === "string")) return contents.join("");
  const length = contents.reduce((sum, content) => sum + symbolCount(content), 0);
  const whole =
    contents[0] instanceof Uint32Array ? new Uint32Array(length) : new Uint8Array(length);
  for (const piece of pieces) whole.set(toUnits(piece.content), piece.start - pieces[0]!.start);
  return whole;
}
