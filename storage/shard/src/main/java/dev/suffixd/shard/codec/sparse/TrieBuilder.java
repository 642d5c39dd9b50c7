package dev.suffixd.shard.codec.sparse;

import dev.suffixd.shard.esa.LongStack;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.PackedArray;
import dev.suffixd.succinct.RankedBits;
import java.lang.foreign.Arena;
import org.jspecify.annotations.Nullable;

/** Builds a {@link LinkedTrie} from its sorted strings, bottom-up and without recursion. */
final class TrieBuilder {
  /** The values that a node has on the stack while it waits for its parent. */
  private static final int WAITING = 3;

  private final Boundaries strings;
  private final PackedArray leaves;
  private final Ints common;
  private final LongStack open;
  private final LongStack waiting;
  private @Nullable Output out;
  private int nodes;
  private long edges;
  private int deepest;

  private record Output(Nodes nodes, PackedArray.Builder symbols, RankedBits.Builder inner) {}

  private TrieBuilder(Boundaries strings, PackedArray leaves, Arena workspace) {
    this.strings = strings;
    this.leaves = leaves;
    this.common = strings.commonPrefixes(leaves, workspace);
    this.open = new LongStack(workspace);
    this.waiting = new LongStack(workspace);
  }

  /** Returns the trie of strings whose boundaries are in order in {@code leaves}. */
  static LinkedTrie build(Boundaries strings, PackedArray leaves, PackedText text, Arena arena) {
    LinkedTrie trie;
    try (Workspace workspace = new Workspace()) {
      trie = new TrieBuilder(strings, leaves, workspace).shape(arena);
    }
    SuffixLinks.set(trie, text, strings.progress());
    return trie;
  }

  /** Goes over the nodes twice: to measure them, and to write them. */
  private LinkedTrie shape(Arena arena) {
    traverse();
    int ranks = strings.count();
    int codes = strings.codes();
    long[] largest = {deepest, ranks, ranks, edges, codes, nodes, strings.side().blockSize() - 1};
    Output written =
        new Output(
            Nodes.allocate(nodes, largest, arena),
            PackedArray.builder(edges, codes - 1L, arena),
            RankedBits.builder(edges, arena));
    out = written;
    traverse();
    return new LinkedTrie(
        strings.side(),
        written.nodes(),
        written.symbols().build(),
        written.inner().build(),
        leaves);
  }

  private void traverse() {
    nodes = 0;
    edges = 0;
    open.push(pair(0, 0));
    for (int rank = 1; rank <= strings.count(); rank++) {
      int depth = rank < strings.count() ? common.get(rank) : -1;
      int start = rank - 1;
      while (openDepth() > depth) {
        long node = open.pop();
        start = low(node);
        close(high(node), start, rank);
      }
      if (openDepth() < depth) {
        open.push(pair(depth, start));
      }
    }
    number(0);
    waiting.truncate(0);
  }

  private int openDepth() {
    return open.size() == 0 ? -1 : high(open.get(open.size() - 1));
  }

  /**
   * Finishes a node: adds its edges and numbers its children. The node then waits on the stack for
   * its own number.
   */
  private void close(int depth, int start, int end) {
    long children = waiting.size();
    while (children > 0 && high(waiting.get(children - WAITING)) >= start) {
      children -= WAITING;
    }
    long firstEdge = edges;
    long child = children;
    for (int rank = start; rank < end; strings.progress().add(1)) {
      boolean inner = child < waiting.size() && high(waiting.get(child)) == rank;
      int code = strings.side().code(strings.text(), (int) leaves.get(rank), depth);
      if (code != 0) {
        addEdge(code, inner);
      }
      if (inner) {
        number(child);
        rank = low(waiting.get(child));
        child += WAITING;
      } else {
        rank++;
      }
    }
    deepest = Math.max(deepest, depth);
    waiting.truncate(children);
    waiting.push(pair(start, end));
    waiting.push(pair(depth, (int) (edges - firstEdge)));
    waiting.push(firstEdge);
  }

  private void addEdge(int code, boolean inner) {
    if (out != null) {
      out.symbols().set(edges, code);
      if (inner) {
        out.inner().set(edges);
      }
    }
    edges++;
  }

  /** Gives the next number to the node that waits at an index of the stack. */
  private void number(long at) {
    if (out != null) {
      out.nodes().set(nodes, Nodes.START, high(waiting.get(at)));
      out.nodes().set(nodes, Nodes.END, low(waiting.get(at)));
      out.nodes().set(nodes, Nodes.DEPTH, high(waiting.get(at + 1)));
      out.nodes().set(nodes, Nodes.DEGREE, low(waiting.get(at + 1)));
      out.nodes().set(nodes, Nodes.EDGES, waiting.get(at + 2));
    }
    nodes++;
  }

  private static long pair(int high, int low) {
    return (long) high << 32 | low;
  }

  private static int high(long pair) {
    return (int) (pair >>> 32);
  }

  private static int low(long pair) {
    return (int) pair;
  }
}
