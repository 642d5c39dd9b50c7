import { promised } from "./errors.js";
import type { Position } from "./generated/suffixd/v1/tree.js";
import type { LocateOptions, Occurrences } from "./locate.js";
import type { Move, NodeRef, OneSymbol, Path } from "./paths.js";
import type { SearchOptions } from "./patterns.js";
import type { ResumableResults } from "./results.js";
import type { Symbols } from "./symbols.js";
import type { CallOptions, Operation } from "./transport/operation.js";
import type { WalkOptions } from "./walk.js";

export type NodeFacts = Pick<Node, "depth" | "count" | "leaf" | "string" | "level" | "occurrence">;

/**
 * The calls that a node makes on the `SuffixTree` that it came from.
 * @internal
 */
export interface OwningTree {
  begin(options: CallOptions): Operation;
  follow(
    operation: Operation,
    paths: readonly Path[],
  ): Promise<{ nodes: Node[]; letters: Symbols; absent: boolean; more: boolean }[]>;
  walk(options: WalkOptions): ResumableResults<Node>;
  locate(node: Node, options: Omit<LocateOptions, keyof SearchOptions>): Occurrences;
}

/**
 * A node of one version's suffix tree. Each move is a call, and gives `undefined` if it is
 * impossible. `SuffixTree.navigate` makes many at once.
 */
export class Node {
  /** The length of its string. A leaf's ends with its document. */
  declare readonly depth: number;
  /** The leaves below it, which are the occurrences of its string. */
  declare readonly count: number;
  declare readonly leaf: boolean;
  /** Its string, up to the tree's `clip`. */
  declare readonly string: Symbols;
  /** How many nodes of the walk that gave it are above it; outside a walk, 0. */
  declare readonly level: number;
  /** Where one occurrence starts; the root has none. */
  declare readonly occurrence: Position | undefined;
  readonly #tree: OwningTree;
  #handle: Uint8Array | undefined;

  /** @internal */
  constructor(tree: OwningTree, facts: NodeFacts, handle: Uint8Array | undefined) {
    Object.assign(this, facts);
    this.#tree = tree;
    // A copy, since a view would keep the whole response in memory.
    this.#handle = handle && new Uint8Array(handle);
  }

  /**
   * Returns a handle. As `{ handle }`, it identifies the node in a pattern or in another process.
   */
  async handle(options: CallOptions = {}): Promise<Uint8Array> {
    return this.handleIn(this.#tree.begin(options));
  }

  /**
   * A walk sends handles only on request. A node without one is looked up by its occurrence.
   * @internal
   */
  async handleIn(operation: Operation): Promise<Uint8Array> {
    if (this.#handle) return this.#handle;
    const path = { start: this.occurrence, moves: this.leaf ? [] : [{ ancestor: this.depth }] };
    const [arrival] = await this.#tree.follow(operation, [path]);
    return (this.#handle = await promised(arrival?.nodes[0], "a node of its own walk").handleIn(
      operation,
    ));
  }

  parent(options?: CallOptions): Promise<Node | undefined> {
    return this.#move("parent", options);
  }

  /** Returns the child whose edge starts with a symbol. */
  child(symbol: OneSymbol, options?: CallOptions): Promise<Node | undefined> {
    return this.#move({ child: symbol }, options);
  }

  /** Yields the children in order, fetched a page at a time as they are read. */
  async *children(options: CallOptions = {}): AsyncGenerator<Node, void> {
    const operation = this.#tree.begin(options);
    let after: Node | undefined;
    do {
      const [page] = await this.#tree.follow(operation, [
        { start: this, moves: [{ children: { after } }] },
      ]);
      yield* page!.nodes;
      after = page!.more ? page!.nodes.at(-1) : undefined;
    } while (after);
  }

  firstChild(options?: CallOptions): Promise<Node | undefined> {
    return this.#move("firstChild", options);
  }

  nextSibling(options?: CallOptions): Promise<Node | undefined> {
    return this.#move("nextSibling", options);
  }

  /** Returns the node of the string without its first symbol. */
  suffixLink(options?: CallOptions): Promise<Node | undefined> {
    return this.#move("suffixLink", options);
  }

  /** Returns the node that is found by prepending a symbol to this node's string. */
  weinerLink(symbol: OneSymbol, options?: CallOptions): Promise<Node | undefined> {
    return this.#move({ weinerLink: symbol }, options);
  }

  /** Returns the lowest node above both this and another. */
  lca(other: NodeRef, options?: CallOptions): Promise<Node | undefined> {
    return this.#move({ lca: other }, options);
  }

  /** Returns the highest node on the way from the root whose depth is at least this. */
  ancestor(depth: number, options?: CallOptions): Promise<Node | undefined> {
    return this.#move({ ancestor: depth }, options);
  }

  /** Returns the symbol at an offset in the node's string, from 0, even past the clip. */
  async letter(place: number, options?: CallOptions): Promise<Symbols | undefined> {
    const [arrival] = await this.#follow({ letter: place }, options);
    return arrival?.absent ? undefined : arrival?.letters;
  }

  /** Streams its subtree. */
  walk(options?: Omit<WalkOptions, "start">): ResumableResults<Node> {
    if (options && "start" in options)
      throw new TypeError("a node's walk starts at the node; leave out 'start', or walk its tree");
    return this.#tree.walk({ ...options, start: this });
  }

  /** Streams its `count` occurrences. */
  locate(options: Omit<LocateOptions, keyof SearchOptions> = {}): Occurrences {
    return this.#tree.locate(this, options);
  }

  async #move(move: Move, options: CallOptions | undefined): Promise<Node | undefined> {
    const [arrival] = await this.#follow(move, options);
    return arrival?.nodes[0];
  }

  #follow(move: Move, options: CallOptions = {}): ReturnType<OwningTree["follow"]> {
    return this.#tree.follow(this.#tree.begin(options), [{ start: this, moves: [move] }]);
  }
}
