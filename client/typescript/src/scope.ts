import { type Choice, toConstant } from "./choices.js";
import * as wire from "./generated/suffixd/v1/common.js";
import { checkNames, checkRecord } from "./options.js";

export type Strand = Choice<typeof wire.Strand>;

type Value = string | number | boolean | Date | null;

const OPERATORS = {
  "=": wire.Operator.EQUAL,
  "!=": wire.Operator.NOT_EQUAL,
  "<": wire.Operator.LESS,
  "<=": wire.Operator.LESS_OR_EQUAL,
  ">": wire.Operator.GREATER,
  ">=": wire.Operator.GREATER_OR_EQUAL,
} as const;

export type Operator = keyof typeof OPERATORS;

/**
 * A test of a document's metadata, such as `["year", ">=", 2020]`. Numbers and ISO 8601 times are
 * compared by value, and `<`, `<=`, `>` and `>=` take only those. A `Date` is one instant, while a
 * string such as `"2026-01-31"` stands for that whole day in UTC.
 */
export type Comparison = readonly [key: string, operator: Operator, value: Value];

/** Picks documents. A call answers as if the index held only these documents. */
export interface Filter {
  /** Name globs as in gitignore. If there are any, a document must match one. */
  include?: readonly string[];
  /** Name globs, of which a document must match none. */
  exclude?: readonly string[];
  /** For dotted paths into the metadata, `_source` or `_name`: a value, or alternatives. */
  where?: Readonly<Record<string, Value | readonly Value[]>>;
  /** All must hold, except that the `=` values of one key are alternatives. */
  compare?: readonly Comparison[];
  /** Keys that a document must have. */
  has?: readonly string[];
}

/** Where to search. */
export interface Scope {
  filter?: Filter;
  /** For `dna`; both by default. */
  strand?: Strand;
}

export function filterToWire(filter: Filter | undefined): wire.Filter | undefined {
  if (!filter) return undefined;
  checkNames(filter, ["include", "exclude", "where", "compare", "has"], "the filter");
  checkRecord(filter.where, "where");
  const equal = Object.entries(filter.where ?? {}).flatMap(([key, wanted]) => {
    const values = [wanted].flat();
    // Sending no condition would pick every document.
    if (values.length === 0 || wanted === undefined)
      throw new TypeError(`the filter has no value for '${key}'`);
    return values.map((value) => comparisonToWire([key, "=", value]));
  });
  const present = [filter.has ?? []]
    .flat()
    .map((key) => ({ key, operator: wire.Operator.PRESENT, value: "" }));
  return {
    include: [filter.include ?? []].flat(),
    exclude: [filter.exclude ?? []].flat(),
    where: [...equal, ...comparisonsOf(filter).map(comparisonToWire), ...present],
  };
}

function comparisonsOf({ compare = [] }: Filter): readonly Comparison[] {
  const isTriple = (given: unknown): boolean => Array.isArray(given) && given.length === 3;
  const given: unknown = compare;
  if (!Array.isArray(given) || !given.every(isTriple))
    throw new TypeError('compare must be an array of triples, such as [["year", ">=", 2020]]');
  return compare;
}

function comparisonToWire([key, operator, value]: Comparison): wire.Condition {
  if (!Object.hasOwn(OPERATORS, operator))
    throw new TypeError(
      `an operator must be one of ${Object.keys(OPERATORS).join(" ")}, not '${operator}'`,
    );
  return { key, operator: OPERATORS[operator], value: valueToWire(key, value) };
}

function valueToWire(key: string, value: Value): string {
  if (value instanceof Date) return value.toISOString();
  if (value === undefined || Object(value) === value)
    throw new TypeError(`the filter's value for '${key}' is no scalar; name a nested one as 'a.b'`);
  return String(value);
}

export function scopeToWire({ filter, strand }: Scope): {
  filter?: wire.Filter;
  strand?: wire.Strand;
} {
  return { filter: filterToWire(filter), strand: toConstant(wire.Strand, strand, "strand") };
}

export function strandOf(reverse: boolean | undefined): "forward" | "reverse" {
  return reverse ? "reverse" : "forward";
}

/** Returns the name in `docs`, `docs@7` or `docs@tag`. */
export function nameOf(index: string): string {
  return index.replace(/@.*/s, "");
}

/** Names one version of `docs`, `docs@7` or `docs@tag`. */
export function pinned(index: string, version: number | string): string {
  return `${nameOf(index)}@${version}`;
}
