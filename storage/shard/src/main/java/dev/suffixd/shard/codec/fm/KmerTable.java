package dev.suffixd.shard.codec.fm;

import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;

import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.succinct.Wavelet;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The rows of every string of k frequent bytes, which spares a backward search its first k steps.
 *
 * <p>The writer chooses k and the number of frequent bytes so that, within the size limit, patterns
 * drawn from the text skip the most steps. Format: k (4 bytes), the number of frequent bytes (4)
 * and those (4 each); then each string's row range (8), with its last byte as the most significant
 * digit.
 */
final class KmerTable {
  /** What {@link #rows} gives for a string that is not in the table. */
  static final long UNKNOWN = -1;

  private static final int HEADER = 8;
  private static final int MOST_LENGTH = 12;

  private final MemorySegment ranges;
  private final int length;
  private final int base;

  /** For each byte, its digit or -1. */
  private final int[] digits = new int[256];

  KmerTable(MemorySegment section) {
    this.length = Objects.checkIndex(section.get(INT, 0), MOST_LENGTH + 1);
    this.base = Objects.checkIndex(section.get(INT, 4), digits.length + 1);
    Arrays.fill(digits, -1);
    for (int digit = 0; digit < base; digit++) {
      digits[section.get(INT, HEADER + (long) digit * Integer.BYTES)] = digit;
    }
    this.ranges = section.asSlice(HEADER + (long) base * Integer.BYTES);
  }

  /** Returns k, which is 0 if there is no table. */
  int length() {
    return length;
  }

  /** Returns the number of the string that the bytes {@code [from, to)} end in, or -1. */
  int string(byte[] symbols, int from, int to) {
    if (length == 0 || to - from < length) {
      return -1;
    }
    int string = 0;
    int rare = 0;
    for (int i = to - 1; i >= to - length; i--) {
      int digit = digits[symbols[i] & 255];
      string = string * base + digit;
      rare |= digit;
    }
    return string | rare >> 31;
  }

  /** Replaces each of the first strings by its rows. The loads' cache misses overlap. */
  void rows(long[] strings, int count) {
    for (int i = 0; i < count; i++) {
      strings[i] = strings[i] < 0 ? UNKNOWN : ranges.get(LONG, strings[i] * Long.BYTES);
    }
  }

  /** Returns a table of at most so many strings, for a transform whose codes are those of bytes. */
  static MemorySegment write(Wavelet bwt, SortedSuffixes suffixes, int entries, Arena arena) {
    int[] frequent = entries == 0 ? new int[0] : byFrequency(bwt, suffixes.codes());
    int length = 0;
    int base = 0;
    double mostSaved = 0.5;
    double share = 0;
    for (int count = 1; count <= frequent.length; count++) {
      share += (double) frequency(bwt, frequent[count - 1]) / bwt.length();
      for (int k = 2; k <= MOST_LENGTH && strings(count, k) <= entries; k++) {
        double saved = (k - 1) * StrictMath.pow(share, k);
        // A rare byte would multiply the table's size for almost no gain.
        if (saved > mostSaved * 1.01) {
          mostSaved = saved;
          length = k;
          base = count;
        }
      }
    }
    return write(bwt, suffixes, Arrays.copyOf(frequent, base), length, arena);
  }

  private static MemorySegment write(
      Wavelet bwt, SortedSuffixes suffixes, int[] codes, int length, Arena arena) {
    long start = HEADER + (long) codes.length * Integer.BYTES;
    MemorySegment out = arena.allocate(start + strings(codes.length, length) * Long.BYTES);
    out.set(INT, 0, length);
    out.set(INT, 4, codes.length);
    for (int digit = 0; digit < codes.length; digit++) {
      int symbol = (int) suffixes.symbols().applyAsLong(codes[digit]);
      out.set(INT, HEADER + (long) digit * Integer.BYTES, symbol);
    }
    fill(bwt, codes, RowRange.of(0, bwt.length()), length, 0, out.asSlice(start));
    return out;
  }

  /** Writes the rows of all ways to put {@code left} more bytes before a string. */
  private static void fill(
      Wavelet bwt, int[] codes, long rows, int left, long string, MemorySegment out) {
    if (left == 0) {
      out.set(LONG, string * Long.BYTES, rows);
    } else if (RowRange.size(rows) > 0) {
      for (int digit = 0; digit < codes.length; digit++) {
        long longer = bwt.places(codes[digit], RowRange.start(rows), RowRange.end(rows));
        fill(bwt, codes, longer, left - 1, string * codes.length + digit, out);
      }
    }
  }

  private static int[] byFrequency(Wavelet bwt, int codes) {
    return IntStream.range(1, codes)
        .boxed()
        .sorted(Comparator.comparingInt(code -> -frequency(bwt, code)))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private static int frequency(Wavelet bwt, int code) {
    return bwt.smaller(code + 1) - bwt.smaller(code);
  }

  private static long strings(int base, int length) {
    return (long) StrictMath.pow(base, length);
  }
}
