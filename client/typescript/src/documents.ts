import { type Choice, toConstant } from "./choices.js";
import type { Document } from "./generated/suffixd/v1/common.js";
import { Order } from "./generated/suffixd/v1/search.js";
import { type SearchOptions, patternOptionsToWire } from "./patterns.js";
import type { Page } from "./results.js";
import { cursorPages, type WindowOptions } from "./resuming.js";
import { type SampleOptions, sampleToWire } from "./sample.js";
import { type Pattern, patternsToWire } from "./symbols.js";
import type { Operation } from "./transport/operation.js";
import { SEARCH } from "./transport/services.js";

export interface DocumentsOptions extends SearchOptions, WindowOptions, SampleOptions {
  /** A document must hold all of these. */
  allOf?: readonly Pattern[];
  /** If there are any, a document must hold one of these. */
  anyOf?: readonly Pattern[];
  /** A document must hold none of these. */
  noneOf?: readonly Pattern[];
  /** Gives each document's `count`, which takes time proportional to the number of occurrences. */
  counts?: boolean;
  /** `newest` is document order backward. The others are all document order. */
  order?: Choice<typeof Order>;
}

export function documentPages(
  operation: Operation,
  index: string,
  options: DocumentsOptions,
): AsyncIterable<Page<Document[]>> {
  const request = {
    ...patternOptionsToWire(options),
    allOf: patternsToWire(options.allOf ?? []),
    anyOf: patternsToWire(options.anyOf ?? []),
    noneOf: patternsToWire(options.noneOf ?? []),
    counts: options.counts,
    order: toConstant(Order, options.order, "order"),
    sample: sampleToWire(options),
  };
  return cursorPages(
    operation,
    { method: SEARCH.listDocuments, request, reader: () => (response) => response.documents },
    index,
    options,
  );
}
