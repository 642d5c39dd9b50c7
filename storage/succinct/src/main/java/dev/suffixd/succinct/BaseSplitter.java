package dev.suffixd.succinct;

/** The {@link RangeSplitter} of a {@link BaseVector}. Each rare symbol gets a run of its own. */
final class BaseSplitter implements RangeSplitter {
  private final BaseVector bases;
  private final int[] values;
  private final int[] spare;
  private final Runs runs;
  private final int[] places = new int[BaseVector.BASES];
  private final int[] counts = new int[BaseVector.BASES];
  private final int[] next = new int[BaseVector.BASES];

  BaseSplitter(BaseVector bases, int[] values, Runs runs) {
    this.bases = bases;
    this.values = values;
    this.spare = new int[values.length];
    this.runs = runs;
  }

  @Override
  public void split(int position, int at, int count) {
    int end = at;
    for (int digit = 0; digit < BaseVector.BASES; end += counts[digit++]) {
      places[digit] = bases.place(digit, position);
      counts[digit] = bases.place(digit, position + count) - places[digit];
      next[digit] = end;
    }
    long[] rare = new long[at + count - end];
    if (rare.length == 0) {
      bases.quads.distribute(position, count, values, at, spare, next);
    } else {
      distributeSingly(position, at, count, rare);
    }
    System.arraycopy(spare, at, values, at, count);
    for (int digit = 0; digit < BaseVector.BASES; at += counts[digit++]) {
      if (counts[digit] > 0) {
        runs.add(bases.symbolOf[digit], places[digit], at, counts[digit]);
      }
    }
    for (long found : rare) {
      runs.add((int) (found >>> 32), (int) found, at++, 1);
    }
  }

  /** Puts the values of rare symbols last, and notes those symbols and their places. */
  private void distributeSingly(int position, int at, int count, long[] rare) {
    for (int i = 0, seen = 0; i < count; i++) {
      long found = bases.symbolAndPlace(position + i);
      int digit = bases.digitOf[(int) (found >>> 32)];
      if (digit == BaseVector.RARE) {
        spare[at + count - rare.length + seen] = values[at + i];
        rare[seen++] = found;
      } else {
        spare[next[digit]++] = values[at + i];
      }
    }
  }
}
