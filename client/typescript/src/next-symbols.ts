import { promised } from "./errors.js";
import type { NextSymbol, NextSymbolsResponse } from "./generated/suffixd/v1/search.js";
import { type Filter, filterToWire, pinned } from "./scope.js";
import { type SymbolsLike, toWire } from "./symbols.js";
import { unary } from "./transport/call.js";
import type { CallOptions, Operation } from "./transport/operation.js";
import { SEARCH } from "./transport/services.js";

export interface NextSymbolsOptions extends CallOptions {
  filter?: Filter;
  /** Takes the prefix's longest suffix that some symbol follows. */
  backOff?: boolean;
  /** The most entries; no limit by default. */
  limit?: number;
}

export interface NextSymbols extends Omit<NextSymbolsResponse, "more" | "symbols"> {
  /** Up to the limit, the most frequent first. */
  symbols: NextSymbol[];
}

/** Joins as many responses as the entries take. */
export async function nextSymbols(
  operation: Operation,
  index: string,
  prefix: SymbolsLike,
  { filter, backOff, limit }: NextSymbolsOptions,
): Promise<NextSymbols> {
  const request = { prefix: toWire(prefix), filter: filterToWire(filter), backOff };
  let symbols: NextSymbol[] = [];
  for (;;) {
    const { more, ...response } = await unary(operation, SEARCH.nextSymbols, {
      ...request,
      index,
      limit: limit === undefined ? undefined : limit - symbols.length,
      after: symbols.at(-1),
    });
    symbols = symbols.concat(response.symbols);
    if (!more || symbols.length === limit) return { ...response, symbols };
    promised(response.symbols[0], "the entries that it announced");
    index = pinned(index, response.version);
  }
}
