package dev.suffixd.shard.codec.sparse;

import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.sort.Codes;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;

/** Patterns end to end, packed as a text is, to be compared with it a word at a time. */
final class PackedPatterns implements Probe {
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final Patterns patterns;
  private final PackedText text;
  private final BatchedMonitor progress;
  private final byte[] packed;
  private final BitSet foreign = new BitSet();

  PackedPatterns(Patterns patterns, Codes codes, PackedText text, BatchedMonitor progress) {
    this.patterns = patterns;
    this.text = text;
    this.progress = progress;
    long bits = (long) patterns.symbols().length * text.bits();
    this.packed = new byte[Math.toIntExact(bits / Byte.SIZE + Long.BYTES)];
    for (int pattern = 0; pattern < size(); pattern++) {
      for (int index = start(pattern); index < start(pattern + 1); index++) {
        int code = codes.code(patterns.symbols()[index] & 255);
        if (code == codes.count()) {
          foreign.set(pattern);
          break;
        }
        long bit = (long) index * text.bits();
        int at = (int) (bit >>> 3);
        int shifted = code << (bit & 7);
        packed[at] |= (byte) shifted;
        packed[at + 1] |= (byte) (shifted >>> Byte.SIZE);
      }
    }
  }

  int size() {
    return patterns.size();
  }

  /** Returns the index of a pattern's first code. */
  int start(int pattern) {
    return patterns.starts()[pattern];
  }

  int length(int pattern) {
    return start(pattern + 1) - start(pattern);
  }

  /** Tells whether the text has each of a pattern's symbols. If not, its codes mean nothing. */
  boolean mayOccur(int pattern) {
    return !foreign.get(pattern);
  }

  /** Compares the first symbols of two patterns, at most {@code most}. */
  int compare(int one, int other, int most) {
    return Arrays.compareUnsigned(
        patterns.symbols(),
        start(one),
        start(one) + Math.min(most, length(one)),
        patterns.symbols(),
        start(other),
        start(other) + Math.min(most, length(other)));
  }

  /** Returns a word of codes, as {@link PackedText#word} does. */
  long word(int index) {
    long bit = (long) index * text.bits();
    return (long) WORD.get(packed, (int) (bit >>> 3)) >>> (bit & 7);
  }

  @Override
  public int code(int index) {
    return (int) (word(index) & text.mask(1));
  }

  @Override
  public boolean occursAt(int index, int count, int position) {
    return common(index, count, position) == count;
  }

  /**
   * Returns how many of the {@code count} codes from an index agree with the text at a position.
   */
  int common(int index, int count, int position) {
    for (int done = 0; done < count; done += text.perWord()) {
      progress.add(1);
      long differing = (word(index + done) ^ text.word(position + done)) & text.mask(count - done);
      if (differing != 0) {
        return done + Long.numberOfTrailingZeros(differing) / text.bits();
      }
    }
    return count;
  }
}
