package dev.suffixd.succinct;

import java.util.Arrays;

/**
 * The binary or 4-ary Huffman tree of some frequencies. The root is node 0, a node comes after its
 * parent, and an <em>edge</em> is arity × node + digit.
 */
final class HuffmanShape {
  /** For each edge, the node that it leads to, or {@code ~symbol}. */
  final int[] targets;

  /** For each edge, how many symbols take it. */
  final int[] weights;

  /**
   * For each symbol, its digits from the lowest bits up and then a 1, or 0 if it does not occur.
   */
  final long[] codes;

  private final int bits;

  /** Takes the bits of a digit, 1 or 2. */
  HuffmanShape(int[] frequencies, int bits) {
    this.bits = bits;
    long[] leaves = new long[frequencies.length];
    int count = 0;
    for (int symbol = 0; symbol < frequencies.length; symbol++) {
      if (frequencies[symbol] > 0) {
        leaves[count++] = (long) frequencies[symbol] << 32 | symbol;
      }
    }
    Arrays.sort(leaves, 0, count);
    int nodes = Math.max(1, Math.ceilDiv(count - 1, (1 << bits) - 1));
    targets = new int[nodes << bits];
    weights = new int[nodes << bits];
    codes = new long[frequencies.length];
    Arrays.fill(targets, ~0);
    merge(Arrays.copyOf(leaves, count));
    assignCodes();
  }

  /** Makes the nodes from the last to the root. Only the first one made may have unused digits. */
  private void merge(long[] leaves) {
    int arity = 1 << bits;
    int leaf = 0;
    int waiting = nodes() - 1;
    int take = leaves.length - (nodes() - 1) * (arity - 1);
    for (int node = nodes() - 1; node >= 0; node--, take = arity) {
      for (int edge = node << bits; edge < (node << bits) + take; edge++) {
        if (waiting == node || (leaf < leaves.length && leaves[leaf] >>> 32 <= weight(waiting))) {
          weights[edge] = (int) (leaves[leaf] >>> 32);
          targets[edge] = ~(int) leaves[leaf++];
        } else {
          weights[edge] = weight(waiting);
          targets[edge] = waiting--;
        }
      }
    }
  }

  private void assignCodes() {
    long[] paths = new long[nodes()];
    paths[0] = 1;
    for (int edge = 0; edge < targets.length; edge++) {
      long above = paths[edge >>> bits];
      long end = Long.highestOneBit(above);
      long path = (above - end) + end * (edge & ((1 << bits) - 1)) + (end << bits);
      if (targets[edge] >= 0) {
        paths[targets[edge]] = path;
      } else if (weights[edge] > 0) {
        codes[~targets[edge]] = path;
      }
    }
  }

  int nodes() {
    return targets.length >>> bits;
  }

  /** Returns the number of digits in a node. */
  int weight(int node) {
    int sum = 0;
    for (int edge = node << bits; edge < (node + 1) << bits; edge++) {
      sum += weights[edge];
    }
    return sum;
  }

  /** Returns the number of digits in all nodes. */
  long digits() {
    return Arrays.stream(weights).asLongStream().sum();
  }
}
