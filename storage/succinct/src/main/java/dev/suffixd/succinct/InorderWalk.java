package dev.suffixd.succinct;

import static dev.suffixd.succinct.CommonAncestors.NONE;

import java.lang.foreign.Arena;
import java.util.function.IntUnaryOperator;

/** Checks that parents make a tree, and gives the walk that {@link CommonAncestors} stores. */
final class InorderWalk {
  private final IntUnaryOperator parents;
  private final Work work;

  /** Each is a node plus 1, or 0 for none. */
  private final PackedArray.Builder firstChildren;

  private final PackedArray.Builder nextSiblings;
  private int root = NONE;
  private long length;
  private int height;

  /** Takes the places of the walk, in order. */
  interface Visitor {
    void visit(long place, int node, int depth);
  }

  InorderWalk(int nodes, IntUnaryOperator parents, Arena arena, Work work) {
    this.parents = parents;
    this.work = work;
    this.firstChildren = PackedArray.builder(nodes, nodes, arena);
    this.nextSiblings = PackedArray.builder(nodes, nodes, arena);
    for (int node = nodes - 1; node >= 0; node--) {
      link(node, parents.applyAsInt(node), nodes);
      work.did(1);
    }
    if (root == NONE) {
      throw new IllegalArgumentException("the tree has no root: no node has the parent " + NONE);
    }
    int reached =
        forEach((place, _, depth) -> {
          length = place + 1;
          height = Math.max(height, depth);
        });
    if (reached != nodes) {
      throw new IllegalArgumentException(
          "the parents have a cycle: %d of the %d nodes are not below the root"
              .formatted(nodes - reached, nodes));
    }
  }

  private void link(int node, int parent, int nodes) {
    if (parent < NONE || parent >= nodes) {
      throw new IllegalArgumentException(
          "node %d has the parent %d, which is not one of the %d nodes"
              .formatted(node, parent, nodes));
    } else if (parent != NONE) {
      nextSiblings.set(node, firstChildren.get(parent));
      firstChildren.set(parent, node + 1L);
    } else if (root == NONE) {
      root = node;
    } else {
      throw new IllegalArgumentException(
          "the tree has more than one root: nodes %d and %d".formatted(node, root));
    }
  }

  /** Returns the number of places. */
  long length() {
    return length;
  }

  /** Returns the greatest depth. */
  int height() {
    return height;
  }

  /** Walks the tree, and returns the number of nodes that it met. */
  int forEach(Visitor visitor) {
    long place = 0;
    int depth = 0;
    int node = root;
    for (int reached = 1; ; reached++) {
      work.did(1);
      int child = (int) firstChildren.get(node) - 1;
      if (child == NONE || nextSiblings.get(child) == 0) {
        visitor.visit(place++, node, depth);
      }
      if (child != NONE) {
        node = child;
        depth++;
        continue;
      }
      for (; depth > 0 && nextSiblings.get(node) == 0; depth--) {
        node = parents.applyAsInt(node);
      }
      if (depth == 0) {
        return reached;
      }
      visitor.visit(place++, parents.applyAsInt(node), depth - 1);
      node = (int) nextSiblings.get(node) - 1;
    }
  }
}
