package dev.suffixd.shard.sort;

import static dev.suffixd.succinct.LittleEndian.LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Marks a text's LMS positions with a bit for each position, and lists them a block at a time. */
final class LmsPositions {
  /** The positions of a block. */
  static final int BLOCK = 2048;

  private final MemorySegment marks;
  private final int length;
  private int count;

  LmsPositions(CodedText text, Arena arena) {
    this.length = text.length();
    this.marks = arena.allocate((long) Math.ceilDiv(length, Long.SIZE) * Long.BYTES, Long.BYTES);
    int[] codes = new int[Math.min(BLOCK, length) + 1];
    int isS = 1;
    for (int block = blocks() - 1; block >= 0; block--) {
      int size = Math.min(BLOCK, length - block * BLOCK);
      text.read(block * BLOCK - 1, size + 1, codes);
      isS = mark(block * BLOCK, codes, size, isS);
    }
  }

  /** Takes the type of the last position, and returns that of the one before the first. */
  private int mark(int first, int[] codes, int size, int isS) {
    for (int start = (size - 1) & -Long.SIZE; start >= 0; start -= Long.SIZE) {
      long word = 0;
      for (int i = Math.min(size, start + Long.SIZE); i > start; i--) {
        int before = (codes[i - 1] - codes[i] - isS) >>> 31;
        word = word << 1 | (isS & ~before);
        isS = before;
      }
      marks.set(LONG, (first + start) >>> 3, word);
      count += Long.bitCount(word);
    }
    return isS;
  }

  /** Returns the number of LMS positions, terminators included. */
  int count() {
    return count;
  }

  int blocks() {
    return Math.ceilDiv(length, BLOCK);
  }

  /** Returns room for a block's LMS positions and one more. */
  int[] newBlock() {
    return new int[Math.min(BLOCK / 2, count) + 1];
  }

  /** Puts a block's LMS positions in {@code out} in text order, and returns their number. */
  int read(int block, int[] out) {
    int found = 0;
    int first = block * BLOCK;
    for (int start = 0, size = Math.min(BLOCK, length - first); start < size; start += Long.SIZE) {
      for (long word = marks.get(LONG, (first + start) >>> 3); word != 0; word &= word - 1) {
        out[found++] = first + start + Long.numberOfTrailingZeros(word);
      }
    }
    return found;
  }

  /**
   * Reads as {@link #read}, and puts the next LMS position after them, so that each substring has
   * its end. After the text's last LMS position, which is a terminator, it puts that one again.
   */
  int readWithNext(int block, int[] out) {
    int found = read(block, out);
    if (found > 0) {
      out[found] = out[found - 1];
      for (long offset = ((block + 1L) * BLOCK) >>> 3; offset < marks.byteSize(); offset += 8) {
        long word = marks.get(LONG, offset);
        if (word != 0) {
          out[found] = (int) (offset << 3) + Long.numberOfTrailingZeros(word);
          break;
        }
      }
    }
    return found;
  }

  /** Writes all LMS positions in text order. */
  void copyTo(Ints out) {
    int[] listed = newBlock();
    for (int block = 0, written = 0; block < blocks(); block++) {
      int found = read(block, listed);
      out.write(written, found, listed);
      written += found;
    }
  }
}
