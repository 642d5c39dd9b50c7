package dev.suffixd.succinct;

/**
 * The {@link RangeSplitter} of a {@link WaveletTree}. A symbol gets one run for each block.
 *
 * <p>Time: a few ranks for each node that the range reaches, and a move of each value in the nodes
 * where the range has more than one digit.
 */
final class TreeSplitter implements RangeSplitter {
  private final BlockTrees trees;
  private final Digits digits;
  private final int[] values;
  private final int[] spare;
  private final int[] next = new int[4];
  private final Runs runs;

  TreeSplitter(BlockTrees trees, Digits digits, int[] values, Runs runs) {
    this.trees = trees;
    this.digits = digits;
    this.values = values;
    this.spare = new int[values.length];
    this.runs = runs;
  }

  @Override
  public void split(int position, int at, int count) {
    while (count > 0) {
      int block = position >>> trees.blockShift;
      int part = (int) Math.min(count, ((block + 1L) << trees.blockShift) - position);
      descend(block, position, at, part);
      position += part;
      at += part;
      count -= part;
    }
  }

  private void descend(int node, long position, int at, int count) {
    long first = digits.digitAndRank(position);
    int firstDigit = (int) first & 3;
    if (count == 1 || digits.rank(position + count, firstDigit) - (first >>> 2) == count) {
      follow(node, firstDigit, first >>> 2, at, count);
      return;
    }
    int arity = 1 << trees.bits;
    long[] ranks = new long[4];
    int[] counts = new int[4];
    for (int digit = 0, start = at; digit < arity; start += counts[digit++]) {
      ranks[digit] = digits.rank(position, digit);
      counts[digit] = (int) (digits.rank(position + count, digit) - ranks[digit]);
      next[digit] = start;
    }
    digits.distribute(position, count, values, at, spare, next);
    System.arraycopy(spare, at, values, at, count);
    for (int digit = 0; digit < arity; at += counts[digit++]) {
      if (counts[digit] > 0) {
        follow(node, digit, ranks[digit], at, counts[digit]);
      }
    }
  }

  private void follow(int node, int digit, long rank, int at, int count) {
    long edge = trees.edge(node, digit);
    long below = BlockTrees.shift(edge) + rank;
    if (BlockTrees.continues(edge) == 0) {
      runs.add(BlockTrees.symbol(edge), (int) below, at, count);
    } else {
      descend(BlockTrees.child(node, edge), below, at, count);
    }
  }
}
