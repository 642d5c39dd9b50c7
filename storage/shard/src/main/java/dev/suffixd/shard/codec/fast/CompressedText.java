package dev.suffixd.shard.codec.fast;

import static dev.suffixd.succinct.LittleEndian.LONG;

import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.succinct.EliasFano;
import java.lang.foreign.MemorySegment;

/**
 * A text of bytes in about its entropy of order h, of which any symbol is read in constant time
 * (González and Navarro's scheme, for Fischer's corollary 7.2).
 *
 * <p>Each symbol has a Huffman code for the h symbols before it. Every 64 symbols the context
 * starts afresh, and the place of that block's first bit is stored. The code tables are one array
 * of <em>entries</em>, in which a context's codewords lie together, shortest first. An entry holds,
 * from its highest bit down: the largest 24 bits that start with the codeword, its length (5 bits),
 * the symbol plus 1 (9), and the first entry of the context that follows (26).
 *
 * <p>Format: three sections. The entries (8 bytes each), starting with the empty context; the
 * blocks' first bits, as an {@link EliasFano} sequence; the codewords from the highest bit of each
 * byte down, and 8 spare bytes.
 */
final class CompressedText extends StoredText {
  static final String ENTRIES = "text.codes";
  static final String STARTS = "text.starts";
  static final String BITS = "text.bits";
  static final int BLOCK = 64;
  static final int WINDOW = 24;

  private static final int LENGTH_SHIFT = 35;
  private static final int SYMBOL_SHIFT = 26;

  private final MemorySegment entries;
  private final EliasFano starts;
  private final MemorySegment bits;

  /** A terminator has a codeword of its own, so a pattern may have any byte. */
  CompressedText(Sections in, DocumentTable documents, Codes codes) {
    super(documents, codes, false, 0, 0, true);
    this.entries = in.section(ENTRIES);
    this.starts = EliasFano.open(in.section(STARTS));
    this.bits = in.section(BITS);
  }

  /** Returns an entry that leads to the empty context. Add another's first entry to lead there. */
  static long entry(long codeword, int length, long symbol) {
    long largest = ((codeword + 1) << (WINDOW - length)) - 1;
    return largest << (Long.SIZE - WINDOW)
        | (long) length << LENGTH_SHIFT
        | (symbol + 1) << SYMBOL_SHIFT;
  }

  static int length(long entry) {
    return (int) (entry >>> LENGTH_SHIFT) & 31;
  }

  static long codeword(long entry) {
    return entry >>> (Long.SIZE - WINDOW) >>> (WINDOW - length(entry));
  }

  /** Reads symbols from a position on. */
  private final class Decoder {
    private int position;
    private long bit;
    private long context;

    Decoder(int first) {
      position = first & -BLOCK;
      bit = starts.get(first / BLOCK);
      while (position < first) {
        var _ = next();
      }
    }

    int next() {
      long window =
          Long.reverseBytes(bits.get(LONG, bit >>> 3)) << (bit & 7) >>> (Long.SIZE - WINDOW);
      long entry = entries.getAtIndex(LONG, context);
      while (entry >>> (Long.SIZE - WINDOW) < window) {
        entry = entries.getAtIndex(LONG, ++context);
      }
      bit += length(entry);
      context = ++position % BLOCK == 0 ? 0 : entry & ~(-1L << SYMBOL_SHIFT);
      return ((int) (entry >>> SYMBOL_SHIFT) & 511) - 1;
    }
  }

  /** Decoding takes longer than the cache misses, so nothing is loaded ahead. */
  @Override
  int touch(int position) {
    return 0;
  }

  @Override
  long symbol(int position) {
    return new Decoder(position).next();
  }

  @Override
  void extract(int start, int end, byte[] out, int index) {
    Decoder text = new Decoder(start);
    for (int i = 0; i < end - start; i++) {
      out[index + i] = (byte) text.next();
    }
  }

  @Override
  int compareSuffixes(int a, int b) {
    if (a == b) {
      return 0;
    }
    Decoder one = new Decoder(a);
    Decoder other = new Decoder(b);
    for (int left = remaining(a); left >= 0; left--) {
      int order = Integer.compare(one.next(), other.next());
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(a, b);
  }

  @Override
  int compare(int position, byte[] pattern, int from, int length, int known, int most) {
    Decoder text = new Decoder(position + known);
    for (int shared = known; shared < length; shared++) {
      int difference = text.next() - (pattern[from + shared] & 255);
      if (difference != 0) {
        return shared << 1 | difference >>> 31;
      }
    }
    return length << 1;
  }
}
