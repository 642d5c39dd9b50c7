package dev.suffixd.shard.sort;

import java.util.function.BiConsumer;

/**
 * Sorts a text of names of which most occur once. A suffix that starts with such a name has its row
 * by the name alone, and no comparison goes past one. So only the runs of repeated names are
 * sorted, each with the name that ends it.
 */
final class RepeatedNames {
  private static final int BLOCK = 1024;

  private final CodedText text;

  /** For each name how many of its suffixes are sorted, or if none is, its position inverted. */
  private final Ints counts;

  private final Ints positions;
  private final Ints padded;
  private final Ints front;
  private final int[] names = new int[BLOCK];
  private final int[] loaded = new int[BLOCK];
  private int kept;
  private boolean inRun;

  /**
   * Takes a work array that {@link #pays} has accepted. Its first {@code text.length()} elements
   * must be zero.
   */
  RepeatedNames(CodedText text, int alphabet, Ints room) {
    int countsStart = room.length() - alphabet;
    int positionsStart = countsStart - text.length();
    int paddedStart = positionsStart - text.length() - SuffixSorter.PADDING;
    this.text = text;
    this.counts = room.slice(countsStart, room.length());
    this.positions = room.slice(positionsStart, countsStart);
    this.padded = room.slice(paddedStart, positionsStart);
    this.front = room.slice(0, paddedStart);
  }

  /**
   * Tells whether enough names are distinct, and a work array of length {@code room} is large
   * enough.
   */
  static boolean pays(int length, int alphabet, int room) {
    return 5L * alphabet > 3L * length && 3L * length + alphabet + 2 * SuffixSorter.SLACK <= room;
  }

  /** Leaves the suffix array at the front of the room. {@code sorter} does so for the runs. */
  void sort(BiConsumer<CodedText, Ints> sorter) {
    counts.clear(0, counts.length());
    padded.clear(0, CodedText.LEADING);
    text.count(counts);
    for (int from = 0, count; from < text.length(); from += count) {
      count = Math.min(BLOCK, text.length() - from);
      text.read(from, count, names);
      load(count);
      keepRuns(from, count);
    }
    sorter.accept(new CodedText(padded.segment(), kept, 2), front);
    positions.lookUp(front, 0, kept, front);
    merge();
  }

  private void load(int count) {
    for (int i = 0; i < count; i++) {
      loaded[i] = counts.get(names[i]);
    }
  }

  private void keepRuns(int from, int count) {
    for (int i = 0; i < count; i++) {
      boolean repeated = loaded[i] > 1;
      if (repeated || inRun || names[i] == 0) {
        padded.set(CodedText.LEADING + kept, names[i]);
        positions.set(kept++, from + i);
      } else {
        counts.set(names[i], ~(from + i));
      }
      inRun = repeated;
    }
  }

  private void merge() {
    for (int name = counts.length() - 1, row = text.length(), sorted = kept; name >= 0; name--) {
      int count = counts.get(name);
      if (count < 0) {
        front.set(--row, ~count);
      }
      for (; count > 0; count--) {
        front.set(--row, front.get(--sorted));
      }
    }
  }
}
