package dev.suffixd.shard.sort;

import java.lang.foreign.MemorySegment;

/**
 * The symbols that occur in a shard, numbered from 1 in order. Code 0 is the terminator.
 *
 * <p>Format: the symbols in increasing order (4 bytes each, unsigned). A directory on the heap, of
 * at most 256 KB, finds a code at once for symbols under 2^16, and otherwise by a short search.
 */
public final class Codes {
  /** The name of its section. */
  public static final String SECTION = "symbols";

  private static final int DIRECTORY_BITS = 16;

  private final Ints symbols;
  private final int count;
  private final int shift;

  /** For each value of a symbol's high bits, the first code that has it or a larger one. */
  private final int[] directory;

  /** The code of each byte, which a search needs at every step. */
  private final char[] bytes = new char[256];

  /** Views the symbols that fill {@code segment}. */
  public Codes(MemorySegment segment) {
    this.symbols = new Ints(segment);
    this.count = symbols.length() + 1;
    long largest = Math.max(0, symbol(count - 1));
    int bits = Math.min(DIRECTORY_BITS, Byte.SIZE + width(count));
    this.shift = Math.max(0, width(largest) - bits);
    this.directory = new int[(int) (largest >>> shift) + 2];
    for (int bucket = 0, code = 1; bucket < directory.length; bucket++) {
      while (code < count && symbol(code) >>> shift < bucket) {
        code++;
      }
      directory[bucket] = code;
    }
    for (int symbol = 0; symbol < bytes.length; symbol++) {
      bytes[symbol] = (char) code(symbol);
    }
  }

  private static int width(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  /** Returns the number of codes, 0 included. */
  public int count() {
    return count;
  }

  /** Returns the symbol of a code, or -1 for 0. */
  public long symbol(int code) {
    return code == 0 ? -1 : Integer.toUnsignedLong(symbols.get(code - 1));
  }

  /** Returns the code of a symbol, or {@link #count} if it does not occur. */
  public int code(long symbol) {
    if (symbol < 0 || symbol >>> shift >= directory.length - 1) {
      return count;
    }
    int low = directory[(int) (symbol >>> shift)];
    int high = directory[(int) (symbol >>> shift) + 1];
    if (shift == 0) {
      return low < high ? low : count;
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      long found = symbol(middle);
      if (found == symbol) {
        return middle;
      } else if (found < symbol) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return count;
  }

  /** Returns the code of the symbol of {@code width} bytes that starts at {@code text[offset]}. */
  public int code(byte[] text, int offset, int width) {
    return width == 1
        ? bytes[text[offset] & 255]
        : code(Integer.toUnsignedLong(TokenText.token(text, offset)));
  }

  /** Writes a code's symbol as the {@code index}-th one of {@code width} bytes. */
  public void decode(int code, byte[] out, int index, int width) {
    int symbol = symbols.get(code - 1);
    if (width == 1) {
      out[index] = (byte) symbol;
    } else {
      TokenText.TOKEN.set(out, index * Integer.BYTES, symbol);
    }
  }

  /** Returns the bytes that it is read from. */
  public MemorySegment segment() {
    return symbols.segment();
  }
}
