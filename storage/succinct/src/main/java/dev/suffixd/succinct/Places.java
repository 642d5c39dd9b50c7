package dev.suffixd.succinct;

/** Where each symbol of a small alphabet starts in sorted order, and which one has a place. */
final class Places {
  private static final int BUCKET_BITS = 10;

  private final int[] smaller;

  /** The symbol at every {@code 1 << shift}-th place, which leaves a search a step or two. */
  private final char[] symbols;

  private final int shift;

  Places(int[] frequencies) {
    smaller = new int[frequencies.length + 1];
    for (int symbol = 0; symbol < frequencies.length; symbol++) {
      smaller[symbol + 1] = Math.addExact(smaller[symbol], frequencies[symbol]);
    }
    shift = Math.max(0, PackedArray.widthOf(length()) - BUCKET_BITS);
    symbols = new char[Math.ceilDiv(length(), 1 << shift)];
    int symbol = 0;
    for (int bucket = 0; bucket < symbols.length; bucket++) {
      symbol = search(symbol, bucket << shift);
      symbols[bucket] = (char) symbol;
    }
  }

  int length() {
    return smaller[smaller.length - 1];
  }

  int smaller(int symbol) {
    return smaller[symbol];
  }

  int symbolOf(int place) {
    return search(symbols[place >>> shift], place);
  }

  private int search(int symbol, int place) {
    while (smaller[symbol + 1] <= place) {
      symbol++;
    }
    return symbol;
  }
}
