package dev.suffixd.shard.codec.sparse;

import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;

import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.sort.CodedText;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/**
 * A text's codes at ⌈log(σ + 1)⌉ bits each, so that one read and one comparison handle a word of
 * them. A terminator is the code 0, which no pattern has.
 *
 * <p>Format: the length and a code's bits (4 bytes each); the codes from the lowest bit up; zeros
 * for a block, and 8 spare bytes.
 */
final class PackedText {
  private static final int HEADER = 8;

  /** The bits that a read of 8 bytes has from any bit of the first. */
  private static final int WORD_BITS = Long.SIZE - 7;

  private static final int MAX_BITS = 9;

  private final MemorySegment segment;
  private final int length;
  private final int bits;
  private final int perWord;

  PackedText(MemorySegment segment) {
    this.segment = segment;
    this.length = segment.get(INT, 0);
    this.bits = 1 + Objects.checkIndex(segment.get(INT, Integer.BYTES) - 1, MAX_BITS);
    this.perWord = WORD_BITS / bits;
  }

  /** Packs a text with codes below {@code codes}. */
  static PackedText of(CodedText text, int codes, Arena arena, BatchedMonitor progress) {
    int bits = bitsFor(codes);
    long padded = (long) text.length() + ShardFormat.MAX_BLOCK_SIZE;
    MemorySegment out =
        arena.allocate(HEADER + Math.ceilDiv(padded * bits, Byte.SIZE) + Long.BYTES, Long.BYTES);
    out.set(INT, 0, text.length());
    out.set(INT, Integer.BYTES, bits);
    long word = 0;
    long offset = HEADER;
    for (int position = 0, filled = 0; position < text.length(); position++) {
      word |= (long) text.get(position) << filled;
      filled += bits;
      if (filled >= Integer.SIZE) {
        out.set(INT, offset, (int) word);
        offset += Integer.BYTES;
        word >>>= Integer.SIZE;
        filled -= Integer.SIZE;
      }
      progress.add(1);
    }
    out.set(INT, offset, (int) word);
    return new PackedText(out);
  }

  /** Returns the bits that hold any number below {@code count}, at least one. */
  static int bitsFor(long count) {
    return Long.SIZE - Long.numberOfLeadingZeros(Math.max(1, count - 1));
  }

  int length() {
    return length;
  }

  /** Returns the bits of a code. */
  int bits() {
    return bits;
  }

  /** Returns the codes in a word. */
  int perWord() {
    return perWord;
  }

  /** Returns a word of codes from a position on, the first in the lowest bits. */
  long word(int position) {
    long bit = (long) position * bits;
    return segment.get(LONG, HEADER + (bit >>> 3)) >>> (bit & 7);
  }

  /** Returns the bits of a word's first {@code count} codes, or of all if it has fewer. */
  long mask(int count) {
    return ~(-1L << (Math.min(count, perWord) * bits));
  }

  int code(int position) {
    return (int) word(position) & ~(-1 << bits);
  }

  /** Tells whether the {@code count} codes from two positions are the same. */
  boolean equal(int one, int other, int count) {
    for (int done = 0; done < count; done += perWord) {
      if (((word(one + done) ^ word(other + done)) & mask(count - done)) != 0) {
        return false;
      }
    }
    return true;
  }

  MemorySegment segment() {
    return segment;
  }
}
