package dev.suffixd.shard.sort;

/**
 * Names each LMS position by the rank of its substring, which runs through the next LMS position.
 *
 * <p>LMS positions are never neighbours, so the LMS position at p has the slot p / 2 of the work
 * array, after the sorted LMS positions. The slot first holds the substring's length, then its name
 * plus 1.
 */
final class LmsNames {
  private static final int BLOCK = 512;
  private static final int TERMINATOR_SLOT = 1;

  private final CodedText text;
  private final Ints room;
  private final int slots;
  private final int slotsEnd;

  private int distinct;

  private int previousLms;
  private int previousLength;
  private long previousFirst;
  private long previousSecond;

  /** Takes the {@code sorted} LMS positions other than terminators at the front of {@code room}. */
  LmsNames(CodedText text, LmsPositions lmsPositions, Ints room, int sorted) {
    this.text = text;
    this.room = room;
    this.slots = sorted;
    this.slotsEnd = sorted + (text.length() + 1) / 2;
    room.clear(slots, slotsEnd);
    int[] starts = lmsPositions.newBlock();
    for (int block = 0; block < lmsPositions.blocks(); block++) {
      measure(starts, lmsPositions.readWithNext(block, starts));
    }
    int size = Math.min(BLOCK, sorted);
    int[] block = new int[size];
    int[] lengths = new int[size];
    long[] words = new long[2 * size];
    for (int row = 0; row < sorted; row += BLOCK) {
      int count = Math.min(BLOCK, sorted - row);
      room.read(row, count, block);
      gather(block, count, lengths, words);
      name(block, count, lengths, words);
    }
  }

  /** Returns the number of names other than 0. */
  int distinct() {
    return distinct;
  }

  private void measure(int[] starts, int count) {
    for (int i = 0; i < count; i++) {
      int lms = starts[i];
      int length = starts[i + 1] - lms + 1;
      room.set(slots + (lms >>> 1), text.get(lms) == 0 ? TERMINATOR_SLOT : length);
    }
  }

  /**
   * Prefetches the substrings, so that the cache misses overlap. Two words hold most substrings.
   */
  private void gather(int[] block, int count, int[] lengths, long[] words) {
    int inWord = Long.SIZE / text.bits();
    for (int i = 0; i < count; i++) {
      lengths[i] = room.get(slots + (block[i] >>> 1));
      words[2 * i] = text.word(block[i]);
      words[2 * i + 1] = text.word(Math.min(block[i] + inWord, text.length()));
    }
  }

  private void name(int[] block, int count, int[] lengths, long[] words) {
    int inWord = Long.SIZE / text.bits();
    for (int i = 0; i < count; i++) {
      int length = lengths[i];
      long first = cut(words[2 * i], inWord - length);
      long second = cut(words[2 * i + 1], 2 * inWord - length) & (inWord - length) >> 31;
      long difference =
          (first ^ previousFirst) | (second ^ previousSecond) | (length ^ previousLength);
      if ((difference | (length - 2 * inWord - 1) >>> 31) == 0
          && !text.equal(block[i], previousLms, length)) {
        difference = 1;
      }
      distinct += (int) ((difference | -difference) >>> 63);
      room.set(slots + (block[i] >>> 1), distinct + 1);
      previousLms = block[i];
      previousLength = length;
      previousFirst = first;
      previousSecond = second;
    }
  }

  /** Drops a word's last codes, or none for a count below 0. */
  private long cut(long word, int codes) {
    return word << (text.bits() * (codes & ~(codes >> 31)));
  }

  /** Moves the names, in text order, so that they end at {@code end}, which is past the slots. */
  void moveTo(int end) {
    for (int slot = slotsEnd - 1; slot >= slots; slot--) {
      int value = room.get(slot);
      room.set(end - 1, value - 1);
      end -= -value >>> 31;
    }
  }
}
