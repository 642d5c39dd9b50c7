package dev.suffixd.engine.text;

/** Finds character boundaries near a cut. Text that is not UTF-8 loses at most three bytes. */
public final class Utf8 {
  private static final int MAX_TAIL = 3;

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

  private static boolean isTail(byte symbol) {
    return (symbol & 0xC0) == 0x80;
  }
}
