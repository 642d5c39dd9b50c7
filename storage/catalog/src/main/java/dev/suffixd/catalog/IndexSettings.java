package dev.suffixd.catalog;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import java.util.function.Supplier;

/** What is fixed when an index is made. */
public record IndexSettings(Alphabet alphabet, Layout layout) {
  /** Bytes, in the {@code balanced} layout. */
  public static final IndexSettings DEFAULT = new IndexSettings(Alphabet.BYTES, Layout.BALANCED);

  /**
   * Rewrites symbols as the index stores them.
   *
   * @param what names the symbols in an error, such as "pattern 2"
   * @param offset the position of the first symbol in that
   */
  public void normalize(byte[] symbols, Supplier<String> what, long offset) {
    int bad = alphabet.normalize(symbols);
    if (bad >= 0) {
      int symbol = symbols[bad] & 255;
      String shown =
          symbol >= ' ' && symbol < 127
              ? "'" + (char) symbol + "'"
              : "the byte 0x%02x".formatted(symbol);
      throw new DatabaseException(
          Reason.INVALID_SYMBOL,
          "%s has %s at position %d, but a %s index holds only letters and *-.?; remove it, or use a bytes index"
              .formatted(what.get(), shown, offset + bad, alphabet));
    }
  }

  /** Returns the settings as a phrase for messages. */
  @Override
  public String toString() {
    return "alphabet " + alphabet + " and layout " + layout;
  }
}
