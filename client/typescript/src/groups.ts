import type { Group } from "./generated/suffixd/v1/search.js";
import { type SearchOptions, patternOptionsToWire } from "./patterns.js";
import { type Page, stopReasonOf } from "./results.js";
import { type Pattern, patternsToWire } from "./symbols.js";
import { stream } from "./transport/call.js";
import type { CallOptions, Operation } from "./transport/operation.js";
import { SEARCH } from "./transport/services.js";

/** A group holds a pattern if any of its documents does. */
export interface GroupsOptions extends SearchOptions, CallOptions {
  /** A group must hold all of these. */
  allOf?: readonly Pattern[];
  /** If there are any, a group must hold one of these. */
  anyOf?: readonly Pattern[];
  /** A group must hold none of these. */
  noneOf?: readonly Pattern[];
}

export async function* groupPages(
  operation: Operation,
  index: string,
  by: string,
  options: GroupsOptions,
): AsyncGenerator<Page<Group[]>, void> {
  const request = {
    ...patternOptionsToWire(options),
    index,
    by,
    allOf: patternsToWire(options.allOf ?? []),
    anyOf: patternsToWire(options.anyOf ?? []),
    noneOf: patternsToWire(options.noneOf ?? []),
  };
  for await (const { version, groups, summary } of stream(operation, SEARCH.listGroups, request)) {
    yield { version, items: groups, stopReason: stopReasonOf(summary) };
  }
}
