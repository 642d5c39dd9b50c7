package dev.suffixd.engine.tree;

/**
 * A node as a walk or a path meets it.
 *
 * @param first the leaves of the walk before it
 * @param level how many of the walk's nodes are above it
 * @param place where one occurrence starts
 */
record Visit(long first, long count, int depth, int level, long place) {
  boolean isLeaf() {
    return count == 1 && depth > 0;
  }

  long end() {
    return first + count;
  }
}
