package dev.suffixd.shard.codec.text;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Objects;

/**
 * Decodes an LZ4 block only as far as it is needed, and can go on from there. A line lies halfway
 * through its block on average, and lz4-java's decoders cannot stop early. For one thread.
 *
 * <p>A block is a list of sequences. Each has a token with two lengths, literal bytes, and the
 * distance back to a match. A damaged block gives wrong bytes or an {@link
 * IndexOutOfBoundsException}.
 */
final class Lz4Prefix {
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Short copies move whole words, and so overshoot by up to this many bytes. */
  private static final int SLACK = 32;

  /** A length of 15 in a token is continued in further bytes. */
  private static final int LONG_RUN = 15;

  private static final int MIN_MATCH = 4;

  private final byte[] in;
  private final byte[] out;
  private int read;
  private int written;

  /** Takes blocks of up to so many bytes, compressed or not. */
  Lz4Prefix(int blockBytes) {
    this.in = new byte[blockBytes + SLACK];
    this.out = new byte[blockBytes + SLACK];
  }

  /** Turns to another block. */
  void start(MemorySegment segment, long offset, long bytes) {
    int length = (int) Objects.checkIndex(bytes, in.length - SLACK + 1);
    MemorySegment.copy(segment, JAVA_BYTE, offset, in, 0, length);
    // The last sequence has no match. A distance of 0 marks that, and saves a test in the loop.
    WORD.set(in, length, 0L);
    read = 0;
    written = 0;
  }

  /** Returns an array that starts with at least so many bytes of the block. */
  byte[] decode(int wanted) {
    byte[] in = this.in;
    byte[] out = this.out;
    int from = read;
    int to = written;
    while (to < wanted) {
      int token = in[from++] & 255;
      int literals = token >>> 4;
      if (literals < LONG_RUN) {
        move(in, from, out, to);
        move(in, from + 8, out, to + 8);
      } else {
        for (int more = 255; more == 255; literals += more) {
          more = in[from++] & 255;
        }
        System.arraycopy(in, from, out, to, literals);
      }
      from += literals;
      to += literals;
      int distance = (int) (long) WORD.get(in, from) & 0xFFFF;
      from += 2;
      int length = token & LONG_RUN;
      if (length < LONG_RUN && distance >= Long.BYTES && distance <= to) {
        move(out, to - distance, out, to);
        move(out, to - distance + 8, out, to + 8);
        move(out, to - distance + 16, out, to + 16);
        to += length + MIN_MATCH;
      } else if (distance == 0) {
        break;
      } else {
        for (int more = length == LONG_RUN ? 255 : 0; more == 255; length += more) {
          more = in[from++] & 255;
        }
        to = repeat(to, distance, length + MIN_MATCH);
      }
    }
    read = from;
    written = to;
    Objects.checkIndex(wanted, to + 1);
    return out;
  }

  private static void move(byte[] from, int offset, byte[] to, int at) {
    WORD.set(to, at, (long) WORD.get(from, offset));
  }

  /** A match may overlap itself. Each copy doubles the part that the next can take. */
  private int repeat(int to, int distance, int length) {
    int start = to - distance;
    for (int end = to + length, count; to < end; to += count) {
      count = Math.min(to - start, end - to);
      System.arraycopy(out, start, out, to, count);
    }
    return to;
  }
}
