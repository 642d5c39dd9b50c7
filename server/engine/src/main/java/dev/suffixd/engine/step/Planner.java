package dev.suffixd.engine.step;

/**
 * Chooses how a shard's occurrences are found, and how that work is divided among cores. Its
 * choices change only the time that a query takes, so a test may override them with any others.
 * Safe to share between threads.
 */
public class Planner {
  /** The cost of a plan that the shard or the query does not allow. */
  public static final double IMPOSSIBLE = Double.POSITIVE_INFINITY;

  /** Handing a slice to another thread takes about a hundredth of this. */
  private static final double SLICE_NANOS = 2e6;

  private static final int SHORTEST_SLICE = 1 << 16;

  /** As many as fill a page, since stepping whole ranges gains more on wider ones. */
  private static final int ROWS_PER_SLICE = 30_000;

  private static final int FEW_HITS = 4_000;

  /** Searching again for a needle takes about as long as locating so many hits. */
  private static final int HITS_PER_NEEDLE = 8;

  /** A way to find occurrences. */
  public enum Plan {
    /** Finds each row's position by itself. */
    WALK,
    /** Steps whole ranges of rows backward. */
    RANGES,
    /** Reads the text. */
    SCAN
  }

  /** Returns the cheapest plan, given the nanoseconds that each would take. */
  public Plan choose(double walk, double ranges, double scan) {
    if (scan < Math.min(walk, ranges)) {
      return Plan.SCAN;
    }
    return ranges < walk ? Plan.RANGES : Plan.WALK;
  }

  /** Tells whether to scan, given the nanoseconds of the index's best plan and of a scan. */
  public final boolean scans(double located, double scan) {
    return choose(located, IMPOSSIBLE, scan) == Plan.SCAN;
  }

  /** Returns the symbols in a slice of a scan that takes so many nanoseconds for each. */
  public int symbolsPerSlice(double nanos) {
    return (int) Math.max(SHORTEST_SLICE, SLICE_NANOS / nanos);
  }

  /** Returns the rows in a slice of the index order. */
  public int rowsPerSlice() {
    return ROWS_PER_SLICE;
  }

  /** Tells whether a stream of so many hits gains from threads that each search again. */
  public boolean readsAhead(long hits, int needles) {
    return hits > FEW_HITS + (long) HITS_PER_NEEDLE * needles;
  }
}
