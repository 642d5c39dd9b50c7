package dev.suffixd.shard.codec.sparse;

import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.index.RowRange;
import java.util.Objects;

/**
 * Finds the suffixes of a string that a {@link LinkedTrie} spells, longest first, in one pass
 * (Algorithm 1 of Kolpakov, Kucherov and Starikovskaya). On the right side that is RightSearch; on
 * the left, where the string is read backward, it is LeftSearch.
 *
 * <p>It follows the current suffix down as far as it can, and then takes the link of the last node
 * passed. A link of type i shows that the i − 1 suffixes between are not in the trie.
 */
final class Descent {
  private final LinkedTrie trie;
  private final Side side;
  private final Probe probe;
  private final BatchedMonitor progress;
  private int origin;
  private int length;
  private int dropped;
  private int node;

  /** The symbols of the current suffix that a link has shown to be in the trie. */
  private int known;

  private int start;
  private int end;

  Descent(LinkedTrie trie, Probe probe, BatchedMonitor progress) {
    this.trie = trie;
    this.side = trie.side();
    this.probe = probe;
    this.progress = progress;
  }

  /** Starts on the string that is read from an index of the probe, at a node that is its prefix. */
  void begin(int origin, int length, int node) {
    this.origin = origin;
    this.length = length;
    this.node = node;
    this.dropped = 0;
    this.known = 0;
  }

  /** Goes down, and tells whether the trie spells all of the current suffix. */
  boolean descend() {
    int wanted = length - dropped;
    int suffix = origin + side.step() * dropped;
    for (int depth = trie.depth(node); depth != wanted; ) {
      progress.add(1);
      long edge = trie.edge(node, probe.code(suffix + side.step() * depth));
      if (edge < 0) {
        return false;
      }
      int child = trie.inner().get(edge) ? (int) trie.inner().rank(edge) : -1;
      int below = child < 0 ? Integer.MAX_VALUE : trie.depth(child);
      Objects.checkIndex(depth, Math.min(below, wanted)); // A damaged trie must not loop.
      start = child < 0 ? trie.leaf(node, edge) : trie.start(child);
      int from = Math.max(depth + 1, known);
      int to = Math.min(below, wanted);
      if (from < to
          && !probe.occursAt(
              side.lowest(suffix, from, to),
              to - from,
              side.lowest(trie.origin(start), from, to))) {
        return false;
      }
      if (below > wanted) {
        end = child < 0 ? start + 1 : trie.end(child);
        return true;
      }
      node = child;
      depth = below;
    }
    start = trie.start(node);
    end = trie.end(node);
    return true;
  }

  /** Moves on to the next suffix that the trie can spell. */
  void followLink() {
    int type = trie.type(node);
    known = trie.depth(node) - type;
    dropped += type;
    node = trie.link(node);
  }

  /** Returns the symbols before the current suffix. */
  int dropped() {
    return dropped;
  }

  /** Returns the last node passed. */
  int node() {
    return node;
  }

  /**
   * Returns the ranks of the strings that start with the suffix just found, as a {@link RowRange}.
   */
  long ranks() {
    return RowRange.of(start, end);
  }
}
