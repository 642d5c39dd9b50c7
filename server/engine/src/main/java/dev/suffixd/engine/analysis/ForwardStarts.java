package dev.suffixd.engine.analysis;

import dev.suffixd.engine.array.View;
import dev.suffixd.shard.esa.EnhancedSuffixArray;

/**
 * Puts the occurrences on either strand in one order: that of their starts on the forward strand.
 *
 * <p>A start is a position in the first of the array's copies of its document.
 */
public record ForwardStarts(EnhancedSuffixArray array, View view) {
  /** Returns the start of {@code length} symbols from a position. */
  public long of(long position, int length) {
    if (view == View.PLAIN || view == View.FORWARD) {
      return position;
    }
    long document = array.document(position);
    if (!view.isReverse(document)) {
      return position;
    }
    long after = array.start(document + 1) - 1 - position - length;
    return array.start(document + 1 - view.copies()) + after;
  }
}
