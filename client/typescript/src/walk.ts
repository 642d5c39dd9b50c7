import type { Choice } from "./choices.js";
import { promised } from "./errors.js";
import type { WalkOrder, WalkRequest, WalkResponse } from "./generated/suffixd/v1/tree.js";
import { Node } from "./node.js";
import { CALL } from "./options.js";
import type { NodeRef } from "./paths.js";
import type { WindowOptions } from "./resuming.js";
import { fromWire } from "./symbols.js";
import type { SuffixTree } from "./tree.js";

export interface WalkOptions
  extends
    Omit<WindowOptions, "onProgress">,
    Partial<Pick<WalkRequest, "minCount" | "minDepth" | "maxDepth">> {
  /** The top of the subtree; the root by default. If it is no node, the stream is empty. */
  start?: NodeRef;
  /** `pre` by default. */
  order?: Choice<typeof WalkOrder>;
  /** Fetches each node's handle, which saves a call on the first move from it. */
  handles?: boolean;
}

/** The names of a walk's options, without its start. */
export const WALKING = [
  ...CALL,
  "limit",
  "cursor",
  "minCount",
  "minDepth",
  "maxDepth",
  "order",
  "handles",
] as const;

/** Returns what reads the responses of one call, which names each document only once. */
export function nodeReader(
  treeAt: (version: number) => SuffixTree,
): (response: WalkResponse) => Node[] {
  const names = new Map<number, string>();
  return (response) => {
    for (const { id, name } of response.documents) names.set(id, name);
    const tree = treeAt(response.version);
    return response.depths.map((depth, i) => {
      const facts = {
        depth,
        count: response.counts[i]!,
        leaf: response.leaves[i]!,
        string: fromWire(response.strings[i]),
        level: response.levels[i]!,
        occurrence:
          depth === 0
            ? undefined
            : {
                document: promised(names.get(response.documentIds[i]!), "a node's document"),
                position: response.starts[i]!,
              },
      };
      return new Node(tree, facts, response.handles[i]);
    });
  };
}
