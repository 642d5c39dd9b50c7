package dev.suffixd.succinct;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import java.util.function.LongToIntFunction;

/**
 * Lowest common ancestors in a static tree, in O(1) (Fischer 3.3.1, 3.7.1). The nodes are 0 to n -
 * 1, numbered as the caller likes.
 *
 * <p>An <em>inorder walk</em> lists a node between each two of its children, and a node with fewer
 * than two once, before its child if any. Between any places of two nodes, the walk's shallowest
 * node is their lowest common ancestor, so one {@link RangeMinima} query on the depths finds it.
 * The walk has n places for a binary tree, where an Euler tour has 2n - 1, and never more.
 *
 * <p>Space: for a walk of m places, m (log n + log height + 3) + n log m bits. Format, after a tag
 * and the size: n and m (8 bytes each); {@link PackedArray}s of the walk's nodes (the paper's I),
 * their depths (H) and a place of each node (R); the range minima.
 */
public final class CommonAncestors {
  /** The parent of the root. */
  public static final int NONE = -1;

  private static final String TAG = "TREELCA1";

  private final MemorySegment segment;
  private final int nodes;
  private final PackedArray walk;
  private final PackedArray depths;
  private final PackedArray places;
  private final Minima shallowest;

  private CommonAncestors(Parts in) {
    this.segment = in.segment();
    this.nodes = (int) in.number(Integer.MAX_VALUE);
    long length = in.number(2L * nodes);
    this.walk = in.array(length);
    this.depths = in.array(length);
    this.places = in.array(nodes);
    this.shallowest = in.minima(length, rest -> RangeMinima.open(rest, ints(depths)));
  }

  /**
   * Reads the structure that starts {@code segment}.
   *
   * @throws IllegalArgumentException if the segment holds something else, or only a part
   */
  public static CommonAncestors open(MemorySegment segment) {
    return new CommonAncestors(Parts.open(segment, TAG, CommonAncestors.class));
  }

  /**
   * Builds the structure in linear time, in twice its space and 2n log n bits. Nothing recurses, so
   * the tree may have any height.
   *
   * @param parents gives each node's parent, and {@link #NONE} for the root; only the build uses it
   * @param worked receives the number of steps done, and may stop the build by throwing
   * @throws IllegalArgumentException if the parents do not make one tree
   */
  public static CommonAncestors build(
      int nodes, IntUnaryOperator parents, Arena arena, LongConsumer worked) {
    Bounds.size("nodes", nodes, Integer.MAX_VALUE);
    try (Parts.Writer out = new Parts.Writer()) {
      InorderWalk tree = new InorderWalk(nodes, parents, out.scratch(), new Work(worked));
      out.number(nodes);
      out.number(tree.length());
      PackedArray.Builder walk = out.array(tree.length(), nodes - 1);
      PackedArray.Builder depths = out.array(tree.length(), tree.height());
      PackedArray.Builder places = out.array(nodes, tree.length() - 1);
      tree.forEach((place, node, depth) -> {
        walk.set(place, node);
        depths.set(place, depth);
        places.set(node, place);
      });
      out.add(
          RangeMinima.build(tree.length(), ints(depths.build()), false, out.scratch(), worked)
              .segment());
      return open(out.join(TAG, arena));
    }
  }

  private static LongToIntFunction ints(PackedArray array) {
    return index -> (int) array.get(index);
  }

  /** Returns the number of nodes. */
  public int nodes() {
    return nodes;
  }

  /** Returns the deepest node that has both below it, or is one and has the other. O(1). */
  public int lca(int a, int b) {
    long first = place(a);
    long second = place(b);
    long place = shallowest.leftmost(Math.min(first, second), Math.max(first, second) + 1);
    return (int) Bounds.answer(walk.get(place), 0, nodes);
  }

  /** Returns the edges between a node and the root. O(1). */
  public int depth(int node) {
    return (int) depths.get(place(node));
  }

  /** Returns the bytes that {@link #open} reads. */
  public MemorySegment segment() {
    return segment;
  }

  private long place(int node) {
    if (node < 0 || node >= nodes) {
      throw new IndexOutOfBoundsException(node + " is not one of the " + nodes + " nodes");
    }
    return places.get(node);
  }
}
