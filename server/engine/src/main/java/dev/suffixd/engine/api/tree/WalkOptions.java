package dev.suffixd.engine.api.tree;

/**
 * Which nodes of a subtree to give, in which order, and what with each.
 *
 * @param order their order
 * @param minCount the fewest leaves below a node
 * @param minDepth the shortest string
 * @param maxDepth the longest string
 * @param clip the most symbols of each string
 * @param handles whether to give handles
 */
public record WalkOptions(
    WalkOrder order, long minCount, long minDepth, long maxDepth, long clip, boolean handles) {
  /** Returns the options for all nodes, with no strings and no handles. */
  public static WalkOptions in(WalkOrder order) {
    return new WalkOptions(order, 0, 0, Long.MAX_VALUE, 0, false);
  }
}
