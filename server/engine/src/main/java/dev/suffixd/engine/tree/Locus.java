package dev.suffixd.engine.tree;

import dev.suffixd.engine.cursor.NodeString;
import dev.suffixd.engine.text.VersionPositions;
import dev.suffixd.shard.index.RowRange;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A node of a version's tree.
 *
 * @param parts for each shard, what it has of the node, or null
 * @param depth 0 only for the root
 * @param count the leaves below it
 */
record Locus(@Nullable Part[] parts, int depth, long count) {
  static Locus of(@Nullable Part[] parts, int depth) {
    long count = 0;
    for (Part part : parts) {
      count += part == null ? 0 : part.count();
    }
    return new Locus(parts, depth, count);
  }

  boolean isRoot() {
    return depth == 0;
  }

  boolean isLeaf() {
    return count == 1 && depth > 0;
  }

  boolean has(int shard) {
    return parts[shard] != null;
  }

  Part part(int shard) {
    return Objects.requireNonNull(parts[shard]);
  }

  /** Returns the shards that have a part. */
  int[] shards() {
    return IntStream.range(0, parts.length).filter(this::has).toArray();
  }

  /** Returns the first of them. */
  int home() {
    int shard = 0;
    while (!has(shard)) {
      shard++;
    }
    return shard;
  }

  /** Returns the first shard that has a part of both, or -1. */
  int shardWith(Locus other) {
    return IntStream.of(shards()).filter(other::has).findFirst().orElse(-1);
  }

  /** Returns the string that identifies the node, given where one occurrence starts. */
  NodeString name(long place) {
    boolean exact = !isRoot() && part(home()).branchesAt(depth);
    return new NodeString(
        VersionPositions.shard(place),
        VersionPositions.position(place),
        depth,
        isLeaf(),
        exact ? part(home()).rows() : RowRange.EMPTY);
  }

  /** Tells whether both are the same node. */
  boolean is(Locus other) {
    return depth == other.depth && Arrays.equals(parts, other.parts);
  }
}
