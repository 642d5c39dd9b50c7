import { promised } from "./errors.js";
import type { Document } from "./generated/suffixd/v1/common.js";
import type * as wire from "./generated/suffixd/v1/search.js";
import { strandOf } from "./scope.js";
import { fromWire, type Symbols } from "./symbols.js";

/** An occurrence with the text around it, on the forward strand. */
export interface Context extends Omit<wire.Context, "content"> {
  content: Symbols;
}

export interface Occurrence {
  /** The pattern's place among those given, from 0. */
  pattern: number;
  document: Document;
  /** In symbols, so in bytes for text: see `Utf8Offsets`. */
  start: number;
  end: number;
  strand: "forward" | "reverse";
  /** Where mismatches are allowed: how many symbols differ. */
  mismatches?: number;
  /** With `lines`: from 1. */
  line?: number;
  /** With `lines`: from 1, in bytes. */
  column?: number;
  context?: Context;
}

const COLUMNS = [
  "patterns",
  "documents",
  "starts",
  "lengths",
  "reverse",
  "mismatches",
  "lines",
  "columns",
  "contexts",
] as const;

type Columns = Pick<OccurrenceBatch, (typeof COLUMNS)[number]>;

/**
 * Occurrences as columns: occurrence i is made of element i of each. A column that does not apply,
 * or was not asked for, is empty.
 */
export class OccurrenceBatch implements Iterable<Occurrence> {
  readonly patterns: readonly number[] = [];
  readonly documents: readonly Document[] = [];
  readonly starts: readonly number[] = [];
  readonly lengths: readonly number[] = [];
  readonly reverse: readonly boolean[] = [];
  readonly mismatches: readonly number[] = [];
  readonly lines: readonly number[] = [];
  readonly columns: readonly number[] = [];
  readonly contexts: readonly Context[] = [];

  /** @internal */
  constructor(column: (name: keyof Columns) => readonly unknown[]) {
    Object.assign(this, Object.fromEntries(COLUMNS.map((name) => [name, column(name)])));
  }

  get length(): number {
    return this.starts.length;
  }

  /** Returns occurrence i as an object, if `0 <= i < length`. */
  at(i: number): Occurrence | undefined {
    const start = this.starts[i];
    if (start === undefined) return undefined;
    return {
      pattern: this.patterns[i]!,
      document: this.documents[i]!,
      start,
      end: start + this.lengths[i]!,
      strand: strandOf(this.reverse[i]),
      mismatches: this.mismatches[i],
      line: this.lines[i],
      column: this.columns[i],
      context: this.contexts[i],
    };
  }

  slice(start: number, end?: number): OccurrenceBatch {
    return new OccurrenceBatch((name) => this[name].slice(start, end));
  }

  *[Symbol.iterator](): Generator<Occurrence, void> {
    for (let i = 0; i < this.length; i++) yield this.at(i)!;
  }
}

/**
 * Returns a decoder for the responses of one call. It remembers the documents, because the server
 * sends each only once.
 */
export function occurrenceReader(
  firstPattern: number,
): (response: wire.LocateResponse) => OccurrenceBatch {
  const known = new Map<number, Document>();
  let oldest = 0;
  let newest = Infinity;
  return (response) => {
    for (const document of response.documents) known.set(document.id, document);
    const columns: Columns = {
      ...response,
      patterns:
        firstPattern === 0
          ? response.patterns
          : response.patterns.map((pattern) => firstPattern + pattern),
      documents: response.documentIds.map((id) =>
        promised(known.get(id), "an occurrence's document"),
      ),
      contexts: response.contexts.map((context) => ({
        ...context,
        content: fromWire(context.content),
      })),
    };
    if (response.oldestDocument > oldest) {
      oldest = response.oldestDocument;
      for (const id of known.keys()) if (id < oldest) known.delete(id);
    }
    if (response.newestDocument > 0 && response.newestDocument < newest) {
      newest = response.newestDocument;
      for (const id of known.keys()) if (id > newest) known.delete(id);
    }
    return new OccurrenceBatch((name) => columns[name]);
  };
}
