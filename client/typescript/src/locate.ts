import { type Choice, toConstant } from "./choices.js";
import { formatCursor, parseCursor, type Place } from "./cursors.js";
import type { Symbols } from "./generated/suffixd/v1/common.js";
import { type ContextOptions, type LocateResponse, Order } from "./generated/suffixd/v1/search.js";
import { mergedPages } from "./merging.js";
import { type Occurrence, type OccurrenceBatch, occurrenceReader } from "./occurrences.js";
import { checkNames, ORDERING, WINDOW } from "./options.js";
import { count, type SearchOptions, patternOptionsToWire } from "./patterns.js";
import { type Page, ResumableResults } from "./results.js";
import { type PlacedPage, placedPages, type WindowOptions } from "./resuming.js";
import { type SampleOptions, sampleToWire } from "./sample.js";
import { pinned } from "./scope.js";
import { splitPatterns } from "./splitting.js";
import type { Connection } from "./transport/connection.js";
import type { Operation } from "./transport/operation.js";
import { LOCATE } from "./transport/services.js";

export interface LocateOptions extends SearchOptions, WindowOptions, SampleOptions {
  /**
   * `index`, the default, is the fastest. `document` is by document, start, pattern and strand, and
   * `newest` is that backward. With `newest` or a sample, the patterns must fit in one request.
   */
  order?: Choice<typeof Order>;
  /** Gives each occurrence's line and column. */
  lines?: boolean;
  /** Gives the text around each occurrence. */
  context?: ContextOptions;
  /** Gives each document's source and metadata. */
  metadata?: boolean;
  /** Gives `totals` also for patterns with options, which can take as long as finding all hits. */
  totals?: boolean;
}

/** The names of the options that control which occurrences and details are returned. */
export const LOCATING = [...WINDOW, ...ORDERING, "lines", "context", "metadata", "totals"] as const;

/** The occurrences of some patterns. `batches()` is the fastest way to read them. */
export class Occurrences extends ResumableResults<Occurrence, OccurrenceBatch> {
  #search: Search | undefined;

  /** @internal */
  constructor(
    connection: Connection,
    index: string,
    patterns: (operation: Operation) => Promise<Symbols[]>,
    options: LocateOptions,
  ) {
    checkNames(options.context, ["lines", "symbols"], "context");
    super({
      connection,
      options,
      pages: (operation) => this.#pages(operation, index, patterns(operation), options),
    });
  }

  /**
   * Each pattern's occurrences in the whole version, whatever the limit and cursor, once reading
   * has begun. For patterns with options, only on request.
   */
  get totals(): number[] | undefined {
    return this.#search?.totals;
  }

  async *#pages(
    operation: Operation,
    index: string,
    patterns: Promise<Symbols[]>,
    options: LocateOptions,
  ): AsyncGenerator<Page<OccurrenceBatch>, void> {
    this.#search = new Search(operation, index, await patterns, options);
    yield* this.#search.pages();
  }
}

/** One search, in as many requests as its patterns take, all in the version that the first reads. */
class Search {
  totals: number[] | undefined;
  readonly #parts: Symbols[][];
  readonly #places: Place[];
  #version: number | undefined;

  constructor(
    private readonly operation: Operation,
    private readonly index: string,
    patterns: Symbols[],
    private readonly options: LocateOptions,
  ) {
    // Samples of several requests would not make one uniform sample, and merging only goes forward.
    const splits = options.sample === undefined && options.order !== "newest";
    this.#parts = splits ? splitPatterns(patterns, options.regex) : [patterns];
    this.#places = parseCursor(options.cursor, this.#parts.length);
  }

  pages(): AsyncIterable<Page<OccurrenceBatch>> {
    const { order, limit } = this.options;
    return order === "document" && this.#parts.length > 1
      ? mergedPages(this.#parts.length, (part) => this.#open(part, limit), limit)
      : this.#inTurn();
  }

  async *#inTurn(): AsyncGenerator<Page<OccurrenceBatch>, void> {
    let places = this.#places;
    let { limit } = this.options;
    for (let part = 0; part < places.length; part++) {
      const others = places;
      const last = part === places.length - 1;
      let stopped = false;
      for await (const page of this.#open(part, limit)) {
        if (limit !== undefined) limit -= page.items.length;
        places = others.with(part, page.placeAt(page.items.length));
        stopped = page.stopReason === "limit";
        yield {
          ...page,
          stopReason: stopped || last ? page.stopReason : undefined,
          cursorAt: (taken) => formatCursor(others.with(part, page.placeAt(taken))),
        };
      }
      if (stopped) return;
    }
  }

  async *#open(
    part: number,
    limit: number | undefined,
  ): AsyncGenerator<PlacedPage<OccurrenceBatch>, void> {
    const { order, lines, context, metadata, totals } = this.options;
    const request = {
      ...patternOptionsToWire(this.options),
      patterns: this.#parts[part],
      order: toConstant(Order, order, "order"),
      sample: sampleToWire(this.options),
      lines,
      context,
      metadata,
      totals: totals && part === 0,
    };
    const firstPattern = this.#parts.slice(0, part).reduce((sum, { length }) => sum + length, 0);
    let firstTotals: number[] = [];
    const reader = (): ((response: LocateResponse) => OccurrenceBatch) => {
      const read = occurrenceReader(firstPattern);
      return (response) => {
        if (response.totals.length > 0) firstTotals = response.totals;
        return read(response);
      };
    };
    const window = { index: this.#index(), place: this.#places[part]!, limit, begun: part > 0 };
    for await (const page of placedPages(
      this.operation,
      { method: LOCATE, request, reader },
      window,
    )) {
      if (this.#version === undefined) {
        this.#version = page.version;
        if (firstTotals.length > 0) this.totals = firstTotals.concat(await this.#laterTotals());
      }
      yield page;
    }
  }

  /**
   * Totals must be known before the first occurrence, so the later requests' patterns are counted
   * in advance.
   */
  async #laterTotals(): Promise<number[]> {
    const patterns = this.#parts.slice(1).flat();
    if (patterns.length === 0) return [];
    return (await count(this.operation, this.#index(), patterns, this.options)).counts;
  }

  #index(): string {
    return this.#version === undefined ? this.index : pinned(this.index, this.#version);
  }
}
