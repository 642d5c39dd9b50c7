package dev.suffixd.engine.exact;

import dev.suffixd.engine.step.Planner;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.documents.DocumentSet;
import org.jspecify.annotations.Nullable;

/**
 * A shard's occurrences in document order. A key is a position and a needle.
 *
 * <p>There are two ways, with the same keys: locate all rows and sort them, or {@link Scan}.
 * Scanning wins where hits are dense or few are wanted, and needs no memory. If it has cost as much
 * as sorting would, the hits were further on than expected, and the rest is sorted.
 */
public final class DocumentOrder implements HitFinder {
  private static final int FREE_KEYS = 1 << 18;

  /** A longer batch would only delay the first page, and be read again after a full one. */
  private static final int MAX_BATCH = 1 << 13;

  private final StepContext context;
  private final DocumentSet documents;
  private final Matched rows;
  private final Scan scan;
  private final long count;
  private final double sortNanos;
  private @Nullable SortedKeys sorted;

  public DocumentOrder(StepContext context, DocumentSet documents, Matched rows) {
    this.context = context;
    this.documents = documents;
    this.rows = rows;
    this.scan = new Scan(context, documents, rows);
    this.count = rows.count();
    this.sortNanos = rows.sortNanos();
  }

  @Override
  public Hits next(long key, long until, int most, long wanted) {
    // A slice belongs to a scan, whichever finder has cut it.
    if (sorted == null && until == ALL && !scans(scan.nanos(wanted))) {
      sorted =
          new SortedKeys(
              context.memory().sorting(),
              FREE_KEYS,
              context.monitor(),
              keys -> rows.forEach((needle, position) -> keys.accept(Hits.key(position, needle))));
    }
    return sorted != null && until == ALL
        ? read(sorted, key, Math.min(most, MAX_BATCH))
        : scan.next(key, until, most, wanted);
  }

  private boolean scans(double nanos) {
    boolean fits = 2 * count * Long.BYTES <= context.memory().sorting().free();
    return context
        .planner()
        .scans(fits ? sortNanos : Planner.IMPOSSIBLE, Math.max(nanos, scan.spentNanos()));
  }

  private static Hits read(SortedKeys keys, long key, int most) {
    Hits hits = new Hits(most);
    long next = keys.ceiling(key);
    while (next != SortedKeys.NONE && hits.add(next, Hits.second(next), Hits.first(next))) {
      next = keys.ceiling(next + 1);
    }
    return hits;
  }

  @Override
  public long[] cuts(long key, double hitNanos) {
    return sorted == null && scans(scan.nanos(Long.MAX_VALUE))
        ? scan.cuts(key, hitNanos)
        : Slices.NONE;
  }

  @Override
  public HitFinder copy(StepContext other) {
    return new DocumentOrder(other, documents, rows.copy(other));
  }

  @Override
  public void release() {
    if (sorted != null) {
      sorted.release();
      sorted = null;
    }
  }
}
