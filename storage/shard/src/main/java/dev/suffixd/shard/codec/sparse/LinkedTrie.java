package dev.suffixd.shard.codec.sparse;

import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.succinct.PackedArray;
import dev.suffixd.succinct.RankedBits;
import java.io.IOException;

/**
 * The compacted trie of one side's strings, with rank intervals and typed suffix links (Kolpakov,
 * Kucherov and Starikovskaya, II and III-B). That of the right side is the sparse suffix tree.
 *
 * <p>A node's link leads to the longest proper suffix of its string that the trie spells, often in
 * the middle of an edge. Its type is the number of symbols dropped, from 1 to r.
 *
 * <p>A string ends at its first terminator. No pattern has one, so an edge that starts with one is
 * left out, and its leaf shows only in the intervals above it. Space: O(n / r) words.
 *
 * @param nodes numbered as the edges that lead to them, and the root last
 * @param symbols each edge's first code; a node's edges lie together, in order
 * @param inner for each edge, whether it leads to a node and not to a leaf
 * @param leaves the boundary of each rank, which also gives the edges their labels
 */
record LinkedTrie(
    Side side, Nodes nodes, PackedArray symbols, RankedBits inner, PackedArray leaves) {
  private static final String NODES = ".nodes";
  private static final String SYMBOLS = ".symbols";
  private static final String INNER = ".inner";
  private static final String LEAVES = ".leaves";

  static LinkedTrie open(Side side, Sections in) {
    return new LinkedTrie(
        side,
        new Nodes(in.section(side.name() + NODES)),
        PackedArray.open(in.section(side.name() + SYMBOLS)),
        RankedBits.open(in.section(side.name() + INNER)),
        PackedArray.open(in.section(side.name() + LEAVES)));
  }

  void write(SectionWriter out) throws IOException {
    out.add(side.name() + NODES, nodes.segment());
    out.add(side.name() + SYMBOLS, symbols.segment());
    out.add(side.name() + INNER, inner.segment());
    out.add(side.name() + LEAVES, leaves.segment());
  }

  int root() {
    return nodes.count() - 1;
  }

  int depth(int node) {
    return (int) nodes.get(node, Nodes.DEPTH);
  }

  int start(int node) {
    return (int) nodes.get(node, Nodes.START);
  }

  int end(int node) {
    return (int) nodes.get(node, Nodes.END);
  }

  /** Returns the closest node at or above the target of a node's link. */
  int link(int node) {
    return (int) nodes.get(node, Nodes.LINK);
  }

  /** Returns the type of a node's link. The root's leads to itself, and drops one symbol. */
  int type(int node) {
    return (int) nodes.get(node, Nodes.TYPE) + 1;
  }

  long firstEdge(int node) {
    return nodes.get(node, Nodes.EDGES);
  }

  /** Returns the edge after a node's last. */
  long endEdge(int node) {
    return firstEdge(node) + nodes.get(node, Nodes.DEGREE);
  }

  /** Returns a node's edge that starts with a code, or -1. O(log σ). */
  long edge(int node, int code) {
    long low = firstEdge(node);
    for (long high = endEdge(node); low < high; ) {
      long middle = (low + high) >>> 1;
      long found = symbols.get(middle);
      if (found == code) {
        return middle;
      } else if (found < code) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return -1;
  }

  /** Returns the rank of the leaf at a node's edge, by counting back from the next interval. */
  int leaf(int node, long edge) {
    long sibling = inner.rank(edge);
    long end = endEdge(node);
    return (int)
        (sibling == inner.rank(end)
            ? end(node) - (end - edge)
            : start((int) sibling) - (inner.select(sibling) - edge));
  }

  /** Returns the position of the first symbol of a rank's string. */
  int origin(int rank) {
    return side.origin((int) leaves.get(rank));
  }
}
