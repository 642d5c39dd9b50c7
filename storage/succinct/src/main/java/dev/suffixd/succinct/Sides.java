package dev.suffixd.succinct;

/**
 * The intervals along one axis of a matrix that {@link Rectangles} have for sides. Each level has
 * its intervals in numbered slots, and one of the next level is two of them.
 */
sealed interface Sides {
  int levels();

  /** Returns the number of intervals on a level. */
  int slots(int level);

  /** Returns the bits of a distance from an interval's start to a place in it. */
  int width(int level);

  int start(int slot);

  /** Returns the end of an interval of level 0. */
  int end(int slot);

  /** Returns the level on which two intervals make up {@code [from, to)}. */
  int level(int from, int to);

  /** Returns the slot of the first of those two. */
  int first(int from, int to);

  /** Returns the slot of the second, which may be the same. */
  int second(int level, int from, int to);

  /** On level k, any 2^k consecutive units of 2^unit places. */
  record Doubling(int extent, int unit, int levels) implements Sides {
    /** Returns those that make up any range of whole units with at most 2^longest places. */
    static Doubling upTo(int extent, int unit, int longest) {
      int fitting = Bits.log(extent >> unit) + 1;
      return new Doubling(extent, unit, Math.clamp(longest - unit, 0, fitting));
    }

    @Override
    public int slots(int level) {
      return (extent >> unit) - (1 << level) + 1;
    }

    @Override
    public int width(int level) {
      return unit + level;
    }

    @Override
    public int start(int slot) {
      return slot << unit;
    }

    @Override
    public int end(int slot) {
      return (slot + 1) << unit;
    }

    @Override
    public int level(int from, int to) {
      return Math.min(Bits.log(to - from) - unit, levels - 1);
    }

    @Override
    public int first(int from, int to) {
      return from >> unit;
    }

    @Override
    public int second(int level, int from, int to) {
      return (to >> unit) - (1 << level);
    }
  }

  /**
   * The prefixes, or else the suffixes, of blocks of 2^shift places. There is one level, and the
   * slot is the place at the end that is not the block's.
   */
  record Edge(int extent, int shift, boolean prefixes) implements Sides {
    @Override
    public int levels() {
      return 1;
    }

    @Override
    public int slots(int level) {
      return prefixes ? extent : extent & -1 << shift;
    }

    @Override
    public int width(int level) {
      return shift;
    }

    @Override
    public int start(int slot) {
      return prefixes ? slot & -1 << shift : slot;
    }

    @Override
    public int end(int slot) {
      return prefixes ? slot + 1 : ((slot >> shift) + 1) << shift;
    }

    @Override
    public int level(int from, int to) {
      return 0;
    }

    @Override
    public int first(int from, int to) {
      return prefixes ? to - 1 : from;
    }

    @Override
    public int second(int level, int from, int to) {
      return first(from, to);
    }
  }
}
