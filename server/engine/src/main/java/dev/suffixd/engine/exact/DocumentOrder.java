package dev.suffixd.engine.exact;

import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.index.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * A shard's occurrences in document order. A key is a position and a needle.
 *
 * <p>There are two ways, with the same keys: locate all rows and sort them, or scan the text and
 * ask of each position's row whether a needle has it. (A shard that stores its text, or has no
 * rows, compares the text itself.) Scanning wins where hits are dense or few are wanted, and needs
 * no memory. If it has cost as much as sorting would, the hits were further on than expected, and
 * the rest is sorted.
 */
public final class DocumentOrder implements HitFinder {
  private static final int MIN_WINDOW = 1 << 10;
  private static final int MAX_WINDOW = 1 << 16;
  private static final int MAX_TEXT_WINDOW = 1 << 18;
  private static final int FREE_KEYS = 1 << 18;

  private final StepContext context;
  private final DocumentSet documents;
  private final Matched rows;
  private final long count;
  private long scanned;

  private @Nullable SortedKeys sorted;

  public DocumentOrder(StepContext context, Scope scope, Matched rows) {
    this.context = context;
    this.documents = scope.documents();
    this.rows = rows;
    this.count = rows.count();
  }

  @Override
  public Hits next(long key, int most, long wanted) {
    if (sorted == null && shouldSort(wanted)) {
      sorted =
          new SortedKeys(
              context.memory().sorting(),
              FREE_KEYS,
              context.monitor(),
              keys -> rows.forEach((needle, position) -> keys.accept(Hits.key(position, needle))));
    }
    return sorted != null
        ? read(sorted, key, (int) Math.min(most, count))
        : rows.scan(window(key, most), key, most);
  }

  private boolean shouldSort(long wanted) {
    if (!rows.scansEvenly()) {
      return true;
    }
    long cost = count * context.text().positionCost() * rows.scanSpeed();
    return cost < documents.symbols()
        && (cost <= scanned || cost <= symbolsFor(wanted))
        && 2 * count * Long.BYTES <= context.memory().sorting().free();
  }

  /** Returns how much text holds some occurrences, if they are spread evenly. */
  private long symbolsFor(long occurrences) {
    return (long) (documents.symbols() * Math.min(1, (double) occurrences / Math.max(1, count)));
  }

  private static Hits read(SortedKeys keys, long key, int most) {
    Hits hits = new Hits(most);
    long next = keys.ceiling(key);
    while (next != SortedKeys.NONE && hits.add(next, Hits.second(next), Hits.first(next))) {
      next = keys.ceiling(next + 1);
    }
    return hits;
  }

  /** Returns the text to scan next, and counts it as scanned. */
  private Ranges window(long key, int most) {
    int widest = Math.min(MAX_WINDOW * rows.scanSpeed(), MAX_TEXT_WINDOW);
    int symbols = Math.clamp(Math.max(symbolsFor(most), scanned / 8), MIN_WINDOW, widest);
    Ranges window = documents.rangesFrom(Hits.first(key), symbols, context.documents());
    scanned += window.symbols();
    context.monitor().worked(window.symbols());
    return window;
  }

  @Override
  public void release() {
    if (sorted != null) {
      sorted.release();
      sorted = null;
    }
  }
}
