package dev.suffixd.engine.next;

import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Bisection;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.read.LiveRowMask;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The prefix's rows are sorted by what follows it. Halving them until both ends of a part agree
 * finds k symbols among n rows with O(k log(n / k)) reads.
 */
final class RowFollowers implements Followers {
  private static final int BATCH = 1 << 10;

  private final StepContext context;
  private final Scope scope;
  private final SuffixArray array;
  private final int depth;
  private final long rows;
  private @Nullable LiveRowMask mask;

  RowFollowers(StepContext context, Scope scope, byte[] prefix) {
    Alphabet alphabet = context.live().shard().format().alphabet();
    this.context = context;
    this.scope = scope;
    this.array = context.suffixArray();
    this.depth = prefix.length / alphabet.width();
    this.rows =
        depth == 0
            ? RowRange.of(0, array.length())
            : array.find(Patterns.of(List.of(prefix), alphabet), context.monitor())[0];
  }

  @Override
  public boolean haveSymbol() {
    int end = RowRange.end(rows);
    for (int from = firstWith(0), size = 1; from < end; size = Math.min(2 * size, BATCH)) {
      size = Math.min(size, end - from);
      mask = scope.mask(context.live().shard(), size, context.monitor());
      if (inScope(from, mask == null ? from + size : end) > 0) {
        return true;
      }
      from = mask == null ? from + size : end;
    }
    return false;
  }

  @Override
  public void count(long from, Tally tally) {
    int first = firstWith(from);
    int last = RowRange.end(rows) - 1;
    if (first <= last) {
      mask = scope.mask(context.live().shard(), last + 1L - first, context.monitor());
      long symbol = array.symbol(first, depth);
      split(first, symbol, last, array.symbol(last, depth), tally);
      tally.add(array.symbol(last, depth), inScope(last, last + 1));
    }
  }

  /**
   * Counts the rows {@code [from, to)}, given the symbols of the rows {@code from} and {@code to}.
   */
  private void split(int from, long low, int to, long high, Tally tally) {
    if (low >= tally.rest() || (mask != null && inScope(from, to) == 0)) {
      return;
    }
    if (low == high || to - from == 1) {
      tally.add(low, inScope(from, to));
      return;
    }
    int middle = (from + to) >>> 1;
    long symbol = array.symbol(middle, depth);
    context.monitor().worked(1);
    split(from, low, middle, symbol, tally);
    split(middle, symbol, to, high, tally);
  }

  /** Returns the first row that is followed by at least a symbol. */
  private int firstWith(long symbol) {
    int low = RowRange.start(rows);
    int high = RowRange.end(rows);
    if (symbol == SuffixArray.END || low >= high || array.symbol(low, depth) >= symbol) {
      return low;
    }
    return Bisection.first(low, high, row -> array.symbol(row, depth) >= symbol);
  }

  private int inScope(int from, int to) {
    if (mask != null) {
      return mask.count(RowRange.of(from, to));
    }
    if (scope.documents().isAll()) {
      return to - from;
    }
    int count = 0;
    for (int size; from < to; from += size) {
      size = Math.min(BATCH, to - from);
      int[] positions = IntStream.range(from, from + size).toArray();
      array.positions(positions, size);
      context.monitor().worked(size);
      for (int position : positions) {
        count += scope.documents().contains(context.documents().at(position)) ? 1 : 0;
      }
    }
    return count;
  }
}
