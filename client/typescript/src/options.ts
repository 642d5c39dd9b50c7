import { PatternOptions } from "./generated/suffixd/v1/search.js";

/** The names of options that many calls share. */
export const CALL = ["signal", "timeoutMs"] as const;
export const PROGRESS = [...CALL, "onProgress"] as const;
export const WINDOW = [...PROGRESS, "limit", "cursor"] as const;
export const ORDERING = ["order", "sample", "seed"] as const;
export const PATTERN_LISTS = ["allOf", "anyOf", "noneOf"] as const;
export const SCOPE = ["filter", "strand"] as const;
const MATCHING = Object.keys(PatternOptions.create()) as (keyof PatternOptions)[];
export const SEARCHING = [...SCOPE, ...MATCHING] as const;

/** Makes the compiler refuse a list that lacks one of a type's names. */
type Complete<T, K> = [keyof T] extends [K] ? unknown : { lacks: Exclude<keyof T, K> };

/**
 * Refuses an object with other names than those of its type. JavaScript has no compiler to find a
 * misspelt or misplaced option, and the call would give another answer without it.
 */
export function checkNames<T extends object, const K extends keyof T & string>(
  given: T | undefined,
  known: readonly K[] & Complete<T, K>,
  what = "the options",
): void {
  checkRecord(given, what);
  for (const [name, value] of Object.entries(given ?? {})) {
    if (value !== undefined && !(known as readonly string[]).includes(name))
      throw new TypeError(`'${name}' is unknown in ${what}; use one of ${known.join(", ")}`);
  }
}

/** Refuses a `Map`, an array and the like, whose entries would be lost. */
export function checkRecord(given: unknown, what: string): void {
  const kind = Object.prototype.toString.call(given ?? {}).slice("[object ".length, -1);
  if (kind !== "Object") throw new TypeError(`${what} must be a plain object, not of type ${kind}`);
}
