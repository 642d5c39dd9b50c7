package dev.suffixd.shard.codec.sparse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Finds which of many patterns start at a position of the text. It searches the sorted patterns for
 * the last one that does not sort after the text there. The matches are that pattern or one of its
 * prefixes, and all patterns that are prefixes of that match. A hash of the first symbols rejects
 * most positions before the search.
 */
final class PatternSet {
  private static final int SPARE_HASH_BITS = 6;

  private final PackedPatterns patterns;
  private final PackedText text;
  private final int[] sorted;

  /** For each place in {@link #sorted}, the last before it that holds its prefix, or -1. */
  private final int[] prefixes;

  private final int[] found;
  private final long headMask;
  private final int hashShift;
  private final BitSet heads = new BitSet();

  /** Takes patterns that {@link PackedPatterns#mayOccur}. */
  PatternSet(PackedPatterns patterns, int[] chosen, PackedText text) {
    this.patterns = patterns;
    this.text = text;
    this.sorted =
        IntStream.of(chosen)
            .boxed()
            .sorted((one, other) -> patterns.compare(one, other, Integer.MAX_VALUE))
            .mapToInt(Integer::intValue)
            .toArray();
    this.prefixes = new int[sorted.length];
    this.found = new int[sorted.length];
    this.headMask = text.mask(IntStream.of(chosen).map(patterns::length).min().orElse(1));
    this.hashShift = Long.SIZE - SPARE_HASH_BITS - RadixSort.digitBits(sorted.length);
    for (int place = 0; place < sorted.length; place++) {
      int prefix = place - 1;
      while (prefix >= 0
          && patterns.compare(sorted[prefix], sorted[place], patterns.length(sorted[prefix]))
              != 0) {
        prefix = prefixes[prefix];
      }
      prefixes[place] = prefix;
      heads.set(hash(patterns.word(patterns.start(sorted[place]))));
    }
  }

  private int hash(long word) {
    return (int) (((word & headMask) * 0x9E3779B97F4A7C15L) >>> hashShift);
  }

  /**
   * Returns how many patterns of at most {@code longest} symbols start at a position. {@link
   * #found} then gives them, in order.
   */
  int startingAt(int position, int longest) {
    if (!heads.get(hash(text.word(position)))) {
      return 0;
    }
    int low = 0;
    int shared = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      int index = patterns.start(sorted[middle]);
      int length = patterns.length(sorted[middle]);
      int common = patterns.common(index, length, position);
      if (common == length || patterns.code(index + common) < text.code(position + common)) {
        low = middle + 1;
        shared = Math.min(common, longest);
      } else {
        high = middle;
      }
    }
    int count = 0;
    for (int place = low - 1; place >= 0; place = prefixes[place]) {
      if (patterns.length(sorted[place]) <= shared) {
        found[count++] = sorted[place];
      }
    }
    if (count > 1) {
      Arrays.sort(found, 0, count);
    }
    return count;
  }

  int found(int index) {
    return found[index];
  }
}
