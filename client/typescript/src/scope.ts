import { type Choice, toConstant } from "./choices.js";
import * as wire from "./generated/suffixd/v1/common.js";
import { checkNames, checkRecord } from "./options.js";

export type Strand = Choice<typeof wire.Strand>;

type Value = string | number | boolean | null;

/** Picks documents. A call answers as if the index held only these documents. */
export interface Filter {
  /** Name globs as in gitignore. If there are any, a document must match one. */
  include?: readonly string[];
  /** Name globs, of which a document must match none. */
  exclude?: readonly string[];
  /** For dotted paths into the metadata, or `_source`: a value, or alternatives. */
  where?: Readonly<Record<string, Value | readonly Value[]>>;
}

/** Where to search. */
export interface Scope {
  filter?: Filter;
  /** For `dna`; both by default. */
  strand?: Strand;
}

export function filterToWire(filter: Filter | undefined): wire.Filter | undefined {
  if (!filter) return undefined;
  checkNames(filter, ["include", "exclude", "where"], "the filter");
  checkRecord(filter.where, "where");
  const where = Object.entries(filter.where ?? {}).flatMap(([key, wanted]) => {
    const values = [wanted].flat();
    // Sending no condition would pick every document.
    if (values.length === 0 || wanted === undefined)
      throw new TypeError(`the filter has no value for '${key}'`);
    if (values.some((value) => value === undefined || Object(value) === value))
      throw new TypeError(
        `the filter's value for '${key}' is no scalar; name a nested one as 'a.b'`,
      );
    return values.map((value) => ({ key, value: String(value) }));
  });
  return { include: [filter.include ?? []].flat(), exclude: [filter.exclude ?? []].flat(), where };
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
