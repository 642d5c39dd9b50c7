package dev.suffixd.bench.harness;

import java.util.Random;

/** A rectangle of a matrix. A range of an array is one in a matrix of one row. */
public record Box(int top, int left, int height, int width) {
  /** Draws one with sides up to {@code longest}, anywhere in a matrix. */
  public static Box random(int rows, int columns, int longest, Random random) {
    int height = 1 + random.nextInt(Math.min(rows, longest));
    int width = 1 + random.nextInt(Math.min(columns, longest));
    return new Box(
        random.nextInt(rows - height + 1), random.nextInt(columns - width + 1), height, width);
  }

  public int bottom() {
    return top + height;
  }

  public int right() {
    return left + width;
  }
}
