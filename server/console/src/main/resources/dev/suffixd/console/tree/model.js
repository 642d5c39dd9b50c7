/** The part of a suffix tree that has been fetched. */
import { call } from "../lib/api.js";
import { extract } from "../lib/documents.js";
import { received } from "../lib/symbols.js";

/** @import { Arrival, Filter, TreeNode } from "../lib/messages.js" */
/** @import { Content } from "../lib/symbols.js" */
/** @import { Target } from "../lib/target.js" */

/**
 * @typedef {object} Item
 * @property {TreeNode} node
 * @property {Item | undefined} parent
 * @property {string} path Names it in an address, by the first symbols of the edges from the top.
 * @property {Content} edge The first symbols of the edge above it.
 * @property {Item[]} children Those fetched so far.
 * @property {boolean} more Whether it has children that were not fetched.
 * @property {boolean} open
 * @property {TreeNode} [link] Where its suffix link leads.
 * @property {Item} [linked] The same node, once it has been fetched as part of this tree.
 */

export const PAGE = 12;
const CLIP = 200;
const EDGE = 32;

export class Tree {
  #target;
  #filter;
  /** @type {Item[]} */
  #items = [];

  /**
   * @param {Target} target
   * @param {Filter} filter
   */
  constructor(target, filter) {
    this.#target = target;
    this.#filter = filter;
  }

  /**
   * Returns the node that a NodeRef names, if there is one, as the top of the tree.
   *
   * @param {object} start
   * @param {AbortSignal} signal
   */
  async top(start, signal) {
    const [arrival] = await this.#navigate([{ start }], signal);
    return (await this.#adopt(undefined, arrival?.nodes ?? [], signal))[0];
  }

  /**
   * Fetches children until there are so many, or all.
   *
   * @param {Item} item
   * @param {number} wanted
   * @param {AbortSignal} signal
   */
  async fetch(item, wanted, signal) {
    while (item.more && item.children.length < wanted) {
      const limit = Math.min(wanted - item.children.length, 1000);
      const children = { after: item.children.at(-1)?.node.handle, limit };
      const [page] = await this.#navigate([from(item.node, { children })], signal);
      item.children.push(...(await this.#adopt(item, page?.nodes ?? [], signal)));
      item.more = page?.more ?? false;
    }
    await this.#findLinks(signal);
  }

  /**
   * @param {Item} item
   * @param {AbortSignal} signal
   */
  async parent(item, signal) {
    return (await this.#navigate([from(item.node, { parent: {} })], signal))[0]?.nodes[0];
  }

  /**
   * @param {Item | undefined} parent
   * @param {TreeNode[]} nodes
   * @param {AbortSignal} signal
   */
  async #adopt(parent, nodes, signal) {
    const above = parent?.node.depth ?? 0;
    // An edge is read from a document, since a deep node's string is clipped before it.
    const ranges = nodes.flatMap(({ document, start, depth }) =>
      document
        ? [
            {
              document: document.name,
              start: start + above,
              end: start + Math.min(depth, above + EDGE),
            },
          ]
        : [],
    );
    const moves = this.#target.linked ? nodes.map((node) => from(node, { suffix_link: {} })) : [];
    const [edges, links] = await Promise.all([
      extract(this.#target, ranges, signal),
      this.#navigate(moves, signal),
    ]);
    const items = nodes.map((node, at) => {
      const edge = edges[at] ?? new Uint8Array();
      const step = edge[0] ?? `end${node.document?.id}`;
      /** @type {Item} */
      const item = {
        node,
        parent,
        path: parent ? `${parent.path}.${step}` : "top",
        edge,
        children: [],
        more: !node.leaf && node.count !== "0",
        open: false,
        link: node.depth > 0 ? links[at]?.nodes[0] : undefined,
      };
      return item;
    });
    this.#items.push(...items);
    return items;
  }

  /**
   * Finds the items that links lead to. Handles cannot tell, as one node may have several.
   *
   * @param {AbortSignal} signal
   */
  async #findLinks(signal) {
    /** @type {Map<string, Item[]>} */
    const alike = new Map();
    for (const item of this.#items) {
      const key = likeness(item.node);
      alike.set(key, [...(alike.get(key) ?? []), item]);
    }
    const doubts = [];
    for (const item of this.#items) {
      if (item.link && !item.linked) {
        for (const other of alike.get(likeness(item.link)) ?? []) {
          if (item.link.leaf || item.link.depth <= CLIP) {
            item.linked = other;
          } else {
            doubts.push({
              item,
              other,
              path: from(item.link, { lca: { handle: other.node.handle } }),
            });
          }
        }
      }
    }
    const paths = doubts.map((doubt) => doubt.path);
    const ancestors = await this.#navigate(paths, signal);
    for (const [at, { item, other }] of doubts.entries()) {
      if (ancestors[at]?.nodes[0]?.depth === other.node.depth) {
        item.linked = other;
      }
    }
  }

  /**
   * @param {object[]} paths
   * @param {AbortSignal} signal
   */
  async #navigate(paths, signal) {
    /** @type {Arrival[]} */
    const arrivals = [];
    while (arrivals.length < paths.length) {
      const request = { index: this.#target.pinned, filter: this.#filter, clip: CLIP };
      const left = paths.slice(arrivals.length);
      arrivals.push(...(await call("Tree/Navigate", { ...request, paths: left }, signal)).arrivals);
    }
    return arrivals;
  }
}

/**
 * Returns the items that are shown, in pre-order.
 *
 * @param {Item} item
 * @returns {Item[]}
 */
export function visible(item) {
  return [item, ...(item.open ? item.children.flatMap(visible) : [])];
}

/**
 * @param {TreeNode} node
 * @param {object} move
 */
function from(node, move) {
  return { start: { handle: node.handle }, moves: [move] };
}

/**
 * Is equal for equal nodes, and only for those unless their strings are clipped.
 *
 * @param {TreeNode} node
 */
function likeness(node) {
  return node.leaf
    ? `${node.document?.id} at ${node.start}`
    : `${node.depth} ${node.count} ${received(node.string)}`;
}
