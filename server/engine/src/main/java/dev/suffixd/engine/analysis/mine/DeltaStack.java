package dev.suffixd.engine.analysis.mine;

import dev.suffixd.shard.esa.LongStack;
import java.lang.foreign.Arena;

/**
 * A stack of frames of numbers, each kept as its difference from the frame below, in as few bytes
 * as that takes. Only periodic text makes a suffix tree nearly as deep as it is long, and there the
 * differences are small: a byte a number.
 */
final class DeltaStack {
  private static final int BITS = 7;
  private static final int MORE = 1 << BITS;

  private final LongStack words;
  private final long[] top;

  /** The newest bytes, the last one lowest. */
  private long word;

  private int bytesInWord;

  DeltaStack(int width, Arena arena) {
    this.words = new LongStack(arena);
    this.top = new long[width];
  }

  /** Adds the first {@code width} numbers of a frame. */
  void push(long[] frame) {
    for (int i = 0; i < top.length; i++) {
      long difference = frame[i] - top[i];
      long rest = (difference << 1) ^ (difference >> 63);
      pushByte(rest & (MORE - 1));
      for (rest >>>= BITS; rest != 0; rest >>>= BITS) {
        pushByte((rest & (MORE - 1)) | MORE);
      }
      top[i] = frame[i];
    }
  }

  /** Moves the top frame's numbers into {@code frame}. */
  void pop(long[] frame) {
    for (int i = top.length - 1; i >= 0; i--) {
      long folded = 0;
      long next;
      do {
        next = popByte();
        folded = (folded << BITS) | (next & (MORE - 1));
      } while (next >= MORE);
      frame[i] = top[i];
      top[i] -= (folded >>> 1) ^ -(folded & 1);
    }
  }

  private void pushByte(long value) {
    if (bytesInWord == Long.BYTES) {
      words.push(word);
      bytesInWord = 0;
    }
    word = (word << Byte.SIZE) | value;
    bytesInWord++;
  }

  private long popByte() {
    if (bytesInWord == 0) {
      word = words.pop();
      bytesInWord = Long.BYTES;
    }
    long value = word & 0xFF;
    word >>>= Byte.SIZE;
    bytesInWord--;
    return value;
  }
}
