package dev.suffixd.shard.index;

import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.Internal;

/** An index that can search a string from its end, and tell how far it has come. */
@Internal
public interface LeftwardSearch {
  /**
   * Finds, for each of {@code count} strings, its longest suffix that occurs.
   *
   * @param symbols holds all the strings
   * @param ends the number of symbols up to each string's end
   * @param lengths takes each string's length, which is not 0, and gives that of the suffix
   * @param rows gives the suffix's {@link RowRange}, unless it is empty
   */
  void longestSuffixes(
      byte[] symbols, int[] ends, int[] lengths, long[] rows, int count, Monitor monitor);
}
