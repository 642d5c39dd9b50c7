import { formatCursor, parseCursor, type Place } from "./cursors.js";
import { protocolError } from "./errors.js";
import type { Progress, Summary } from "./generated/suffixd/v1/common.js";
import { type Page, stopReasonOf } from "./results.js";
import { pinned } from "./scope.js";
import { type Method, stream, unary } from "./transport/call.js";
import { type Sparse, wholeNumber } from "./transport/codec.js";
import type { Operation, ProgressOptions } from "./transport/operation.js";
import { Retries } from "./transport/retries.js";

/** Which part of a stream to read. */
export interface WindowOptions extends ProgressOptions {
  /** The most results; no limit by default. */
  limit?: number;
  /** Goes on after earlier results of the same request. */
  cursor?: string;
}

interface Response {
  version: number;
  cursor: Uint8Array;
  summary?: Summary;
  progress?: Progress;
}

interface Items<B> {
  readonly length: number;
  slice(start: number): B;
}

/** What differs between the calls that have a cursor and a limit. */
export interface Protocol<Q, R, B> {
  method: Method<Q, R>;
  /** The request without its index, cursor and limit. */
  request: Sparse<NoInfer<Q>>;
  /** Returns a decoder for the responses of one call. */
  reader: () => (response: NoInfer<R>) => B;
}

export interface Window {
  index: string;
  place: Place;
  limit: number | undefined;
  /** Whether the operation has reached the server before. If so, even the first call is retried. */
  begun?: boolean;
}

export interface PlacedPage<B> extends Page<B> {
  version: number;
  /** Returns the place after so many of the items. */
  placeAt: (taken: number) => Place;
}

/** Yields the pages of one request. A broken call is followed by one from the last cursor. */
export async function* placedPages<Q, R extends Response, B extends Items<B>>(
  operation: Operation,
  protocol: Protocol<Q, R, B>,
  window: Window,
): AsyncGenerator<PlacedPage<B>, void> {
  let { token, skip } = window.place;
  let { begun = false } = window;
  let limit =
    window.limit === undefined
      ? undefined
      : Math.min(wholeNumber(window.limit, "limit") + skip, Number.MAX_SAFE_INTEGER);
  let version: number | undefined;
  const request = (most: number | undefined): Sparse<Q> =>
    Object.assign({}, protocol.request, {
      index:
        token.length === 0 && version !== undefined ? pinned(window.index, version) : window.index,
      cursor: token,
      limit: most,
    });

  for (const retries = new Retries(operation); ;) {
    let complete = false;
    try {
      if (window.place.fromStart && version === undefined) {
        // A call that asks for no results makes the server validate the token and report its
        // version.
        ({ version } = await unary(operation, protocol.method, request(0)));
        token = new Uint8Array();
      }
      const read = protocol.reader();
      for await (const response of stream(operation, protocol.method, request(limit))) {
        begun = true;
        version ??= response.version;
        operation.report(response.progress);
        if (response.progress) continue;

        const items = read(response);
        const dropped = Math.min(skip, items.length);
        const before = token;
        if (response.cursor.length > 0) token = response.cursor;
        if (limit !== undefined) limit -= items.length;
        if (items.length > 0) retries.progressed();
        skip -= dropped;
        const after = { token, skip, fromStart: false };
        const fromStart = before.length === 0;
        complete = response.summary !== undefined;
        yield {
          version,
          items: dropped > 0 ? items.slice(dropped) : items,
          stopReason: stopReasonOf(response.summary),
          placeAt: (taken) =>
            dropped + taken === items.length
              ? after
              : { token: fromStart ? after.token : before, skip: dropped + taken, fromStart },
        };
      }
      if (complete) return;
      throw protocolError("a stream ended without its summary");
    } catch (error) {
      if (complete) return;
      if (!begun) throw error;
      await retries.pauseAfter(error);
    }
  }
}

/** Yields the pages of a call that is never split. */
export async function* cursorPages<Q, R extends Response, B extends Items<B>>(
  operation: Operation,
  protocol: Protocol<Q, R, B>,
  index: string,
  { cursor, limit }: WindowOptions,
): AsyncGenerator<Page<B>, void> {
  const place = parseCursor(cursor, 1)[0]!;
  for await (const page of placedPages(operation, protocol, { index, place, limit })) {
    yield { ...page, cursorAt: (taken) => formatCursor([page.placeAt(taken)]) };
  }
}
