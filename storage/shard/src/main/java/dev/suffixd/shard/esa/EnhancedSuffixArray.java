package dev.suffixd.shard.esa;

import static dev.suffixd.succinct.LittleEndian.INT;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Delimiters;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.sort.Longs;
import dev.suffixd.shard.sort.PlainSuffixes;
import dev.suffixd.shard.sort.PlainSuffixes.Rows;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.Internal;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The text, suffix array and LCP array of any documents, uncompressed (Gröpl 12). Rows and
 * terminators are as in a shard, but there may be more than 2^31. Safe to share between threads if
 * its arena is.
 *
 * <p>Space for a row: its symbol, 4 bytes of LCP, and a position of 4 bytes, or of 5 above 2^32
 * rows. Built in linear time.
 */
@Internal
public final class EnhancedSuffixArray {
  /** One position in 2^this has its document stored. */
  private static final int BLOCK_SHIFT = 9;

  private static final ValueLayout.OfInt TOKEN =
      ValueLayout.JAVA_INT_UNALIGNED.withOrder(ByteOrder.BIG_ENDIAN);

  private final Alphabet alphabet;

  /** Has 0 at each terminator. */
  private final Longs text;

  private final Longs starts;
  private final Longs blockDocuments;
  private final Longs positions;
  private final Longs lcp;

  private EnhancedSuffixArray(Builder builder, PlainSuffixes suffixes) {
    this.alphabet = builder.alphabet;
    this.text = builder.text;
    this.starts = builder.starts;
    this.blockDocuments = builder.blockDocuments;
    this.positions = suffixes.positions();
    this.lcp = suffixes.lcp();
  }

  /** Returns a shared arena in memory that is fast to read at random, as a build does. */
  public static Arena newArena() {
    return new Workspace(Arena.ofShared());
  }

  /** Returns at most the bytes that the array keeps. */
  public static long bytes(Alphabet alphabet, long documents, long symbols) {
    long rows = documents + symbols;
    return textBytes(alphabet, documents, rows) + PlainSuffixes.bytes(rows, Rows.of(rows));
  }

  /** Returns at most the bytes in the kept arena and the open temporary ones, for any text. */
  public static long peakBytes(Alphabet alphabet, long documents, long symbols) {
    return peakBytes(alphabet, documents, symbols, Rows.of(documents + symbols));
  }

  static long peakBytes(Alphabet alphabet, long documents, long symbols, Rows width) {
    long rows = documents + symbols;
    return textBytes(alphabet, documents, rows)
        + PlainSuffixes.peakBytes(rows, alphabet.width(), width);
  }

  private static long textBytes(Alphabet alphabet, long documents, long rows) {
    return Longs.bytes(rows, alphabet.width())
        + Longs.bytes(documents + 1, Longs.WIDE)
        + Longs.bytes(blocks(rows) + 1, Longs.WIDE);
  }

  private static long blocks(long rows) {
    return Math.ceilDiv(rows, 1 << BLOCK_SHIFT);
  }

  /**
   * Makes room for exactly this many documents and symbols. Arenas must give zeroed memory.
   *
   * @param kept holds the array
   * @param temporary gives arenas for the build, which closes them; up to three are open at a time
   * @param monitor receives about one unit for each row and pass
   */
  public static Builder builder(
      Alphabet alphabet,
      long documents,
      long symbols,
      Arena kept,
      Supplier<Arena> temporary,
      Monitor monitor) {
    return new Builder(alphabet, documents, documents + symbols, kept, temporary, monitor);
  }

  /**
   * Returns the number of suffixes: one for each symbol or else each word, and for each terminator.
   * Row d is the end of document d.
   */
  public long rows() {
    return positions.length();
  }

  /** Returns the number of documents. */
  public long documents() {
    return starts.length() - 1;
  }

  /** Returns where a row's suffix starts. */
  public long position(long row) {
    return positions.get(Objects.checkIndex(row, rows()));
  }

  /** Returns how many symbols a row's suffix shares with the one before; 0 for the first. */
  public int lcp(long row) {
    return (int) lcp.get(Objects.checkIndex(row, rows()));
  }

  /** Returns the symbol at a position, or {@link SuffixArray#END} at a terminator. */
  public long symbol(long position) {
    long symbol = text.get(Objects.checkIndex(position, text.length()));
    return symbol == 0 && position + 1 == start(document(position) + 1) ? SuffixArray.END : symbol;
  }

  /** Returns {@code length} symbols of one document, each of {@link Alphabet#width} bytes. */
  public byte[] text(long position, int length) {
    Objects.checkFromIndexSize(position, length, text.length());
    byte[] symbols = new byte[Math.multiplyExact(length, text.width())];
    if (alphabet == Alphabet.TOKENS) {
      MemorySegment.copy(
          text.segment(), INT, position << 2, MemorySegment.ofArray(symbols), TOKEN, 0, length);
    } else {
      MemorySegment.copy(text.segment(), JAVA_BYTE, position, symbols, 0, length);
    }
    return symbols;
  }

  /** Returns a document's first position, or for {@code documents()} the text's length. */
  public long start(long document) {
    return starts.get(Objects.checkIndex(document, starts.length()));
  }

  /** Returns the document of a position, which may be its terminator's. O(1). */
  public long document(long position) {
    long block = Objects.checkIndex(position, text.length()) >>> BLOCK_SHIFT;
    long low = blockDocuments.get(block);
    for (long high = blockDocuments.get(block + 1); low < high; ) {
      long middle = (low + high + 1) >>> 1;
      if (starts.get(middle) <= position) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Returns the first row whose suffix is not below a pattern, or {@code rows()}. O(m log n). */
  public long firstRow(byte[] pattern) {
    int length = pattern.length / text.width();
    long low = 0;
    long high = rows();
    // The rows just outside [low, high) share this much with the pattern.
    int lowShared = 0;
    int highShared = 0;
    while (low < high) {
      long middle = (low + high) >>> 1;
      long position = position(middle);
      int shared = Math.min(lowShared, highShared);
      while (shared < length && symbol(position + shared) == alphabet.symbol(pattern, shared)) {
        shared++;
      }
      if (shared < length && symbol(position + shared) < alphabet.symbol(pattern, shared)) {
        low = middle + 1;
        lowShared = shared;
      } else {
        high = middle;
        highShared = shared;
      }
    }
    return low;
  }

  private boolean isWordRow(long position, Delimiters delimiters) {
    long before = position == 0 ? SuffixArray.END : symbol(position - 1);
    return symbol(position) == SuffixArray.END || delimiters.startsWord(before, symbol(position));
  }

  /** Gathers the documents, on one thread. */
  public static final class Builder {
    private final Alphabet alphabet;
    private final Arena kept;
    private final Supplier<Arena> temporary;
    private final Monitor monitor;
    private final Longs text;
    private final Longs starts;
    private final Longs blockDocuments;
    private Rows width;
    private @Nullable LongPredicate cut;
    private long documents;
    private long length;

    private Builder(
        Alphabet alphabet,
        long documents,
        long rows,
        Arena kept,
        Supplier<Arena> temporary,
        Monitor monitor) {
      this.alphabet = alphabet;
      this.kept = kept;
      this.temporary = temporary;
      this.monitor = monitor;
      this.text = Longs.allocate(rows, alphabet.width(), kept);
      this.starts = Longs.allocate(documents + 1, Longs.WIDE, kept);
      this.blockDocuments = Longs.allocate(blocks(rows) + 1, Longs.WIDE, kept);
      this.width = Rows.of(rows);
    }

    /**
     * Sets the symbols that match nothing, so that LCP values stop before them. The order of rows
     * does not change.
     */
    public Builder cutAt(LongPredicate symbols) {
      this.cut = symbols;
      return this;
    }

    /** Uses wider rows than the text needs. */
    Builder widen(Rows width) {
      this.width = width;
      return this;
    }

    /** Adds symbols to the current document, which may have up to 2^31 - 1. */
    public void append(byte[] symbols) {
      int count = symbols.length / text.width();
      if (symbols.length % text.width() != 0) {
        throw new IllegalArgumentException("the last token is not whole");
      }
      checkRoom(count);
      if (length + count - starts.get(documents) > Integer.MAX_VALUE) {
        throw new IllegalArgumentException("a document must have fewer than 2^31 symbols");
      }
      if (alphabet == Alphabet.TOKENS) {
        MemorySegment.copy(
            MemorySegment.ofArray(symbols), TOKEN, 0, text.segment(), INT, length << 2, count);
      } else {
        MemorySegment.copy(symbols, 0, text.segment(), JAVA_BYTE, length, count);
      }
      length += count;
      monitor.worked(count);
    }

    /** Ends the current document. */
    public void terminate() {
      checkRoom(1);
      length++;
      for (long block = blocks(starts.get(documents)); block <= blocks(length); block++) {
        blockDocuments.set(block, documents);
      }
      starts.set(++documents, length);
    }

    private void checkRoom(int rows) {
      if (length + rows > text.length() || (documents + 1 == starts.length() && rows > 0)) {
        throw new IllegalStateException("there is more text than was announced");
      }
    }

    /** Sorts the suffixes. The builder must not be used again. */
    public EnhancedSuffixArray build() {
      return new EnhancedSuffixArray(this, sortAll());
    }

    /**
     * Like {@link #build}, for bytes, but keeps only the suffixes that start words. For 2^31
     * symbols or more, it sorts all suffixes and then filters them.
     */
    public EnhancedSuffixArray buildWords(Delimiters delimiters) {
      if (width == Rows.NARROW) {
        checkComplete();
        return new EnhancedSuffixArray(
            this,
            PlainSuffixes.ofWords(text, starts, delimiters::contains, kept, temporary, monitor));
      }
      PlainSuffixes suffixes = sortAll();
      EnhancedSuffixArray all = new EnhancedSuffixArray(this, suffixes);
      return new EnhancedSuffixArray(
          this, suffixes.keep(position -> all.isWordRow(position, delimiters), monitor));
    }

    private PlainSuffixes sortAll() {
      checkComplete();
      return PlainSuffixes.build(text, starts, cut, width, kept, temporary, monitor);
    }

    private void checkComplete() {
      if (length != text.length() || documents + 1 != starts.length()) {
        throw new IllegalStateException("there is less text than was announced");
      }
    }
  }
}
