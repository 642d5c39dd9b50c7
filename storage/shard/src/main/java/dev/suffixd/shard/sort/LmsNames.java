package dev.suffixd.shard.sort;

/**
 * Names each seed by the rank of its substring, which runs through the next seed.
 *
 * <p>Seeds are never neighbours, so the seed at p has the slot p / 2 of the room behind the sorted
 * seeds. The slot first holds the substring's length, then its name plus 1.
 */
final class LmsNames {
  private static final int BLOCK = 512;
  private static final int TERMINATOR_SLOT = 1;

  private final CodedText text;
  private final Ints room;
  private final int slots;
  private final int slotsEnd;

  private int distinct;

  private int previousSeed;
  private int previousLength;
  private long previousFirst;
  private long previousSecond;

  /** Takes the {@code sorted} seeds that are no terminators at the front of {@code room}. */
  LmsNames(CodedText text, LmsPositions seeds, Ints room, int sorted) {
    this.text = text;
    this.room = room;
    this.slots = sorted;
    this.slotsEnd = sorted + (text.length() + 1) / 2;
    room.clear(slots, slotsEnd);
    int[] starts = seeds.newBlock();
    for (int block = 0; block < seeds.blocks(); block++) {
      measure(starts, seeds.readWithNext(block, starts));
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
      int seed = starts[i];
      int length = starts[i + 1] - seed + 1;
      room.set(slots + (seed >>> 1), text.get(seed) == 0 ? TERMINATOR_SLOT : length);
    }
  }

  /** Only loads, so that the cache misses overlap. Two words hold most substrings. */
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
          && !text.equal(block[i], previousSeed, length)) {
        difference = 1;
      }
      distinct += (int) ((difference | -difference) >>> 63);
      room.set(slots + (block[i] >>> 1), distinct + 1);
      previousSeed = block[i];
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
