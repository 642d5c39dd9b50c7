package dev.suffixd.shard.codec.fast;

import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.sort.Codes;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A text that a binary search compares patterns with. A pattern is given as <em>units</em>: bytes
 * stand for themselves, and tokens are their codes in 1, 2 or 4 bytes. One unit, the
 * <em>filler</em>, may also stand for a terminator.
 */
abstract sealed class StoredText permits PlainText, CompressedText {
  static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  final Codes codes;
  final boolean tokens;

  /** The base-2 logarithm of a unit's bytes. */
  final int shift;

  final int mask;
  final int filler;
  private final DocumentTable documents;
  private final boolean fillerOccurs;

  /** A word with a 1 in each unit. */
  private final long ones;

  StoredText(
      DocumentTable documents,
      Codes codes,
      boolean tokens,
      int shift,
      int filler,
      boolean fillerOccurs) {
    this.documents = documents;
    this.codes = codes;
    this.tokens = tokens;
    this.shift = shift;
    this.mask = -1 >>> (Integer.SIZE - (Byte.SIZE << shift));
    this.ones = Long.divideUnsigned(-1L, Integer.toUnsignedLong(mask));
    this.filler = filler;
    this.fillerOccurs = fillerOccurs;
  }

  /** Prefetches the cache lines that a comparison from a position usually reads. */
  abstract int touch(int position);

  /** Returns the symbol at a position, or {@link SuffixArray#END}. */
  abstract long symbol(int position);

  /** Copies the symbols at {@code [start, end)} to {@code out}, after {@code index} others. */
  abstract void extract(int start, int end, byte[] out, int index);

  /** Compares the suffixes at two positions, in time linear in what they share. */
  abstract int compareSuffixes(int a, int b);

  /** Returns the length of the suffix at a position. */
  int remaining(int position) {
    return documents.end(documents.at(position)) - position;
  }

  /** Returns all patterns' units, end to end. A token that the shard lacks becomes the filler. */
  byte[] units(Patterns patterns) {
    if (!tokens) {
      return Arrays.copyOf(patterns.symbols(), patterns.symbols().length + Long.BYTES);
    }
    int count = patterns.symbols().length / Integer.BYTES;
    byte[] out = new byte[(count << shift) + Long.BYTES];
    for (int i = 0; i < count; i++) {
      int code = codes.code(patterns.symbols(), i * Integer.BYTES, Integer.BYTES);
      WORD.set(out, i << shift, code < codes.count() ? (long) code : filler);
    }
    return out;
  }

  private int unit(byte[] pattern, int index) {
    return (int) (long) WORD.get(pattern, index << shift) & mask;
  }

  /**
   * Returns the first of {@code length} units as a key of a {@link KeySample}, filled with zeros.
   */
  long key(byte[] pattern, int from, int length) {
    long key = 0;
    if (shift == 0) {
      key = Long.reverseBytes((long) WORD.get(pattern, from));
    } else {
      for (int i = 0; i < Math.min(length, Long.BYTES >>> shift); i++) {
        key |= (long) unit(pattern, from + i) << (Long.SIZE - (i + 1) * (Byte.SIZE << shift));
      }
    }
    return key & ~afterKey(length);
  }

  /** Returns the bits of a key that come after so many units. */
  long afterKey(int length) {
    return length < Long.BYTES >>> shift ? -1L >>> (length * (Byte.SIZE << shift)) : 0;
  }

  /** Tells whether a pattern has the filler, with which it would match across a terminator. */
  boolean hasFiller(byte[] pattern, int from, int length) {
    // A unit of the difference is zero just if subtracting 1 borrows from a top bit that was clear.
    long tops = ones << ((Byte.SIZE << shift) - 1);
    for (int i = 0; i < length; i += Long.BYTES >>> shift) {
      long differences = (long) WORD.get(pattern, (from + i) << shift) ^ (filler * ones);
      long zeros = (differences - ones) & ~differences & tops;
      if (zeros != 0) {
        return i + (Long.numberOfTrailingZeros(zeros) >>> (3 + shift)) < length;
      }
    }
    return false;
  }

  /** Tells whether the filler is also a symbol of the text. */
  boolean fillerOccurs() {
    return fillerOccurs;
  }

  /**
   * Compares the suffix at a position with {@code length} units from {@code pattern[from]} on, of
   * which {@code known} are equal. Returns twice the units that they share, plus 1 if they differ
   * and the suffix sorts first.
   *
   * @param most where the suffix ends, or the length if that is less or the pattern has no filler
   */
  abstract int compare(int position, byte[] pattern, int from, int length, int known, int most);
}
