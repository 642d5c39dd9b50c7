package dev.suffixd.shard.sort;

/**
 * Names each LMS position by the rank of its substring, which runs through the next LMS position.
 *
 * <p>LMS positions are never neighbours, so the LMS position at p has the slot p / 2 of the work
 * array, after the sorted LMS positions.
 */
final class LmsNames {
  private static final int SIGN = Integer.MIN_VALUE;
  private static final int BLOCK = 512;

  private final CodedText text;
  private final LmsPositions lmsPositions;
  private final Ints room;
  private final Ints slots;
  private final int sorted;
  private final int[] block = new int[BLOCK];
  private int distinct;

  /** Takes the {@code sorted} LMS positions other than terminators at the front of {@code room}. */
  LmsNames(CodedText text, LmsPositions lmsPositions, Ints room, int sorted) {
    this.text = text;
    this.lmsPositions = lmsPositions;
    this.room = room;
    this.sorted = sorted;
    this.slots = room.slice(sorted, sorted + (text.length() + 1) / 2);
  }

  /** Gives the last of each group of equal substrings the sign bit, as {@link LmsInducer} does. */
  void markByComparing() {
    int[] starts = lmsPositions.newBlock();
    for (int i = 0; i < lmsPositions.blocks(); i++) {
      measure(starts, lmsPositions.readWithNext(i, starts));
    }
    int[] lengths = new int[BLOCK];
    long[] words = new long[BLOCK];
    for (int row = 0; row < sorted - 1; row += BLOCK - 1) {
      int count = Math.min(BLOCK, sorted - row);
      room.read(row, count, block);
      gather(count, lengths, words);
      compare(count, lengths, words);
      room.write(row, count, block);
    }
    if (sorted > 0) {
      room.set(sorted - 1, room.get(sorted - 1) | SIGN);
    }
  }

  private void measure(int[] starts, int count) {
    for (int i = 0; i < count; i++) {
      slots.set(starts[i] >>> 1, starts[i + 1] - starts[i] + 1);
    }
  }

  /** The loads stand alone, so that their cache misses overlap. */
  private void gather(int count, int[] lengths, long[] words) {
    for (int i = 0; i < count; i++) {
      lengths[i] = slots.get(block[i] >>> 1);
      words[i] = text.word(block[i]);
    }
  }

  private void compare(int count, int[] lengths, long[] words) {
    for (int i = 0; i + 1 < count; i++) {
      boolean equal =
          lengths[i] == lengths[i + 1]
              && ((words[i] ^ words[i + 1]) & text.mask()) == 0
              && text.equal(block[i], block[i + 1], lengths[i]);
      block[i] |= equal ? 0 : SIGN;
    }
  }

  /** Puts the names in their slots, takes off the marks, and returns the number of names but 0. */
  int name() {
    for (int row = 0; row < sorted; row += BLOCK) {
      int count = Math.min(BLOCK, sorted - row);
      room.read(row, count, block);
      name(count);
      room.write(row, count, block);
    }
    return distinct;
  }

  private void name(int count) {
    for (int i = 0; i < count; i++) {
      int entry = block[i];
      block[i] = entry & ~SIGN;
      slots.set(block[i] >>> 1, distinct + 1);
      distinct += entry >>> 31;
    }
  }

  /** Writes the names in text order to a part of the work array that ends past the slots. */
  void moveTo(Ints names) {
    int[] starts = lmsPositions.newBlock();
    for (int i = lmsPositions.blocks() - 1, end = names.length(); i >= 0; i--) {
      int count = lmsPositions.read(i, starts);
      lookUp(starts, count);
      end -= count;
      names.write(end, count, starts);
    }
  }

  private void lookUp(int[] starts, int count) {
    for (int i = 0; i < count; i++) {
      starts[i] = text.get(starts[i]) == 0 ? 0 : slots.get(starts[i] >>> 1);
    }
  }
}
