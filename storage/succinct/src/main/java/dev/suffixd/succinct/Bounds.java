package dev.suffixd.succinct;

/** The checks of arguments and answers that the range-minimum structures share. */
final class Bounds {
  /** More values than any machine holds, and few enough that no size in bits overflows. */
  static final long MAX_LENGTH = 1L << 48;

  private Bounds() {}

  /** Refuses a size that is negative or above {@code most}. */
  static void size(String what, long size, long most) {
    if (size < 0 || size > most) {
      throw new IllegalArgumentException(
          "the number of %s must be from 0 to %d, not %d".formatted(what, most, size));
    }
  }

  /** Refuses a range that is empty or reaches outside {@code [0, length)}. */
  static void range(String what, long from, long to, long length) {
    if (from < 0 || from >= to || to > length) {
      throw new IndexOutOfBoundsException(
          "[%d, %d) is not a range of one or more of the %d %s".formatted(from, to, length, what));
    }
  }

  /** Checks and returns an answer. Only damaged bytes can put it outside {@code [from, to)}. */
  static long answer(long answer, long from, long to) {
    if (answer < from || answer >= to) {
      throw new IndexOutOfBoundsException(
          "the structure is damaged: it gives %d for [%d, %d)".formatted(answer, from, to));
    }
    return answer;
  }
}
