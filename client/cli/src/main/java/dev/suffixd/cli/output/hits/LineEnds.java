package dev.suffixd.cli.output.hits;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Finds the ends of lines, comparing eight bytes at a time. */
final class LineEnds {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private LineEnds() {}

  /**
   * Returns where the first {@code \n} or {@code \r\n} from a place on is, or the text's length.
   */
  static int next(byte[] text, int from) {
    int feed = nextFeed(text, from);
    return feed > from && feed < text.length && text[feed - 1] == '\r' ? feed - 1 : feed;
  }

  /** Returns the number of line feeds before a place. */
  static int countBefore(byte[] text, int end) {
    int count = 0;
    for (int feed = nextFeed(text, 0); feed < end; feed = nextFeed(text, feed + 1)) {
      count++;
    }
    return count;
  }

  private static int nextFeed(byte[] text, int from) {
    int at = from;
    for (; at <= text.length - Long.BYTES; at += Long.BYTES) {
      long word = (long) WORDS.get(text, at) ^ (LOW_BITS * '\n');
      // The lowest set bit is in the first zero byte. Higher ones may come from its borrow.
      long zeros = (word - LOW_BITS) & ~word & HIGH_BITS;
      if (zeros != 0) {
        return at + Long.numberOfTrailingZeros(zeros) / Byte.SIZE;
      }
    }
    while (at < text.length && text[at] != '\n') {
      at++;
    }
    return at;
  }
}
