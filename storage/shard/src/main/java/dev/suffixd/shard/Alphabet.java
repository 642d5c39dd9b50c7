package dev.suffixd.shard;

import java.nio.ByteBuffer;
import java.util.Locale;

/** What an index's symbols are. */
public enum Alphabet {
  /** Any bytes. */
  BYTES,
  /** Letters and {@code *-.?}, upper-cased and with T for U; searched on both strands. */
  DNA,
  /** Letters and {@code *-.?}, upper-cased. */
  PROTEIN,
  /** Unsigned 32-bit ids. In a {@code byte[]} each takes four bytes, the highest first. */
  TOKENS;

  private static final byte[] SEQUENCE_SYMBOLS = new byte[256];
  private static final byte[] COMPLEMENTS = new byte[256];

  static {
    for (char symbol : "ABCDEFGHIJKLMNOPQRSTUVWXYZ*-.?".toCharArray()) {
      SEQUENCE_SYMBOLS[symbol] = (byte) symbol;
      SEQUENCE_SYMBOLS[Character.toLowerCase(symbol)] = (byte) symbol;
      COMPLEMENTS[symbol] = (byte) symbol;
    }
    for (String pair : new String[] {"AT", "CG", "RY", "KM", "BV", "DH"}) {
      COMPLEMENTS[pair.charAt(0)] = (byte) pair.charAt(1);
      COMPLEMENTS[pair.charAt(1)] = (byte) pair.charAt(0);
    }
  }

  /**
   * Rewrites symbols as the index stores them.
   *
   * @return the place of the first symbol outside the alphabet, or -1
   */
  public int normalize(byte[] symbols) {
    if (this == DNA || this == PROTEIN) {
      for (int i = 0; i < symbols.length; i++) {
        byte stored = SEQUENCE_SYMBOLS[symbols[i] & 255];
        if (stored == 0) {
          return i;
        }
        symbols[i] = this == DNA && stored == 'U' ? (byte) 'T' : stored;
      }
    }
    return -1;
  }

  /** Returns the bytes that a symbol takes in an array. Bytes compare as their symbols do. */
  public int width() {
    return this == TOKENS ? Integer.BYTES : 1;
  }

  /** Returns the symbol with {@code index} others before it. */
  public long symbol(byte[] symbols, int index) {
    return this == TOKENS
        ? Integer.toUnsignedLong(ByteBuffer.wrap(symbols).getInt(index * Integer.BYTES))
        : symbols[index] & 255;
  }

  /** Returns one symbol as an array. */
  public byte[] toBytes(long symbol) {
    return this == TOKENS
        ? ByteBuffer.allocate(Integer.BYTES).putInt((int) symbol).array()
        : new byte[] {(byte) symbol};
  }

  /** Returns the other strand of normalized DNA. A symbol that is no IUPAC code stays as it is. */
  public static byte[] reverseComplement(byte[] symbols) {
    byte[] other = new byte[symbols.length];
    for (int i = 0; i < symbols.length; i++) {
      other[symbols.length - 1 - i] = COMPLEMENTS[symbols[i] & 255];
    }
    return other;
  }

  /** Returns the name that users know. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
