package dev.suffixd.shard.codec.text;

import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.suffixd.shard.index.Ranges;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Objects;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4SafeDecompressor;

/**
 * A copy of a shard's text, in blocks that are compressed separately. Safe to share between
 * threads.
 *
 * <p>Space: about 0.38 of source code, 0.5 of English and 0.25 of DNA. Time: about 6 µs for a
 * compressed block of 16 KiB, or a nanosecond for each wanted byte of a packed one.
 *
 * <pre>
 * text   = block* entry* end       an entry for each block; the end is an entry of its own
 * entry  = where the block starts (60 bits), and its encoding (the low 4 bits)
 * block  = an LZ4 block, if the encoding is 15; or else packed
 * packed = 2^encoding bytes, and for each byte of the text its place among them, in so many bits
 * </pre>
 *
 * <p>The text is the symbols' bytes at every position. A terminator's bytes are arbitrary.
 */
public final class TextBlocks {
  /** The name of its section. */
  public static final String SECTION = "text";

  /** The most blocks that a reader keeps. */
  public static final int KEPT_BLOCKS = 32;

  static final int ENCODING_BITS = 4;
  static final int LZ4 = 15;

  private final MemorySegment segment;
  private final int width;
  private final int shift;
  private final long entries;

  /**
   * Reads the text of so many positions, of {@code width} bytes each, in blocks of 2^shift bytes.
   */
  public TextBlocks(MemorySegment segment, int positions, int width, int shift) {
    this.segment = segment;
    this.width = width;
    this.shift = shift;
    this.entries = segment.byteSize() - (blocks(positions, width, shift) + 1L) * Long.BYTES;
  }

  static int blocks(int positions, int width, int shift) {
    return Math.toIntExact(Math.ceilDiv((long) positions * width, 1L << shift));
  }

  private long entry(long block) {
    return segment.get(LONG, entries + block * Long.BYTES);
  }

  private static int encoding(long entry) {
    return (int) entry & ((1 << ENCODING_BITS) - 1);
  }

  /** Returns a reader that keeps the latest blocks that it has decoded, up to so many. */
  public Reader reader(int kept) {
    return new Reader(kept);
  }

  /** Loaded at the first use, since it may unpack a native library. */
  private static final class Lz4 {
    static final LZ4SafeDecompressor DECODER = LZ4Factory.fastestInstance().safeDecompressor();
  }

  /** Reads the text, for one thread. */
  public final class Reader {
    private final byte[] table = new byte[256];
    private final long[] numbers;
    private final byte[][] decoded;
    private byte[] compressed = {};
    private int latest;
    private int oldest;

    private Reader(int kept) {
      numbers = new long[kept];
      decoded = new byte[kept][];
      Arrays.fill(numbers, -1);
    }

    /** Returns about how many bytes {@link #extract} would decode. */
    public long work(Ranges ranges) {
      long work = (long) ranges.symbols() * width;
      long counted = -1;
      for (int range = 0; range < ranges.size(); range++) {
        long block = ((long) ranges.start(range) * width) >>> shift;
        if (block != counted && slotOf(block) < 0 && encoding(entry(block)) == LZ4) {
          work += 1L << shift;
        }
        counted = ((long) ranges.end(range) * width) >>> shift;
      }
      return work;
    }

    /** Writes the ranges' symbols to the start of an array, and returns that. */
    public byte[] extract(Ranges ranges, byte[] out) {
      for (int range = 0, at = 0; range < ranges.size(); range++) {
        long end = (long) ranges.end(range) * width;
        for (long from = (long) ranges.start(range) * width; from < end; ) {
          long block = from >>> shift;
          int count = (int) (Math.min(end, (block + 1) << shift) - from);
          read(block, (int) (from - (block << shift)), out, at, count);
          from += count;
          at += count;
        }
      }
      return out;
    }

    private void read(long block, int offset, byte[] out, int at, int count) {
      int slot = slotOf(block);
      if (slot < 0) {
        long entry = entry(block);
        if (encoding(entry) != LZ4) {
          unpack(entry >>> ENCODING_BITS, encoding(entry), offset, out, at, count);
          return;
        }
        slot = decode(block, entry >>> ENCODING_BITS);
      }
      latest = slot;
      System.arraycopy(decoded[slot], offset, out, at, count);
    }

    private int slotOf(long block) {
      if (numbers[latest] == block) {
        return latest;
      }
      int slot = numbers.length - 1;
      while (slot >= 0 && numbers[slot] != block) {
        slot--;
      }
      return slot;
    }

    /** Native code gets a copy, since it would crash the process if the mapped file shrank. */
    private int decode(long block, long start) {
      int slot = oldest;
      oldest = (oldest + 1) % numbers.length;
      numbers[slot] = -1;
      if (decoded[slot] == null) {
        decoded[slot] = new byte[1 << shift];
      }
      if (compressed.length == 0) {
        compressed = new byte[1 << shift];
      }
      int length =
          (int) Objects.checkIndex((entry(block + 1) >>> ENCODING_BITS) - start, (1L << shift) + 1);
      MemorySegment.copy(segment, JAVA_BYTE, start, compressed, 0, length);
      try {
        Lz4.DECODER.decompress(compressed, 0, length, decoded[slot], 0, 1 << shift);
      } catch (LZ4Exception e) {
        throw new IndexOutOfBoundsException("a block of text cannot be decoded: " + e.getMessage());
      }
      numbers[slot] = block;
      return slot;
    }

    /** A word may reach past the block, since the entries follow the last one. */
    private void unpack(long start, int bits, int offset, byte[] out, int at, int count) {
      MemorySegment.copy(segment, JAVA_BYTE, start, table, 0, 1 << bits);
      long first = (start + (1 << bits)) * Byte.SIZE + (long) offset * bits;
      int mask = (1 << bits) - 1;
      int inWord = (Long.SIZE - Byte.SIZE) / Math.max(1, bits);
      for (int done = 0; done < count; ) {
        long bit = first + (long) done * bits;
        long word = segment.get(LONG, bit >>> 3) >>> (bit & 7);
        for (int end = Math.min(count, done + inWord); done < end; done++, word >>>= bits) {
          out[at + done] = table[(int) word & mask];
        }
      }
    }
  }
}
