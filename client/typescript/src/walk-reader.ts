import { promised } from "./errors.js";
import type { WalkResponse } from "./generated/suffixd/v1/tree.js";
import { Node, type OwningTree } from "./node.js";
import { fromWire } from "./symbols.js";

/**
 * Returns a decoder for the responses of one call. It remembers the documents' names, because the
 * server sends each name only once.
 * @internal
 */
export function nodeReader(
  treeAt: (version: number) => OwningTree,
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
