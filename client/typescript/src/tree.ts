import { toConstant } from "./choices.js";
import { promised } from "./errors.js";
import * as wire from "./generated/suffixd/v1/tree.js";
import { type LocateOptions, LOCATING, Occurrences } from "./locate.js";
import { Node } from "./node.js";
import { CALL, checkNames } from "./options.js";
import { checkedPosition, type NodeRef, type Path, pathToWire, refToWire } from "./paths.js";
import type { SearchOptions } from "./patterns.js";
import { type Page, ResumableResults } from "./results.js";
import { cursorPages } from "./resuming.js";
import { type Filter, filterToWire, pinned } from "./scope.js";
import { endOfRequest, split } from "./splitting.js";
import { fromWire, type Symbols } from "./symbols.js";
import { unary } from "./transport/call.js";
import { encode } from "./transport/codec.js";
import type { Connection } from "./transport/connection.js";
import { type CallOptions, Operation } from "./transport/operation.js";
import { TREE } from "./transport/services.js";
import { nodeReader } from "./walk-reader.js";
import { WALKING, type WalkOptions } from "./walk.js";

export interface TreeOptions {
  /** The documents of the tree; all by default. */
  filter?: Filter;
  /** The most symbols of each node's string; 200 by default. */
  clip?: number;
}

/** Where a path ended. */
export interface Arrival extends Omit<wire.Arrival, "nodes" | "letters"> {
  /** The last node, or the page of children; none if absent. */
  nodes: Node[];
  /** The symbols that were read, in order. */
  letters: Symbols;
}

/** Limits the paths in a request, because those that get no answer must be sent again. */
const PATHS = { items: 4096, bytes: 3 << 20 };

/** The suffix tree of an index's documents. Each node stays in the version that it came from. */
export class SuffixTree {
  readonly #connection: Connection;
  readonly #index: string;
  readonly #options: TreeOptions;

  /** @internal */
  constructor(connection: Connection, index: string, options: TreeOptions) {
    this.#connection = connection;
    this.#index = index;
    this.#options = options;
  }

  async root(options?: CallOptions): Promise<Node> {
    const [arrival] = await this.navigate([{}], options);
    return promised(arrival?.nodes[0], "the root");
  }

  /** Returns a node, if there is one of this name. */
  async find(start: NodeRef, options?: CallOptions): Promise<Node | undefined> {
    const [arrival] = await this.navigate([{ start }], options);
    return arrival?.nodes[0];
  }

  /** Follows any number of paths, all in one version. */
  async navigate(paths: readonly Path[], options: CallOptions = {}): Promise<Arrival[]> {
    return this.follow(this.begin(options), paths);
  }

  /** Streams a subtree. */
  walk(options: WalkOptions = {}): ResumableResults<Node> {
    checkNames(options, [...WALKING, "start"]);
    return new ResumableResults({
      connection: this.#connection,
      options,
      pages: (operation) => this.#walkPages(operation, options),
    });
  }

  /** Returns, for each pair of positions, the length of their suffixes' common prefix. */
  async commonExtensions(
    pairs: readonly (readonly [wire.Position, wire.Position])[],
    options: CallOptions = {},
  ): Promise<number[]> {
    const operation = this.begin(options);
    const lengths: number[][] = [];
    let index = this.#index;
    for (const run of split(pairs, ([first, second]) =>
      Buffer.byteLength(first.document + second.document),
    )) {
      const response = await unary(operation, TREE.commonExtensions, {
        index,
        pairs: run.map(([first, second]) => ({
          first: checkedPosition(first),
          second: checkedPosition(second),
        })),
      });
      lengths.push(response.lengths);
      index = pinned(index, response.version);
    }
    return lengths.flat();
  }

  /** @internal */
  begin(options: CallOptions): Operation {
    checkNames(options, CALL);
    return new Operation(this.#connection, options);
  }

  /** @internal */
  async follow(operation: Operation, wanted: readonly Path[]): Promise<Arrival[]> {
    const paths = [];
    for (const path of wanted) paths.push(await pathToWire(operation, path));
    const sizes = paths.map((path) => encode(wire.Path, path).length);
    const arrivals: Arrival[] = [];
    for (let index = this.#index; arrivals.length < paths.length;) {
      const end = endOfRequest(sizes, arrivals.length, (size) => size, PATHS);
      const response = await unary(operation, TREE.navigate, {
        ...this.#request(),
        index,
        paths: paths.slice(arrivals.length, end),
      });
      promised(response.arrivals[0], "the end of any path");
      index = pinned(index, response.version);
      const tree = this.#at(response.version);
      for (const arrival of response.arrivals) {
        arrivals.push({
          ...arrival,
          nodes: arrival.nodes.map((node) => tree.#node(node)),
          letters: fromWire(arrival.letters),
        });
      }
    }
    return arrivals;
  }

  /** @internal */
  locate(node: Node, options: Omit<LocateOptions, keyof SearchOptions>): Occurrences {
    checkNames(options, LOCATING);
    return new Occurrences(
      this.#connection,
      this.#index,
      async (operation) => [{ node: await node.handleIn(operation) }],
      { ...options, filter: this.#options.filter, strand: "forward" },
    );
  }

  async *#walkPages(
    operation: Operation,
    options: WalkOptions,
  ): AsyncGenerator<Page<Node[]>, void> {
    const { minCount, minDepth, maxDepth, handles } = options;
    const request = {
      ...this.#request(),
      start: await refToWire(operation, options.start),
      order: toConstant(wire.WalkOrder, options.order, "order"),
      minCount,
      minDepth,
      maxDepth,
      handles,
    };
    const reader = (): ReturnType<typeof nodeReader> => nodeReader((version) => this.#at(version));
    yield* cursorPages(operation, { method: TREE.walk, request, reader }, this.#index, options);
  }

  #request(): Partial<Pick<wire.NavigateRequest, "filter" | "clip">> {
    return { filter: filterToWire(this.#options.filter), clip: this.#options.clip };
  }

  #at(version: number): SuffixTree {
    return new SuffixTree(this.#connection, pinned(this.#index, version), this.#options);
  }

  #node({ depth, count, leaf, string, document, start, handle }: wire.Node): Node {
    const occurrence = document && { document: document.name, position: start };
    return new Node(
      this,
      { depth, count, leaf, string: fromWire(string), level: 0, occurrence },
      handle,
    );
  }
}
