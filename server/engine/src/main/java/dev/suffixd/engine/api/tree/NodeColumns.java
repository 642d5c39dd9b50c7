package dev.suffixd.engine.api.tree;

import dev.suffixd.engine.Document;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Nodes stored by column: element i of each column belongs to node i. See {@link Node}. A column
 * that was not asked for is empty.
 *
 * @param documents those that no earlier page of the stream referred to
 * @param levels how many of the walk's nodes are above it
 * @param documentIds 0 for the root
 */
public record NodeColumns(
    List<Document> documents,
    int[] depths,
    long[] counts,
    int[] levels,
    long[] documentIds,
    int[] starts,
    List<byte[]> strings,
    List<byte[]> handles) {
  /** Concatenates the nodes of several parts. */
  public static NodeColumns join(List<NodeColumns> parts) {
    return new NodeColumns(
        items(parts, NodeColumns::documents),
        ints(parts, NodeColumns::depths),
        longs(parts, NodeColumns::counts),
        ints(parts, NodeColumns::levels),
        longs(parts, NodeColumns::documentIds),
        ints(parts, NodeColumns::starts),
        items(parts, NodeColumns::strings),
        items(parts, NodeColumns::handles));
  }

  private static <T> List<T> items(List<NodeColumns> parts, Function<NodeColumns, List<T>> column) {
    return parts.stream().map(column).flatMap(List::stream).toList();
  }

  private static int[] ints(List<NodeColumns> parts, Function<NodeColumns, int[]> column) {
    return parts.stream().map(column).flatMapToInt(Arrays::stream).toArray();
  }

  private static long[] longs(List<NodeColumns> parts, Function<NodeColumns, long[]> column) {
    return parts.stream().map(column).flatMapToLong(Arrays::stream).toArray();
  }

  /** Returns the number of nodes. */
  public int size() {
    return depths.length;
  }

  /** Tells whether a node is one suffix. */
  public boolean isLeaf(int node) {
    return counts[node] == 1 && depths[node] > 0;
  }
}
