package dev.suffixd.shard.codec.text;

import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.suffixd.shard.index.Ranges;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a shard's text, in blocks that are compressed separately. Safe to share between
 * threads.
 *
 * <p>Space: about 0.38 of source code, 0.5 of English and 0.25 of DNA. Time: about a nanosecond for
 * each byte from the start of a compressed block, or for each wanted byte of a packed one.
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

  /** Returns about how many bytes {@link #extract} would decode. */
  public long work(Ranges ranges) {
    long work = 0;
    long reached = -1;
    for (int range = 0; range < ranges.size(); range++) {
      long start = (long) ranges.start(range) * width;
      long end = (long) ranges.end(range) * width;
      if (start == end || encoding(entry(start >>> shift)) != LZ4) {
        work += end - start;
      } else {
        boolean sameBlock = reached >>> shift == start >>> shift;
        work += Math.max(0, end - (sameBlock ? reached : start >>> shift << shift));
        reached = sameBlock ? Math.max(reached, end - 1) : end - 1;
      }
    }
    return work;
  }

  /** Returns the ranges' symbols. Neighbouring ranges in one block share its decoding. */
  public byte[] extract(Ranges ranges) {
    byte[] out = new byte[Math.multiplyExact(ranges.symbols(), width)];
    Reader reader = new Reader();
    for (int range = 0, at = 0; range < ranges.size(); range++) {
      long end = (long) ranges.end(range) * width;
      for (long from = (long) ranges.start(range) * width; from < end; ) {
        long block = from >>> shift;
        int count = (int) (Math.min(end, (block + 1) << shift) - from);
        reader.read(block, (int) (from - (block << shift)), out, at, count);
        from += count;
        at += count;
      }
    }
    return out;
  }

  /** Remembers the latest LZ4 block. */
  private final class Reader {
    private final byte[] table = new byte[256];
    private @Nullable Lz4Prefix decoder;
    private long decoding = -1;

    void read(long block, int offset, byte[] out, int at, int count) {
      long entry = entry(block);
      long start = entry >>> ENCODING_BITS;
      if (encoding(entry) != LZ4) {
        unpack(start, encoding(entry), offset, out, at, count);
        return;
      }
      if (decoder == null) {
        decoder = new Lz4Prefix(1 << shift);
      }
      if (decoding != block) {
        decoder.start(segment, start, (entry(block + 1) >>> ENCODING_BITS) - start);
        decoding = block;
      }
      System.arraycopy(decoder.decode(offset + count), offset, out, at, count);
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
