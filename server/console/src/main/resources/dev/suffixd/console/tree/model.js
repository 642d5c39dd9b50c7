/** The part of a suffix tree that has been fetched. */
import { extract } from "../lib/documents.js";
import { received } from "../lib/symbols.js";
import { from, Moves } from "./moves.js";

/** @import { Filter, TreeNode } from "../lib/messages.js" */
/** @import { Content } from "../lib/symbols.js" */
/** @import { Target } from "../lib/target.js" */

/**
 * @typedef {object} Item
 * @property {TreeNode} node
 * @property {Item | undefined} parent
 * @property {string} step Names it among its siblings, by the first symbol of its edge.
 * @property {Content} edge The first symbols of the edge above it.
 * @property {Item[]} children The first ones, as far as they were fetched.
 * @property {Item[]} later Children past those, which lie on the way to a link's target.
 * @property {boolean} more Whether it has children that were not fetched.
 * @property {boolean} open
 * @property {boolean} [folded] Whether it is no node, but its parent's ends of documents as one row.
 * @property {TreeNode} [link] Where its suffix link leads.
 * @property {Item} [linked] The same node, once it has been fetched as part of this tree.
 */

export const PAGE = 12;
const EDGE = 32;
/** More ends of documents than this are folded. */
const MOST_ENDS = 3;
/** The most levels that are drawn to get to a link's target. */
const LONGEST_WAY = 200;

export class Tree {
  #target;
  #moves;
  /** @type {Item[]} */
  #items = [];
  /** @type {Item | undefined} */
  #top;
  /** How many levels the top is above the node where the tree started. */
  raised = 0;

  /**
   * @param {Target} target
   * @param {Filter} filter
   */
  constructor(target, filter) {
    this.#target = target;
    this.#moves = new Moves(target, filter);
  }

  get top() {
    return /** @type {Item} */ (this.#top);
  }

  /**
   * Makes the node that a NodeRef names, if there is one, the top of the tree.
   *
   * @param {object} start
   * @param {AbortSignal} signal
   */
  async start(start, signal) {
    const [arrival] = await this.#moves.navigate([{ start }], signal);
    [this.#top] = await this.#itemsOf(undefined, arrival?.nodes ?? [], signal);
    this.#items = this.#top ? [this.#top] : [];
    return this.#top;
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
      const last = item.children.at(-1);
      const limit = Math.min(Math.max(PAGE, wanted - item.children.length), 1000);
      const page = await this.#moves.children(item.node, last?.node, limit, signal);
      const ends = page.nodes.filter((node) => node.depth === item.node.depth);
      if (item.folded) {
        item.children.push(...(await this.#adopt(item, ends, signal)));
        item.more = item.children.length < Number(item.node.count);
      } else if (!last && ends.length > MOST_ENDS && Moves.canSkipEnds(item.node)) {
        await this.#fold(item, signal);
      } else {
        item.children.push(...(await this.#adopt(item, page.nodes, signal)));
        item.more = page.more;
      }
      item.later = item.later.filter((child) => !item.children.includes(child));
    }
    await this.#findLinks(signal);
  }

  /**
   * Gives an item one child for all its ends, and then its first child that is no end.
   *
   * @param {Item} item
   * @param {AbortSignal} signal
   */
  async #fold(item, signal) {
    const { ends, first } = await this.#moves.skipEnds(item.node, signal);
    const after = await this.#adopt(item, first ? [first] : [], signal);
    const fold = { ...blank({ ...item.node, count: ends }, item), step: "ends", folded: true };
    item.children.push(fold, ...after);
    item.more = first !== undefined && Number(ends) + Number(first.count) < Number(item.node.count);
  }

  /**
   * Makes the top's parent the top, if it has one.
   *
   * @param {AbortSignal} signal
   */
  async raise(signal) {
    const old = this.top;
    const node = await this.#moves.move(old.node, { parent: {} }, signal);
    const [top] = await this.#itemsOf(undefined, node ? [node] : [], signal);
    const [seen] = top ? await this.#itemsOf(top, [old.node], signal) : [];
    if (top && seen) {
      const holder = await this.#holderOf(top, old.node, signal);
      const twin = holder.children.findIndex((child) => child.step === seen.step);
      Object.assign(old, { parent: holder, edge: seen.edge, step: seen.step });
      if (twin < 0) {
        holder.later.push(old);
      } else {
        const [replaced] = holder.children.splice(twin, 1, old);
        this.#items = this.#items.filter((item) => item !== replaced);
      }
      top.open = holder.open = true;
      this.#items.push(top);
      this.#top = top;
      this.raised++;
      await this.#findLinks(signal);
    }
    return this.#top !== old;
  }

  /**
   * Fetches the nodes on the way to one, above the top if need be. Returns nothing if it is too far.
   *
   * @param {TreeNode} node
   * @param {AbortSignal} signal
   */
  async reach(node, signal) {
    const fork = await this.#moves.move(node, { lca: { handle: this.top.node.handle } }, signal);
    let levels = 0;
    while (this.top.node.leaf || this.top.node.depth > (fork?.depth ?? 0)) {
      if (++levels > LONGEST_WAY || !(await this.raise(signal))) {
        return undefined;
      }
    }
    let item = this.top;
    while (item.node.depth < node.depth || item.node.leaf !== node.leaf) {
      if (++levels > LONGEST_WAY) {
        return undefined;
      }
      const below = item.node.depth < node.depth && { ancestor: item.node.depth + 1 };
      const next = below && (await this.#moves.move(node, below, signal));
      item = await this.#attach(item, next || node, signal);
    }
    await this.#findLinks(signal);
    return item;
  }

  /**
   * Returns the item at a path, and fetches the nodes on the way that are missing.
   *
   * @param {string} path
   * @param {AbortSignal} signal
   */
  async find(path, signal) {
    let item = this.top;
    for (const step of path.split(".").slice(1)) {
      const known = childrenOf(item).find((child) => child.step === step);
      const symbol = !known && /^\d+$/.test(step);
      const node = symbol && (await this.#moves.child(item.node, Number(step), signal));
      if (!known && !node) {
        return undefined;
      }
      item = known ?? (await this.#attach(item, /** @type {TreeNode} */ (node), signal));
    }
    await this.#findLinks(signal);
    return item;
  }

  /**
   * Returns the item of one child, without fetching the children before it.
   *
   * @param {Item} parent
   * @param {TreeNode} node
   * @param {AbortSignal} signal
   */
  async #attach(parent, node, signal) {
    const holder = await this.#holderOf(parent, node, signal);
    const child = /** @type {Item} */ ((await this.#adopt(holder, [node], signal))[0]);
    if (!childrenOf(holder).includes(child)) {
      holder.later.push(child);
      holder.later.sort((a, b) => (a.edge[0] ?? -1) - (b.edge[0] ?? -1));
    }
    return child;
  }

  /**
   * Returns what a child is shown under: its parent, or the parent's folded ends.
   *
   * @param {Item} parent
   * @param {TreeNode} child
   * @param {AbortSignal} signal
   */
  async #holderOf(parent, child, signal) {
    if (child.depth > parent.node.depth) {
      return parent;
    }
    await this.fetch(parent, 1, signal);
    return parent.children.find((item) => item.folded) ?? parent;
  }

  /**
   * Returns the items of some children. One that the parent has already stays the same.
   *
   * @param {Item} parent
   * @param {TreeNode[]} nodes
   * @param {AbortSignal} signal
   */
  async #adopt(parent, nodes, signal) {
    const known = new Map(childrenOf(parent).map((child) => [child.step, child]));
    const items = await this.#itemsOf(parent, nodes, signal);
    this.#items.push(...items.filter((item) => !known.has(item.step)));
    return items.map((item) => known.get(item.step) ?? item);
  }

  /**
   * @param {Item | undefined} parent
   * @param {TreeNode[]} nodes
   * @param {AbortSignal} signal
   */
  async #itemsOf(parent, nodes, signal) {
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
      this.#moves.navigate(moves, signal),
    ]);
    return nodes.map((node, at) => {
      const edge = edges[at] ?? new Uint8Array();
      const step = String(edge[0] ?? `end${node.document?.id}`);
      const link = node.depth > 0 ? links[at]?.nodes[0] : undefined;
      return /** @type {Item} */ ({ ...blank(node, parent), edge, step, link });
    });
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
          if (item.link.leaf || item.link.depth <= Moves.CLIP) {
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
    const ancestors = await this.#moves.navigate(paths, signal);
    for (const [at, { item, other }] of doubts.entries()) {
      if (ancestors[at]?.nodes[0]?.depth === other.node.depth) {
        item.linked = other;
      }
    }
  }
}

/**
 * @param {TreeNode} node
 * @param {Item | undefined} parent
 * @returns {Item}
 */
function blank(node, parent) {
  const more = !node.leaf && node.count !== "0";
  const edge = new Uint8Array();
  return { node, parent, step: "", edge, children: [], later: [], more, open: false };
}

/** @param {Item} item */
export function childrenOf(item) {
  return [...item.children, ...item.later];
}

/**
 * Returns what names an item in an address.
 *
 * @param {Item} item
 * @returns {string}
 */
export function pathOf(item) {
  return item.parent ? `${pathOf(item.parent)}.${item.step}` : "top";
}

/**
 * Returns the items that are shown, in pre-order.
 *
 * @param {Item} item
 * @returns {Item[]}
 */
export function visible(item) {
  return [item, ...(item.open ? childrenOf(item).flatMap(visible) : [])];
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
