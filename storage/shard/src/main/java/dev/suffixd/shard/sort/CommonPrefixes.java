package dev.suffixd.shard.sort;

/** Compares suffixes of a {@link CodedText} a word at a time. No terminator equals another. */
public final class CommonPrefixes {
  private final CodedText text;
  private final long lowest;
  private final long highest;
  private final int bitShift;

  /** Compares in this text. */
  public CommonPrefixes(CodedText text) {
    this.text = text;
    this.lowest = Long.divideUnsigned(-1, Integer.toUnsignedLong(text.mask()));
    this.highest = lowest << (text.bits() - 1);
    this.bitShift = 3 + text.shift();
  }

  /** Returns how many symbols two suffixes share, given that they share {@code known}. */
  public int length(int a, int b, int known) {
    for (int length = known; ; length += Long.SIZE >>> bitShift) {
      long word = text.word(a + length);
      // The borrow can mark other codes as zero too, but only above the first.
      long stops = (word ^ text.word(b + length)) | ((word - lowest) & ~word & highest);
      if (stops != 0) {
        return length + (Long.numberOfTrailingZeros(stops) >>> bitShift);
      }
    }
  }
}
