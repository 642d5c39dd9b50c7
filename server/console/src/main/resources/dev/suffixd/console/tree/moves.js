/** The calls that move in the suffix tree of a version. */
import { call } from "../lib/api.js";
import { read } from "../lib/documents.js";
import { sent } from "../lib/symbols.js";

/** @import { Arrival, Filter, NextSymbol, TreeNode } from "../lib/messages.js" */
/** @import { Target } from "../lib/target.js" */

/** Within the default max-pattern-length, and as JSON within max-message. */
const LONGEST_PREFIX = 1 << 18;

export class Moves {
  /** The most symbols of a node's string that are fetched with it. */
  static CLIP = 200;

  #target;
  #filter;

  /**
   * @param {Target} target
   * @param {Filter} filter
   */
  constructor(target, filter) {
    this.#target = target;
    this.#filter = filter;
  }

  /**
   * @param {object[]} paths
   * @param {AbortSignal} signal
   */
  async navigate(paths, signal) {
    /** @type {Arrival[]} */
    const arrivals = [];
    while (arrivals.length < paths.length) {
      const request = { index: this.#target.pinned, filter: this.#filter, clip: Moves.CLIP };
      const left = paths.slice(arrivals.length);
      arrivals.push(...(await call("Tree/Navigate", { ...request, paths: left }, signal)).arrivals);
    }
    return arrivals;
  }

  /**
   * @param {TreeNode} node
   * @param {object} move
   * @param {AbortSignal} signal
   */
  async move(node, move, signal) {
    return (await this.navigate([from(node, move)], signal))[0]?.nodes[0];
  }

  /**
   * @param {TreeNode} node
   * @param {number} symbol
   * @param {AbortSignal} signal
   */
  child(node, symbol, signal) {
    const kind = this.#target.alphabet === "tokens" ? Uint32Array : Uint8Array;
    return this.move(node, { child: sent(new kind([symbol])) }, signal);
  }

  /**
   * @param {TreeNode} node
   * @param {TreeNode | undefined} after
   * @param {number} limit
   * @param {AbortSignal} signal
   */
  async children(node, after, limit, signal) {
    const children = { after: after?.handle, limit };
    const [page] = await this.navigate([from(node, { children })], signal);
    return { nodes: page?.nodes ?? [], more: page?.more ?? false };
  }

  /** @param {TreeNode} node */
  static canSkipEnds(node) {
    return node.depth <= LONGEST_PREFIX;
  }

  /**
   * Counts the children that are ends of documents, and finds the first other child. Neither takes
   * longer with more ends.
   *
   * @param {TreeNode} node
   * @param {AbortSignal} signal
   */
  async skipEnds(node, signal) {
    const { document, start, depth } = node;
    const string = await read(this.#target, document?.name ?? "", start, start + depth, signal);
    const request = { index: this.#target.pinned, filter: this.#filter, prefix: sent(string) };
    let [ends, least] = ["0", Infinity];
    /** @type {NextSymbol | undefined} */
    let after;
    do {
      const page = await call("Search/NextSymbols", { ...request, after }, signal);
      for (const { symbol, count } of page.symbols) {
        ends = symbol === undefined ? count : ends;
        least = Math.min(least, symbol ?? Infinity);
      }
      after = page.more ? page.symbols.at(-1) : undefined;
    } while (after);
    return { ends, first: least < Infinity ? await this.child(node, least, signal) : undefined };
  }
}

/**
 * @param {TreeNode} node
 * @param {object} move
 */
export function from(node, move) {
  return { start: { handle: node.handle }, moves: [move] };
}
