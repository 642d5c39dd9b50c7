import type { Symbols } from "./generated/suffixd/v1/common.js";
import { type CountRequest, PatternOptions as WireOptions } from "./generated/suffixd/v1/search.js";
import { pinned, type Scope, scopeToWire } from "./scope.js";
import { splitPatterns } from "./splitting.js";
import { unary } from "./transport/call.js";
import type { Operation } from "./transport/operation.js";
import { SEARCH } from "./transport/services.js";

/** Where and how patterns match. By default they are exact. */
export interface SearchOptions extends Scope, Partial<WireOptions> {}

export interface Counts {
  version: number;
  /** One for each pattern. */
  counts: number[];
}

export function patternOptionsToWire(
  options: SearchOptions,
): Partial<Pick<CountRequest, "filter" | "strand" | "options">> {
  return { ...scopeToWire(options), options: WireOptions.fromPartial(options) };
}

/** Counts any number of patterns, in the version that the first call reads. */
export async function count(
  operation: Operation,
  index: string,
  all: readonly Symbols[],
  options: SearchOptions,
): Promise<Counts> {
  const counts: number[][] = [];
  let version = 0;
  for (const patterns of splitPatterns(all, options.regex)) {
    const response = await unary(operation, SEARCH.count, {
      ...patternOptionsToWire(options),
      index,
      patterns,
    });
    counts.push(response.counts);
    version = response.version;
    index = pinned(index, version);
  }
  return { version, counts: counts.flat() };
}
