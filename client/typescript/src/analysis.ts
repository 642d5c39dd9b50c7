import { type Choice, toConstant } from "./choices.js";
import { promised } from "./errors.js";
import * as wire from "./generated/suffixd/v1/analysis.js";
import type * as common from "./generated/suffixd/v1/common.js";
import { checkNames, checkRecord, PROGRESS, SCOPE } from "./options.js";
import { type Page, Results, stopReasonOf } from "./results.js";
import { type Scope, scopeToWire, strandOf } from "./scope.js";
import { fromWire, type Symbols } from "./symbols.js";
import { type Method, stream } from "./transport/call.js";
import type { Sparse } from "./transport/codec.js";
import type { Connection } from "./transport/connection.js";
import type { Operation, ProgressOptions } from "./transport/operation.js";
import { ANALYSIS } from "./transport/services.js";

export interface AnalysisOptions extends Scope, ProgressOptions {
  /** The most results; no limit by default. */
  limit?: number;
  /** The most symbols of each result's string; 1,000 by default. */
  clip?: number;
}

const ANALYSING = [...SCOPE, ...PROGRESS, "limit", "clip"] as const;

/** What every analysis takes, and the fields of one's request. */
type OptionsOf<Q> = AnalysisOptions &
  Partial<Omit<Q, "index" | "options" | "kind" | "document" | "emerging">>;

export type RepeatsOptions = OptionsOf<wire.RepeatsRequest> & {
  kind?: Choice<typeof wire.RepeatKind>;
};
export type SharedMatchesOptions = OptionsOf<wire.SharedMatchesRequest>;
export type DuplicatesOptions = OptionsOf<wire.DuplicatesRequest>;
export type UniqueSubstringsOptions = OptionsOf<wire.UniqueSubstringsRequest>;
export type MineOptions = OptionsOf<wire.MineRequest> & {
  by: string;
  emerging?: Partial<wire.Emerging>;
};

/** Where a string occurs. */
export interface Site {
  document: string;
  start: number;
  strand: "forward" | "reverse";
}

interface Found {
  /** Clipped. */
  string: Symbols;
  /** Its whole length. */
  length: number;
}

export interface Repeat extends Found {
  count: number;
  /** Its first occurrence, or both of a pair. */
  occurrences: Site[];
}

export interface SharedMatch extends Found {
  /** In the order of the groups. */
  occurrences: Site[];
}

export interface UniqueSubstring extends Found {
  occurrence: Site;
  /** With `by`: the only group that holds it. */
  group?: string;
}

/**
 * Stands for all prefixes of its string that have at least `minLength` symbols. They all occur in
 * the same documents.
 */
export interface Mined extends Found {
  minLength: number;
  occurrence: Site;
  /** For each group, how many of its documents hold them. */
  frequencies: Map<string, number>;
}

interface Response<W> {
  status: wire.AnalysisStatus | undefined;
  results: W[];
}

type Responses<W> = (operation: Operation) => AsyncIterable<Response<W>>;
type Convert<W, T> = (results: W[], groups: readonly string[]) => T[];

/** The results of an analysis. */
export class Findings<T> extends Results<T> {
  /** The groups in order of their first documents, from the first result on. */
  groups: readonly string[] = [];
  /** At the end: the strings that had too many occurrences in a group. */
  leftOut = 0;
  /** At the end: the documents that were passed over, since they lack the key. */
  ungrouped = 0;

  /** @internal */
  static of<W, T>(
    connection: Connection,
    options: ProgressOptions,
    responses: Responses<W>,
    convert: Convert<W, T>,
  ): Findings<T> {
    const findings: Findings<T> = new Findings({ connection, options, pages });
    async function* pages(operation: Operation): AsyncGenerator<Page<T[]>, void> {
      for await (const { status, results } of responses(operation)) {
        const { version, progress, groups, summary, leftOut, ungrouped } = promised(
          status,
          "a status",
        );
        operation.report(progress);
        if (groups.length > 0) findings.groups = findings.groups.concat(groups);
        Object.assign(findings, { leftOut, ungrouped });
        yield {
          version,
          items: convert(results, findings.groups),
          stopReason: stopReasonOf(summary),
        };
      }
    }
    return findings;
  }
}

/** Analyses of a whole collection. The server computes one at a time, and others queue. */
export class Analyzer {
  readonly #connection: Connection;
  readonly #index: string;

  /** @internal */
  constructor(connection: Connection, index: string) {
    this.#connection = connection;
    this.#index = index;
  }

  /** Streams repeated strings, or pairs of occurrences. */
  repeats(options: RepeatsOptions = {}): Findings<Repeat> {
    checkNames(options, [...ANALYSING, "kind", "minLength", "minCount"]);
    const kind = toConstant(wire.RepeatKind, options.kind, "kind");
    return this.#run(ANALYSIS.repeats, { ...options, kind }, (results: wire.Repeat[]) =>
      results.map((repeat) => ({
        ...found(repeat),
        count: repeat.count,
        occurrences: repeat.occurrences.map(site),
      })),
    );
  }

  /** Streams the matches that all groups share. */
  sharedMatches(options: SharedMatchesOptions = {}): Findings<SharedMatch> {
    checkNames(options, [...ANALYSING, "by", "unique", "minLength", "maxPerGroup"]);
    let earlier: Site[] = [];
    return this.#run(ANALYSIS.sharedMatches, options, (results: wire.SharedMatch[]) =>
      results.flatMap((part) => {
        const occurrences = earlier.concat(part.occurrences.map(site));
        earlier = part.more ? occurrences : [];
        return part.more ? [] : [{ ...found(part), occurrences }];
      }),
    );
  }

  /** Streams the ranges that repeated windows cover, in document order. */
  duplicates(options: DuplicatesOptions = {}): Findings<wire.Duplicate> {
    checkNames(options, [...ANALYSING, "minLength", "keepFirst"]);
    return this.#run(ANALYSIS.duplicates, options, (results: wire.Duplicate[]) => results);
  }

  /** Streams the shortest strings that occur exactly once, or only in one group. */
  uniqueSubstrings(options: UniqueSubstringsOptions = {}): Findings<UniqueSubstring> {
    checkNames(options, [...ANALYSING, "perPosition", "by"]);
    return this.#run(
      ANALYSIS.uniqueSubstrings,
      options,
      (results: wire.UniqueSubstring[], groups) =>
        results.map((unique) => ({
          ...found(unique),
          occurrence: site(unique.occurrence),
          group: unique.group === undefined ? undefined : groups[unique.group],
        })),
    );
  }

  /** Streams a document's greedy Lempel-Ziv parse. */
  factorize(
    document: string,
    options: Omit<AnalysisOptions, keyof Scope | "clip"> = {},
  ): Findings<wire.Factor> {
    checkNames(options, [...PROGRESS, "limit"]);
    return this.#run(
      ANALYSIS.factorize,
      { ...options, document },
      (results: wire.Factor[]) => results,
    );
  }

  /** Streams strings that are selected by how many documents of each group hold them. */
  mine(options: MineOptions): Findings<Mined> {
    checkNames(options, [
      ...ANALYSING,
      "by",
      "min",
      "max",
      "emerging",
      "chiSquare",
      "minLength",
      "expand",
    ]);
    checkNames(options.emerging, ["group", "support", "growth"], "emerging");
    checkRecord(options.min, "min");
    checkRecord(options.max, "max");
    return this.#run(ANALYSIS.mine, options, (results: wire.Mined[], groups) =>
      results.map((mined) => ({
        ...found(mined),
        minLength: mined.minLength,
        occurrence: site(mined.occurrence),
        frequencies: new Map(groups.map((group, i) => [group, mined.frequencies[i] ?? 0])),
      })),
    );
  }

  #run<Q, W, T>(
    method: Method<Q, Response<W>>,
    given: AnalysisOptions & Sparse<NoInfer<Q>>,
    convert: Convert<W, T>,
  ): Findings<T> {
    const options = { ...scopeToWire(given), limit: given.limit, clip: given.clip };
    const request = Object.assign({}, given, { index: this.#index, options });
    return Findings.of(
      this.#connection,
      given,
      (operation) => stream(operation, method, request),
      convert,
    );
  }
}

function found({ string, length }: { string: common.Symbols | undefined; length: number }): Found {
  return { string: fromWire(string), length };
}

function site(sent: wire.Site | undefined): Site {
  const { document, start, reverse } = promised(sent, "an occurrence");
  return { document, start, strand: strandOf(reverse) };
}
