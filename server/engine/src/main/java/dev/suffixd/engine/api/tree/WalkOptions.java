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
    WalkOrder order, long minCount, long minDepth, long maxDepth, long clip, boolean handles) {}
