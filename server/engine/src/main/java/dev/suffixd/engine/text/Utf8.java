package dev.suffixd.engine.text;

/**
 * Decodes characters, and finds their boundaries near a cut, where text that is not UTF-8 loses at
 * most three bytes.
 */
public final class Utf8 {
  /** What stands for a byte that is part of no character. */
  public static final int INVALID = -1;

  /** The most bytes of a character. */
  public static final int LONGEST = 4;

  private static final int MAX_TAIL = LONGEST - 1;

  private Utf8() {}

  /** Returns the first boundary from {@code start} on, but no more than {@code most}. */
  public static int startFrom(byte[] text, int start, int most) {
    int end = Math.min(most, start + MAX_TAIL);
    while (start < end && isTail(text[start])) {
      start++;
    }
    return start;
  }

  /** Returns the last boundary up to {@code end}, but no less than {@code least}. */
  public static int endUpTo(byte[] text, int end, int least) {
    for (int lead = end - 1; lead >= Math.max(least, end - MAX_TAIL); lead--) {
      if (!isTail(text[lead])) {
        int length = Integer.numberOfLeadingZeros(~text[lead] << 24);
        return lead + length > end ? lead : end;
      }
    }
    return end;
  }

  /**
   * Returns the character that starts at {@code at} and ends by {@code end}, or {@link #INVALID}.
   */
  public static int decode(byte[] text, int at, int end) {
    if (text[at] >= 0) {
      return text[at];
    }
    int length = Integer.numberOfLeadingZeros(~text[at] << 24);
    if (length < 2 || length > LONGEST || length > end - at) {
      return INVALID;
    }
    int character = text[at] & (0x7F >> length);
    for (int i = 1; i < length; i++) {
      if (!isTail(text[at + i])) {
        return INVALID;
      }
      character = character << 6 | (text[at + i] & 0x3F);
    }
    boolean surrogate =
        character >= Character.MIN_SURROGATE && character <= Character.MAX_SURROGATE;
    return length(character) != length || surrogate || character > Character.MAX_CODE_POINT
        ? INVALID
        : character;
  }

  /**
   * Returns the character that starts from {@code start} on and ends at {@code at}, or {@link
   * #INVALID}.
   */
  public static int decodeBefore(byte[] text, int start, int at) {
    int lead = at - 1;
    while (lead > Math.max(start, at - LONGEST) && isTail(text[lead])) {
      lead--;
    }
    int character = decode(text, lead, at);
    return lead + length(character) == at ? character : INVALID;
  }

  /** Returns the bytes of a character, and 1 for {@link #INVALID}. */
  public static int length(int character) {
    return character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
  }

  private static boolean isTail(byte symbol) {
    return (symbol & 0xC0) == 0x80;
  }
}
