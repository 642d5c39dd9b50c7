package dev.suffixd.shard.codec.sparse;

import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.Workspace;
import java.lang.foreign.Arena;
import java.util.stream.IntStream;

/**
 * Sets a trie's typed suffix links.
 *
 * <p>A node's link is of no smaller type than its parent's (Lemma 3 of Kolpakov, Kucherov and
 * Starikovskaya). So it is what a {@link Descent} on the node's own string finds first, starting
 * with the parent's link. That only follows links of shallower nodes, and so the nodes are taken by
 * depth. The paper's section IV makes r passes over the text instead, whatever the types are.
 */
final class SuffixLinks {
  private SuffixLinks() {}

  static void set(LinkedTrie trie, PackedText text, BatchedMonitor progress) {
    Nodes nodes = trie.nodes();
    nodes.set(trie.root(), Nodes.LINK, trie.root());
    try (Workspace workspace = new Workspace()) {
      Ints order = byDepth(trie, workspace, progress);
      Ints parents = parents(trie, workspace, progress);
      Descent descent = new Descent(trie, new Fingerprints(text, workspace, progress), progress);
      for (int i = 1; i < nodes.count(); i++) {
        int node = order.get(i);
        descent.begin(trie.origin(trie.start(node)), trie.depth(node), parents.get(node));
        do {
          descent.followLink();
        } while (!descent.descend());
        nodes.set(node, Nodes.LINK, descent.node());
        nodes.set(node, Nodes.TYPE, descent.dropped() - 1L);
      }
    }
  }

  private static Ints byDepth(LinkedTrie trie, Arena arena, BatchedMonitor progress) {
    int count = trie.nodes().count();
    int deepest = IntStream.range(0, count).map(trie::depth).max().orElseThrow();
    int bits = RadixSort.digitBits(count);
    int digits = Math.ceilDiv(PackedText.bitsFor(deepest + 1L), bits);
    return RadixSort.order(
        count,
        digits,
        bits,
        (node, place) -> trie.depth(node) >>> (bits * (digits - 1 - place)) & ~(-1 << bits),
        arena,
        progress);
  }

  private static Ints parents(LinkedTrie trie, Arena arena, BatchedMonitor progress) {
    Ints parents = Ints.allocate(trie.nodes().count(), arena);
    for (int node = 0; node < parents.length(); node++) {
      int end = (int) trie.inner().rank(trie.endEdge(node));
      for (int child = (int) trie.inner().rank(trie.firstEdge(node)); child < end; child++) {
        parents.set(child, node);
      }
      progress.add(1);
    }
    return parents;
  }
}
