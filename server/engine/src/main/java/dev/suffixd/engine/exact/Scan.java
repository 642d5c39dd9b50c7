package dev.suffixd.engine.exact;

import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.index.Ranges;

/** Finds needles in document order by reading some documents of a shard, a window at a time. */
public final class Scan implements HitFinder {
  private static final int MIN_WINDOW = 1 << 10;

  /** So many positions stay in the text reader's cache until their hits have been described. */
  public static final int MAX_WINDOW = 1 << 17;

  private final StepContext context;
  private final DocumentSet documents;
  private final Matched needles;
  private final double density;
  private long scanned;

  /** The documents need not be those of the needles' scope. */
  public Scan(StepContext context, DocumentSet documents, Matched needles) {
    this.context = context;
    this.documents = documents;
    this.needles = needles;
    long counted =
        needles.areAllInScope() ? documents.symbols() : context.live().shard().size().symbols();
    this.density = (double) Math.max(1, needles.count()) / Math.max(1, counted);
  }

  /** Returns the nanoseconds to find some occurrences, if they are spread evenly. */
  public double nanos(long occurrences) {
    return Math.max(1, symbolsFor(occurrences)) * needles.scanNanos();
  }

  /** Returns the nanoseconds that it has taken so far. */
  double spentNanos() {
    return scanned == 0 ? 0 : scanned * needles.scanNanos();
  }

  private long symbolsFor(long occurrences) {
    return (long) Math.min((double) documents.symbols(), occurrences / density);
  }

  @Override
  public Hits next(long key, long until, int most, long wanted) {
    int symbols = Math.clamp(Math.max(symbolsFor(most), scanned / 8), MIN_WINDOW, MAX_WINDOW);
    Ranges window =
        documents.ranges(Hits.first(key), Hits.first(until), symbols, context.documents());
    scanned += window.symbols();
    context.monitor().worked(window.symbols());
    return needles.scan(window, key, most);
  }

  @Override
  public long[] cuts(long key, double hitNanos) {
    return Slices.cuts(context, documents, key, symbolNanos(hitNanos), at -> at);
  }

  /** Returns the nanoseconds for each symbol, if each occurrence takes so many more. */
  public double symbolNanos(double hitNanos) {
    return needles.scanNanos() + density * hitNanos;
  }

  @Override
  public Scan copy(StepContext other) {
    return new Scan(other, documents, needles.copy(other));
  }

  @Override
  public void release() {}
}
