export { Client } from "./client.js";
export { type Reason, SuffixdError } from "./errors.js";
export { Utf8Offsets } from "./offsets.js";
export { DamageError, type VerifyOptions } from "./verify.js";

export type * from "./analysis.js";
export type { Archive, ImportOptions } from "./archives.js";
export type {
  Change,
  Changes,
  Delete,
  DeleteWhere,
  Forget,
  Put,
  Remember,
  Sweep,
} from "./changes.js";
export type { DocumentsOptions } from "./documents.js";
export type { Piece, Range } from "./extract.js";
export type { Duplicate, Factor } from "./generated/suffixd/v1/analysis.js";
export type { Document, Progress } from "./generated/suffixd/v1/common.js";
export type { Folder, WriteResult } from "./generated/suffixd/v1/index.js";
export type { ShardInfo, StructureInfo } from "./generated/suffixd/v1/index_info.js";
export type {
  Group,
  GroupCount,
  ListKeysResponse as Keys,
  NextSymbol,
} from "./generated/suffixd/v1/search.js";
export type { Position } from "./generated/suffixd/v1/tree.js";
export type {
  Damage,
  PruneResponse as PruneResult,
  PurgeResult,
  VerifyResult,
} from "./generated/suffixd/v1/upkeep.js";
export type { GroupsOptions } from "./groups.js";
export type { ClusterInfo, IndexDetails, IndexInfo, IndexSettings, VersionInfo } from "./info.js";
export type { LocateOptions, Occurrences } from "./locate.js";
export type { Match, MatchedQuery, MatchOptions, MatchQueries, MatchQuery } from "./match.js";
export type { NextSymbols, NextSymbolsOptions } from "./next-symbols.js";
export type { Node } from "./node.js";
export type { Context, Occurrence, OccurrenceBatch } from "./occurrences.js";
export type { Move, NodeRef, OneSymbol, Path } from "./paths.js";
export type { Counts, SearchOptions } from "./patterns.js";
export type { Results, ResumableResults, Summary } from "./results.js";
export type { WindowOptions } from "./resuming.js";
export type { Retention, RetentionOptions } from "./retention.js";
export type { SampleOptions } from "./sample.js";
export type { Comparison, Filter, Operator, Scope, Strand } from "./scope.js";
export type { Content } from "./splitting.js";
export type { Pattern, Symbols, SymbolsLike } from "./symbols.js";
export type { ClientOptions } from "./transport/connection.js";
export type { CallOptions, ProgressOptions } from "./transport/operation.js";
export type { Pem, TlsOptions } from "./transport/security.js";
export type { Arrival, SuffixTree, TreeOptions } from "./tree.js";
export type { PruneOptions, PurgeOptions, Tagged, Upkeep } from "./upkeep.js";
export type { IndexView } from "./view.js";
export type { WalkOptions } from "./walk.js";
export type { ChangeSource, WriteOptions } from "./write.js";
