import { exportPages } from "./archives.js";
import type { Folder } from "./generated/suffixd/v1/index.js";
import type { PruneResponse, PurgeResult, VerifyResult } from "./generated/suffixd/v1/upkeep.js";
import { type VersionInfo, versionInfo } from "./info.js";
import { CALL, checkNames, PROGRESS } from "./options.js";
import { Results } from "./results.js";
import { keptToWire, type Retention, retentionOf, type RetentionOptions } from "./retention.js";
import { nameOf } from "./scope.js";
import { resultOf, stream, unary } from "./transport/call.js";
import type { Connection } from "./transport/connection.js";
import { type CallOptions, Operation, type ProgressOptions } from "./transport/operation.js";
import { INDEX } from "./transport/services.js";
import { verify, type VerifyOptions } from "./verify.js";

export interface PruneOptions extends CallOptions {
  /** Keeps this many of the newest writes; the index's retention by default. */
  keepWrites?: number;
  /** Keeps versions that were superseded or read within this time; the index's retention by default. */
  keepForMs?: number;
}

export interface PurgeOptions extends ProgressOptions {
  /** Also removes tagged versions, with their tags. */
  force?: boolean;
  /** Continues even if one of the names is in no file. */
  missingOk?: boolean;
}

/** What setting a tag did. */
export interface Tagged {
  version: VersionInfo;
  /** The version that had the tag before. The tag no longer protects it from pruning. */
  previousVersion?: number;
}

/** The calls on an index's versions and stored files. */
export class Upkeep {
  readonly #connection: Connection;
  readonly #index: string;

  /** @internal */
  constructor(connection: Connection, index: string) {
    this.#connection = connection;
    this.#index = index;
  }

  /** Returns the folders that the index remembers, in order of path. */
  async folders(options: CallOptions = {}): Promise<Folder[]> {
    checkNames(options, CALL);
    const request = { index: nameOf(this.#index) };
    const pages = [];
    for await (const response of stream(this.#begin(options), INDEX.listFolders, request))
      pages.push(response.folders);
    return pages.flat();
  }

  /** Returns the kept versions, oldest first. */
  async versions(options: CallOptions = {}): Promise<VersionInfo[]> {
    checkNames(options, CALL);
    const pages = [];
    for await (const response of stream(this.#begin(options), INDEX.listVersions, {
      index: nameOf(this.#index),
    }))
      pages.push(response.versions);
    return pages.flat().map(versionInfo);
  }

  /**
   * Gives this version a tag, which protects it from pruning. If another version has the tag, the
   * tag moves.
   */
  async setTag(tag: string, options: CallOptions = {}): Promise<VersionInfo> {
    return (await this.moveTag(tag, options)).version;
  }

  /** The same as `setTag`, but also returns the version that had the tag before, if any. */
  async moveTag(tag: string, options: CallOptions = {}): Promise<Tagged> {
    checkNames(options, CALL);
    const tagged = await unary(this.#begin(options), INDEX.setTag, { index: this.#index, tag });
    return { ...tagged, version: versionInfo(tagged.version) };
  }

  /** Removes a tag, and returns the version that had it. */
  async deleteTag(tag: string, options: CallOptions = {}): Promise<number> {
    checkNames(options, CALL);
    return (await unary(this.#begin(options), INDEX.deleteTag, { index: nameOf(this.#index), tag }))
      .version;
  }

  /** Publishes this version's documents as the newest version. */
  async restore(options: CallOptions & { expectedVersion?: number } = {}): Promise<VersionInfo> {
    checkNames(options, [...CALL, "expectedVersion"]);
    const request = { index: this.#index, expectedVersion: options.expectedVersion };
    return versionInfo((await unary(this.#begin(options), INDEX.restore, request)).version);
  }

  /** Rewrites the index into the fewest shards, without its deleted documents. */
  async merge(options: ProgressOptions & { shardSize?: number } = {}): Promise<VersionInfo> {
    checkNames(options, [...PROGRESS, "shardSize"]);
    const operation = this.#begin(options);
    const request = { index: this.#index, shardSize: options.shardSize };
    return versionInfo(await resultOf(operation, stream(operation, INDEX.merge, request)));
  }

  /** Tells which versions are kept. The empty index name stands for the default of all indexes. */
  async retention(options: CallOptions = {}): Promise<Retention> {
    checkNames(options, CALL);
    return retentionOf(
      await unary(this.#begin(options), INDEX.getRetention, { index: nameOf(this.#index) }),
    );
  }

  /**
   * Stores which versions are kept, and returns the resulting retention. The empty index name
   * stands for the default of all indexes.
   */
  async setRetention(options: RetentionOptions): Promise<Retention> {
    checkNames(options, [...CALL, "keepWrites", "keepForMs", "reset"]);
    const request = { index: this.#index, ...keptToWire(options), reset: options.reset };
    return retentionOf(await unary(this.#begin(options), INDEX.setRetention, request));
  }

  /** Removes the versions that are not to be kept. The newest and tagged ones always are. */
  async prune(options: PruneOptions = {}): Promise<PruneResponse> {
    checkNames(options, [...CALL, "keepWrites", "keepForMs"]);
    return unary(this.#begin(options), INDEX.prune, { index: this.#index, ...keptToWire(options) });
  }

  /** Deletes documents for good, with every version whose files hold them. */
  async purge(documents: readonly string[], options: PurgeOptions = {}): Promise<PurgeResult> {
    checkNames(options, [...PROGRESS, "force", "missingOk"]);
    const operation = this.#begin(options);
    const request = {
      index: this.#index,
      documents: [documents].flat(),
      force: options.force,
      missingOk: options.missingOk,
    };
    return resultOf(operation, stream(operation, INDEX.purge, request));
  }

  /** Checks the files of all kept versions, or of a pinned one. Throws a `DamageError` if any is damaged. */
  async verify(options: VerifyOptions = {}): Promise<VerifyResult> {
    checkNames(options, [...PROGRESS, "deep"]);
    return verify(this.#begin(options), this.#index, options);
  }

  /** Streams this version as one archive, ready for `pipeline` or `Client.importArchive`. */
  exportArchive(options: ProgressOptions = {}): Results<Uint8Array> {
    checkNames(options, PROGRESS);
    return new Results({
      connection: this.#connection,
      options,
      pages: (operation) => exportPages(operation, this.#index),
    });
  }

  #begin(options: ProgressOptions): Operation {
    return new Operation(this.#connection, options);
  }
}
