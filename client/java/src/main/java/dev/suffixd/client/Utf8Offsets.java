package dev.suffixd.client;

import java.util.Arrays;

/**
 * Converts between positions, which are byte offsets in a text's UTF-8, and indexes of its String.
 * Immutable.
 *
 * <pre>{@code
 * Utf8Offsets offsets = Utf8Offsets.of("a😀b");
 * offsets.toIndex(5);      // 3
 * offsets.substring(5, 6); // "b"
 * }</pre>
 *
 * <p>Space: 8 bytes for every 64 chars. A look-up takes O(log n).
 */
public final class Utf8Offsets {
  private static final int STEP = 64;

  private final String text;

  /** The bytes before every {@link #STEP}th char. */
  private final long[] samples;

  private Utf8Offsets(String text) {
    this.text = text;
    this.samples = new long[text.length() / STEP + 1];
    for (int i = 1; i < samples.length; i++) {
      samples[i] = samples[i - 1] + bytes((i - 1) * STEP, i * STEP);
    }
  }

  /**
   * Reads a text once.
   *
   * @throws IllegalArgumentException if it has half a surrogate pair, which UTF-8 cannot hold
   */
  public static Utf8Offsets of(String text) {
    return new Utf8Offsets(Wire.wellFormed(text));
  }

  /**
   * Decodes an extract or a context. Offsets count from its start.
   *
   * @throws IllegalArgumentException unless it {@link Symbols#isText is text}
   */
  public static Utf8Offsets of(Symbols text) {
    if (!text.isText()) {
      throw new IllegalArgumentException(
          "the symbols are not valid UTF-8, so they have no String; use Symbols.slice");
    }
    return new Utf8Offsets(text.toString());
  }

  public String text() {
    return text;
  }

  /**
   * Returns the index of the char that starts at a byte offset, or the length for the text's end.
   *
   * @throws IndexOutOfBoundsException if the offset lies outside the text
   * @throws IllegalArgumentException if it lies inside a character
   */
  public int toIndex(long offset) {
    long length = toOffset(text.length());
    if (offset < 0 || offset > length) {
      throw new IndexOutOfBoundsException(
          "byte " + offset + " is outside a text of " + length + " bytes");
    }
    int found = Arrays.binarySearch(samples, offset);
    int sample = found >= 0 ? found : -found - 2;
    int index = sample * STEP;
    long reached = samples[sample];
    while (reached < offset) {
      reached += width(text.charAt(index++));
    }
    if (reached > offset || splitsPair(index)) {
      throw new IllegalArgumentException("byte " + offset + " is inside a character");
    }
    return index;
  }

  /**
   * Returns the byte offset of the char at an index, or of the text's end.
   *
   * @throws IndexOutOfBoundsException if the index lies outside the text
   * @throws IllegalArgumentException if it lies inside a surrogate pair
   */
  public long toOffset(int index) {
    if (index < 0 || index > text.length()) {
      throw new IndexOutOfBoundsException(
          "char " + index + " is outside a text of " + text.length() + " chars");
    }
    if (splitsPair(index)) {
      throw new IllegalArgumentException("char " + index + " is inside a surrogate pair");
    }
    return samples[index / STEP] + bytes(index - index % STEP, index);
  }

  /** Returns the text between two byte offsets, such as an occurrence's start and end. */
  public String substring(long start, long end) {
    return text.substring(toIndex(start), toIndex(end));
  }

  private boolean splitsPair(int index) {
    return index < text.length() && Character.isLowSurrogate(text.charAt(index));
  }

  private int bytes(int from, int to) {
    int bytes = 0;
    for (int i = from; i < to; i++) {
      bytes += width(text.charAt(i));
    }
    return bytes;
  }

  /** Each half of a surrogate pair counts two of its four bytes. */
  private static int width(char c) {
    return c < 0x80 ? 1 : c < 0x800 || Character.isSurrogate(c) ? 2 : 3;
  }
}
