import { Analyzer } from "./analysis.js";
import { documentPages, type DocumentsOptions } from "./documents.js";
import { extractPages, join, type Piece, type Range } from "./extract.js";
import type { Document } from "./generated/suffixd/v1/common.js";
import type { WriteResult } from "./generated/suffixd/v1/index.js";
import type { Group, ListKeysResponse as Keys } from "./generated/suffixd/v1/search.js";
import { groupPages, type GroupsOptions } from "./groups.js";
import { allShards, type IndexDetails, indexInfo } from "./info.js";
import { type LocateOptions, LOCATING, Occurrences } from "./locate.js";
import { type Match, type MatchOptions, matchPages, type MatchQueries } from "./match.js";
import { type NextSymbols, nextSymbols, type NextSymbolsOptions } from "./next-symbols.js";
import {
  CALL,
  checkNames,
  ORDERING,
  PATTERN_LISTS,
  PROGRESS,
  SCOPE,
  SEARCHING,
  WINDOW,
} from "./options.js";
import { count, type Counts, type SearchOptions } from "./patterns.js";
import { Results, ResumableResults } from "./results.js";
import { pinned } from "./scope.js";
import { type Pattern, patternsToWire, type Symbols, type SymbolsLike } from "./symbols.js";
import { unary } from "./transport/call.js";
import type { Connection } from "./transport/connection.js";
import { type CallOptions, Operation } from "./transport/operation.js";
import { INDEX, SEARCH } from "./transport/services.js";
import { SuffixTree, type TreeOptions } from "./tree.js";
import { Upkeep } from "./upkeep.js";
import { type ChangeSource, write, type WriteOptions } from "./write.js";

/** An index, at its newest version or at a fixed one. Making a view makes no call. */
export class IndexView {
  /** `docs`, `docs@7` or `docs@tag`. */
  readonly name: string;
  readonly analyzer: Analyzer;
  readonly upkeep: Upkeep;
  readonly #connection: Connection;

  /** @internal */
  constructor(connection: Connection, name: string) {
    this.name = name;
    this.analyzer = new Analyzer(connection, name);
    this.upkeep = new Upkeep(connection, name);
    this.#connection = connection;
  }

  /** Returns the view of a version or a tag. */
  at(version: number | string): IndexView {
    return new IndexView(this.#connection, pinned(this.name, version));
  }

  /** Returns a view that stays at the version that this one has now. */
  async pin(options?: CallOptions): Promise<IndexView> {
    return this.at((await this.info(options)).version.version);
  }

  async info(options: CallOptions = {}): Promise<IndexDetails> {
    checkNames(options, CALL);
    const operation = new Operation(this.#connection, options);
    const { index, ...sizes } = await allShards((page) =>
      unary(operation, INDEX.getIndex, { index: this.name, page }),
    );
    return { ...indexInfo(index), ...sizes };
  }

  /**
   * Changes documents, all or nothing. If the connection breaks, the write is sent again with its
   * request id. A write of more than 16 MiB can be resent only if its changes are a function, or an
   * array with no streams in it.
   */
  async write(changes: ChangeSource, options: WriteOptions = {}): Promise<WriteResult> {
    checkNames(options, [...PROGRESS, "create", "shardSize", "expectedVersion", "requestId"]);
    return write(new Operation(this.#connection, options), this.name, changes, options);
  }

  /** Counts the occurrences of any number of patterns. */
  async count(
    patterns: readonly Pattern[],
    options: SearchOptions & CallOptions = {},
  ): Promise<Counts> {
    checkNames(options, [...SEARCHING, ...CALL]);
    return count(
      new Operation(this.#connection, options),
      this.name,
      patternsToWire(patterns),
      options,
    );
  }

  /** Streams the occurrences of any number of patterns. */
  locate(patterns: readonly Pattern[], options: LocateOptions = {}): Occurrences {
    checkNames(options, [...SEARCHING, ...LOCATING]);
    const sent = patternsToWire(patterns);
    return new Occurrences(this.#connection, this.name, () => Promise.resolve(sent), options);
  }

  /** Streams documents, by default in document order: all, or those that hold or lack some patterns. */
  documents(options: DocumentsOptions = {}): ResumableResults<Document> {
    checkNames(options, [...SEARCHING, ...WINDOW, ...ORDERING, ...PATTERN_LISTS, "counts"]);
    return new ResumableResults({
      connection: this.#connection,
      options,
      pages: (operation) => documentPages(operation, this.name, options),
    });
  }

  /**
   * Groups documents by their values at a key, and counts patterns in each group. The key is a
   * dotted path into the metadata, `_source` or `_name`.
   */
  groups(by: string, options: GroupsOptions = {}): Results<Group> {
    if (typeof by !== "string")
      throw new TypeError('groups takes the key first, as in groups("lang", options)');
    checkNames(options, [...SEARCHING, ...CALL, ...PATTERN_LISTS]);
    return new Results({
      connection: this.#connection,
      options,
      pages: (operation) => groupPages(operation, this.name, by, options),
    });
  }

  /** Lists up to 1,000 keys that occur in the documents' metadata. */
  async keys(options: CallOptions = {}): Promise<Keys> {
    checkNames(options, CALL);
    return unary(new Operation(this.#connection, options), SEARCH.listKeys, { index: this.name });
  }

  /** Streams any number of ranges in pieces, and resumes if the connection breaks. */
  extract(ranges: readonly Range[], options: CallOptions = {}): Results<Piece> {
    checkNames(options, CALL);
    return new Results({
      connection: this.#connection,
      options,
      pages: (operation) => extractPages(operation, this.name, ranges),
    });
  }

  /** Returns a document, or a range of it, in one piece. */
  async read(
    document: string,
    options: Omit<Range, "document"> & CallOptions = {},
  ): Promise<Symbols> {
    checkNames(options, [...CALL, "start", "end"]);
    const { start, end, ...call } = options;
    return join(await this.extract([{ document, start, end }], call).toArray());
  }

  /** Counts the symbols that follow a prefix on the forward strand. */
  async nextSymbols(prefix: SymbolsLike, options: NextSymbolsOptions = {}): Promise<NextSymbols> {
    checkNames(options, [...CALL, "filter", "backOff", "limit"]);
    return nextSymbols(new Operation(this.#connection, options), this.name, prefix, options);
  }

  /** Streams what any number of long queries have in common with the index. */
  match(queries: MatchQueries, options: MatchOptions = {}): Results<Match> {
    checkNames(options, [
      ...SCOPE,
      ...PROGRESS,
      "kind",
      "minLength",
      "occurrences",
      "limit",
      "metadata",
      "onQuery",
    ]);
    return new Results({
      connection: this.#connection,
      options,
      pages: (operation) => matchPages(operation, this.name, queries, options),
    });
  }

  tree(options: TreeOptions = {}): SuffixTree {
    checkNames(options, ["filter", "clip"]);
    return new SuffixTree(this.#connection, this.name, options);
  }
}
