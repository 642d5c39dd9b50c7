import { status } from "@grpc/grpc-js";
import { SuffixdError } from "./errors.js";

/** A place in the results of one request. */
export interface Place {
  /** The server's cursor, which lies between two messages. */
  token: Uint8Array;
  /** The results to drop, for a place inside a message. */
  skip: number;
  /**
   * Whether the place is inside the first message. The server has no cursor before that message, so
   * `skip` counts from the start. The token then only validates the request and selects the
   * version.
   */
  fromStart: boolean;
}

export const START: Place = { token: new Uint8Array(), skip: 0, fromStart: false };

/** Writes a place for each request of a split call: `cursor = place ("~" place)*`. */
export function formatCursor(places: readonly Place[]): string {
  return places
    .map(
      ({ token, skip, fromStart }) =>
        `${fromStart ? "s" : "t"}${skip}.${Buffer.from(token).toString("base64url")}`,
    )
    .join("~");
}

export function parseCursor(cursor: string | undefined, requests: number): Place[] {
  if (cursor === undefined) return Array<Place>(requests).fill(START);
  const places = String(cursor).split("~").map(parsePlace);
  if (places.length !== requests) throw invalid("the cursor is from another request");
  return places;
}

function parsePlace(text: string): Place {
  if (text === formatCursor([START])) return START;
  const [, kind, skip, token] = /^([st])(\d{1,9})\.([\w-]{2,})$/.exec(text) ?? [];
  if (!token) throw invalid("this is not a cursor");
  return { token: Buffer.from(token, "base64url"), skip: Number(skip), fromStart: kind === "s" };
}

function invalid(why: string): SuffixdError {
  return new SuffixdError(
    status.INVALID_ARGUMENT,
    "INVALID_CURSOR",
    `${why}; pass the 'cursor' of the same request's results`,
  );
}
