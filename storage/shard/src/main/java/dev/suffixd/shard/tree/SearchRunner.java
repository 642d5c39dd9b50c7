package dev.suffixd.shard.tree;

import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.index.SuffixArray;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs {@link Search searches} on a suffix array and, if they read one, an LCP array. */
public record SearchRunner(SuffixArray array, @Nullable LcpArray lcp) {
  /** Returns the answer of one search. */
  public long run(Search search) {
    while (search.wantedDepth != Search.FINISHED) {
      search.resume(
          search.wantedDepth == Search.VALUE
              ? Objects.requireNonNull(lcp).get(search.wantedRow)
              : array.symbol(search.wantedRow, search.wantedDepth));
    }
    return search.answer;
  }

  /**
   * Runs {@code count} searches and returns their answers. Each round makes one read for every
   * unfinished search.
   */
  public long[] run(int count, IntFunction<Search> start) {
    Search[] searches = new Search[count];
    Arrays.setAll(searches, start);
    Search[] active = searches.clone();
    int[] rows = new int[count];
    int[] depths = new int[count];
    for (int left = unfinished(active, count); left > 0; left = unfinished(active, left)) {
      if (left == 1) {
        run(active[0]);
      } else {
        readValues(active, left, rows, depths);
        readSymbols(active, left, rows, depths);
      }
    }
    long[] answers = new long[count];
    Arrays.setAll(answers, i -> searches[i].answer);
    return answers;
  }

  private static int unfinished(Search[] searches, int count) {
    int left = 0;
    for (int i = 0; i < count; i++) {
      searches[left] = searches[i];
      left += searches[i].wantedDepth == Search.FINISHED ? 0 : 1;
    }
    return left;
  }

  private void readValues(Search[] searches, int count, int[] rows, int[] askers) {
    int asked = 0;
    for (int i = 0; i < count; i++) {
      rows[asked] = searches[i].wantedRow;
      askers[asked] = i;
      asked += searches[i].wantedDepth == Search.VALUE ? 1 : 0;
    }
    if (asked > 0) {
      Objects.requireNonNull(lcp).values(rows, asked);
    }
    for (int i = 0; i < asked; i++) {
      searches[askers[i]].resume(rows[i]);
    }
  }

  private void readSymbols(Search[] searches, int count, int[] rows, int[] depths) {
    int asked = 0;
    for (int i = 0; i < count; i++) {
      rows[asked] = searches[i].wantedRow;
      depths[asked] = searches[i].wantedDepth;
      asked += ~depths[asked] >>> 31;
    }
    long[] symbols = array.symbols(rows, depths, asked);
    for (int i = 0, given = 0; given < asked; i++) {
      if (searches[i].wantedDepth >= 0) {
        searches[i].resume(symbols[given++]);
      }
    }
  }
}
