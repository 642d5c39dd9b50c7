import { type Archive, importArchive, type ImportOptions } from "./archives.js";
import {
  allShards,
  type ClusterInfo,
  type IndexInfo,
  indexInfo,
  type IndexSettings,
  settingsToWire,
} from "./info.js";
import { CALL, checkNames, PROGRESS } from "./options.js";
import { stream, unary } from "./transport/call.js";
import { type ClientOptions, Connection } from "./transport/connection.js";
import { type CallOptions, Operation } from "./transport/operation.js";
import { INDEX } from "./transport/services.js";
import { IndexView } from "./view.js";

/** A connection to a server, for any number of calls at once. It connects on the first. */
export class Client {
  readonly #connection: Connection;

  /**
   * Takes `HOST:PORT`, or a host whose port is 7979. Of several between commas, such as a cluster's
   * nodes, it uses one that answers.
   */
  constructor(address: string, options: ClientOptions = {}) {
    this.#connection = new Connection(address, options);
  }

  /** Returns the view of `docs`, `docs@7` or `docs@tag`. */
  index(name: string): IndexView {
    return new IndexView(this.#connection, name);
  }

  /** Makes an empty index, at version 0. */
  async createIndex(
    index: string,
    settings: IndexSettings = {},
    options: CallOptions = {},
  ): Promise<IndexInfo> {
    checkNames(options, CALL);
    const request = { index, settings: settingsToWire(settings) };
    return indexInfo(
      (await unary(new Operation(this.#connection, options), INDEX.createIndex, request)).index,
    );
  }

  /** Describes the newest version of every index, in order of name. */
  async listIndexes(options: CallOptions = {}): Promise<IndexInfo[]> {
    checkNames(options, CALL);
    const pages = [];
    for await (const response of stream(
      new Operation(this.#connection, options),
      INDEX.listIndexes,
      {},
    ))
      pages.push(response.indexes);
    return pages.flat().map(indexInfo);
  }

  /** Lists a cluster's nodes, and those that serve each shard. A single server has none. */
  async describeCluster(options: CallOptions = {}): Promise<ClusterInfo> {
    checkNames(options, CALL);
    const operation = new Operation(this.#connection, options);
    return allShards((page) => unary(operation, INDEX.describeCluster, { page }));
  }

  /** Deletes an index with all its versions. One that has tags needs `force`. */
  async deleteIndex(index: string, options: CallOptions & { force?: boolean } = {}): Promise<void> {
    checkNames(options, [...CALL, "force"]);
    await unary(new Operation(this.#connection, options), INDEX.deleteIndex, {
      index,
      force: options.force,
    });
  }

  /** Makes a new index of what `Upkeep.export` gave. */
  async importArchive(
    index: string,
    archive: Archive,
    options: ImportOptions = {},
  ): Promise<IndexInfo> {
    checkNames(options, [...PROGRESS, "trusted", "replicas"]);
    return importArchive(new Operation(this.#connection, options), index, archive, options);
  }

  /** Cancels all calls, and closes the channel unless it was given. */
  close(): void {
    this.#connection.close();
  }
}
