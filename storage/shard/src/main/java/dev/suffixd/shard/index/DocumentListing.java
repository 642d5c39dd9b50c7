package dev.suffixd.shard.index;

import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.Internal;
import java.util.function.IntPredicate;

/** Lists the documents of a range of rows, in time proportional to their number. */
@Internal
public interface DocumentListing {
  /**
   * Gives a visitor each document that has a row in a {@link RowRange}, until it returns false.
   * Each located row is reported to the monitor.
   *
   * @return whether the visitor accepted them all
   */
  boolean forEach(long range, IntPredicate visitor, Monitor monitor);
}
