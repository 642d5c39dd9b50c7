import { type Choice, toConstant } from "./choices.js";
import { promised } from "./errors.js";
import type { Document } from "./generated/suffixd/v1/common.js";
import {
  MatchKind,
  MatchRequest,
  type MatchResponse,
  type QueryPiece,
} from "./generated/suffixd/v1/match.js";
import { checkNames } from "./options.js";
import { type Page, stopReasonOf } from "./results.js";
import { type Scope, scopeToWire, strandOf } from "./scope.js";
import { BYTES_AROUND_ITEM, CHUNK_BYTES, chunks, type Content } from "./splitting.js";
import { wireBytes } from "./symbols.js";
import { Call } from "./transport/call.js";
import { encode } from "./transport/codec.js";
import type { Operation, ProgressOptions } from "./transport/operation.js";
import { SEARCH } from "./transport/services.js";

export interface MatchQuery {
  /** It need not be unique. */
  name?: string;
  content: Content;
}

export type MatchQueries = Iterable<MatchQuery> | AsyncIterable<MatchQuery>;

export interface MatchedQuery {
  /** Its place among the queries, from 0. */
  number: number;
  name: string;
  length: number;
}

export interface MatchOptions extends Scope, ProgressOptions {
  /** `spans` by default. */
  kind?: Choice<typeof MatchKind>;
  /** The fewest symbols of a match: by default 20, and for statistics 0. */
  minLength?: number;
  /** For spans: how many occurrences to give with each, up to 1,000. */
  occurrences?: number;
  /** The most matches, over all queries. */
  limit?: number;
  /** Gives each document's source and metadata. */
  metadata?: boolean;
  /** Is called for every query before its matches, even if it has none. */
  onQuery?: (query: MatchedQuery) => void;
}

/** An interval of a query that occurs in the index. */
export interface Match {
  query: MatchedQuery;
  queryStart: number;
  queryEnd: number;
  strand: "forward" | "reverse";
  /** For a span, its occurrences on this strand. For a MEM or MUM 1, and for statistics 0. */
  count: number;
  occurrences: { document: Document; start: number }[];
}

/**
 * Sends queries while it reads matches, because the server accepts more queries only while its
 * responses are being read.
 */
export async function* matchPages(
  operation: Operation,
  index: string,
  queries: MatchQueries,
  options: MatchOptions,
): AsyncGenerator<Page<Match[]>, void> {
  const kind = toConstant(MatchKind, options.kind, "kind");
  const begin = encode(MatchRequest, {
    begin: {
      ...options,
      ...scopeToWire(options),
      index,
      kind,
      parts: true,
    } as MatchRequest["begin"],
  });
  const call = await Call.open(operation, SEARCH.match);
  sendQueries(call, begin, queries).catch((error) => call.cancel(error));
  let query: MatchedQuery | undefined;
  // The occurrences of a match whose last part has not come yet.
  let earlier: Match["occurrences"] = [];
  for await (const { version, documents, progress, summary, queries: parts } of call.responses()) {
    operation.report(progress);
    for (const { matches, ...named } of parts) {
      if (query?.number !== named.number) options.onQuery?.(named);
      query = named;
      const items: Match[] = [];
      for (const { reverse, occurrences, more, ...match } of matches) {
        for (const { document, start } of occurrences)
          earlier.push({ document: promised(documents[document], "a match's document"), start });
        if (more) continue;
        items.push({ ...match, query: named, strand: strandOf(reverse), occurrences: earlier });
        earlier = [];
      }
      yield { version, items };
    }
    yield { version, items: [], stopReason: stopReasonOf(summary) };
  }
}

/**
 * Sends short queries together and long ones in chunks. It flushes whenever the source has to wait.
 */
async function sendQueries(
  call: Call<MatchRequest, MatchResponse>,
  begin: Buffer,
  queries: MatchQueries,
): Promise<void> {
  let open = call.send(begin);
  let pieces: QueryPiece[] = [];
  let bytes = 0;
  let idle: NodeJS.Immediate | undefined;
  const flush = (): void => {
    clearImmediate(idle);
    try {
      if (pieces.length > 0) open = call.send(encode(MatchRequest, { pieces }));
    } catch (error) {
      call.cancel(error);
      open = Promise.resolve(false);
    }
    [pieces, bytes, idle] = [[], 0, undefined];
  };
  for await (const query of queries) {
    if (query.content === undefined)
      throw new TypeError("a query must be an object with 'content'");
    checkNames(query, ["name", "content"], "a query");
    let name = query.name ?? "";
    for await (const { symbols, more } of chunks(query.content)) {
      if (!(await open)) return;
      pieces.push({ name, content: symbols, more });
      bytes += Buffer.byteLength(name) + wireBytes(symbols) + BYTES_AROUND_ITEM;
      name = "";
      if (bytes >= CHUNK_BYTES) flush();
      else idle ??= setImmediate(flush);
    }
  }
  flush();
  call.end();
}
