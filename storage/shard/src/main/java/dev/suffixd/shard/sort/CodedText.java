package dev.suffixd.shard.sort;

import static dev.suffixd.succinct.LittleEndian.CHAR;
import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * A text to sort, as codes of 1, 2 or 4 bytes. Each 0 is a terminator, and the text ends in one.
 *
 * <p>Two zeros come before the text and 8 spare bytes after it. So a code and its neighbour are one
 * unaligned read and a mask, and the sorter is the same code for every width, with no branch.
 *
 * @param segment the padded codes
 * @param length the number of codes
 * @param shift the base-2 logarithm of a code's bytes
 */
public record CodedText(MemorySegment segment, int length, int shift) {
  static final int LEADING = 2;
  static final int TRAILING_BYTES = 8;
  private static final int BLOCK = 2048;

  /** Returns {@code length} zeros, wide enough for codes below {@code alphabet}. */
  public static CodedText allocate(int length, int alphabet, Arena arena) {
    int shift = alphabet <= 1 << 8 ? 0 : alphabet <= 1 << 16 ? 1 : 2;
    long bytes = (((long) length + LEADING) << shift) + TRAILING_BYTES;
    return new CodedText(arena.allocate(bytes, Long.BYTES), length, shift);
  }

  /** Returns the code at {@code -2 <= position < length}. */
  public int get(int position) {
    return segment.get(INT, offset(position)) & mask();
  }

  /** Copies the codes {@code [from, from + count)} to the start of {@code out}. */
  public void read(int from, int count, int[] out) {
    long start = offset(from);
    switch (shift) {
      case 0 -> {
        for (int i = 0; i < count; i++) {
          out[i] = segment.get(JAVA_BYTE, start + i) & 255;
        }
      }
      case 1 -> {
        for (int i = 0; i < count; i++) {
          out[i] = segment.get(CHAR, start + 2L * i);
        }
      }
      default -> MemorySegment.copy(segment, INT, start, out, 0, count);
    }
  }

  /** Adds to each code's counter how often it occurs. */
  public void count(Ints counters) {
    if (shift == 0 && length > BLOCK) {
      countBytes(counters);
      return;
    }
    int[] codes = new int[Math.min(BLOCK, length)];
    for (int from = 0, count; from < length; from += count) {
      count = Math.min(BLOCK, length - from);
      read(from, count, codes);
      count(codes, count, counters);
    }
  }

  /**
   * Counts in four tables in rotation, so that a repeated code does not wait for its previous
   * increment.
   */
  private void countBytes(Ints counters) {
    int[] tables = new int[4 * 256];
    int words = length / 4;
    for (int from = 0; from < words; from += BLOCK) {
      countWords(from, Math.min(words, from + BLOCK), tables);
    }
    for (int position = 4 * words; position < length; position++) {
      tables[get(position)]++;
    }
    for (int i = 0; i < tables.length; i++) {
      if (tables[i] > 0) {
        counters.set(i & 255, counters.get(i & 255) + tables[i]);
      }
    }
  }

  private void countWords(int from, int to, int[] tables) {
    for (int i = from; i < to; i++) {
      int word = segment.get(INT, LEADING + 4L * i);
      tables[word & 255]++;
      tables[256 + (word >>> 8 & 255)]++;
      tables[512 + (word >>> 16 & 255)]++;
      tables[768 + (word >>> 24)]++;
    }
  }

  /**
   * Loads the two codes before each position, the first in the lowest bits. Bytes are read as just
   * two, since a whole word would often reach into another cache line.
   */
  void pairsBefore(int[] positions, int count, long[] out) {
    if (shift == 0) {
      for (int i = 0; i < count; i++) {
        out[i] = segment.get(CHAR, offset(positions[i] - 2));
      }
    } else {
      for (int i = 0; i < count; i++) {
        out[i] = word(positions[i] - 2);
      }
    }
  }

  static void count(int[] codes, int count, Ints counters) {
    for (int i = 0; i < count; i++) {
      counters.set(codes[i], counters.get(codes[i]) + 1);
    }
  }

  /** Sets the code at a position. */
  public void set(int position, int code) {
    switch (shift) {
      case 0 -> segment.set(JAVA_BYTE, offset(position), (byte) code);
      case 1 -> segment.set(CHAR, offset(position), (char) code);
      default -> segment.set(INT, offset(position), code);
    }
  }

  /** Returns the codes from a position on that fit in a word, the first in the lowest bits. */
  long word(int position) {
    return segment.get(LONG, offset(position));
  }

  /** Returns the bits of one code. */
  int bits() {
    return 8 << shift;
  }

  /** Returns a word with the bits of one code set. */
  int mask() {
    return -1 >>> (32 - bits());
  }

  /** Tells whether the {@code count > 0} codes from {@code a} equal those from {@code b}. */
  boolean equal(int a, int b, int count) {
    int inWord = Long.BYTES >>> shift;
    for (; count > inWord; count -= inWord, a += inWord, b += inWord) {
      if (word(a) != word(b)) {
        return false;
      }
    }
    return (word(a) ^ word(b)) << ((inWord - count) * bits()) == 0;
  }

  long offset(int position) {
    return ((long) position + LEADING) << shift;
  }
}
