package dev.suffixd.engine.analysis.shared;

/**
 * At most five points that represent a set of any size, for one question: does one of them differ
 * from a given point in both coordinates?
 *
 * <p>Two points on a line answer whatever a third on it could. With no three on a line, at most
 * four share a coordinate with the given point, so five always hold an answer. Points are never
 * removed: the first few stand for all that were added up to then.
 */
final class Witnesses {
  static final int MOST = 5;

  private final long[] xs = new long[MOST];
  private final long[] ys = new long[MOST];
  private int size;

  int size() {
    return size;
  }

  long x(int point) {
    return xs[point];
  }

  long y(int point) {
    return ys[point];
  }

  void clear() {
    size = 0;
  }

  void add(long x, long y) {
    int sameX = 0;
    int sameY = 0;
    for (int i = 0; i < size; i++) {
      if (xs[i] == x && ys[i] == y) {
        return;
      }
      sameX += xs[i] == x ? 1 : 0;
      sameY += ys[i] == y ? 1 : 0;
    }
    if (size < MOST && sameX < 2 && sameY < 2) {
      xs[size] = x;
      ys[size++] = y;
    }
  }

  /** Tells whether one of the first {@code among} points differs from this in both coordinates. */
  boolean oneDiffers(long x, long y, int among) {
    for (int i = 0; i < among; i++) {
      if (xs[i] != x && ys[i] != y) {
        return true;
      }
    }
    return false;
  }
}
