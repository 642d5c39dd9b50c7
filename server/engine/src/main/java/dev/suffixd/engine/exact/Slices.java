package dev.suffixd.engine.exact;

import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.step.ReadAhead;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.Ranges;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Cuts a finder's work into slices, and works through all of them on the cores that are idle. */
public final class Slices {
  /** No cuts. */
  public static final long[] NONE = {};

  private static final int BATCH = 1 << 15;

  /** About what it takes to count or to keep an occurrence. */
  private static final double HIT_NANOS = 60;

  private final StepContext context;
  private final HitFinder finder;
  private final boolean firstInDocument;
  private final Deque<HitFinder> unused = new ConcurrentLinkedDeque<>();
  private final Deque<HitFinder> copies = new ConcurrentLinkedDeque<>();

  private Slices(StepContext context, HitFinder finder, boolean firstInDocument) {
    this.context = context;
    this.finder = finder;
    this.firstInDocument = firstInDocument;
    unused.add(finder);
  }

  /**
   * Returns the cuts of a scan in document order.
   *
   * @param nanos what the scan takes for a symbol
   * @param align moves a position on to the first one at which a slice may start
   */
  public static long[] cuts(
      StepContext context, DocumentSet documents, long key, double nanos, IntUnaryOperator align) {
    int symbols = context.planner().symbolsPerSlice(nanos);
    DocumentTable table = context.documents();
    int end = table.start(table.count());
    LongStream.Builder cuts = LongStream.builder();
    for (int position = Hits.first(key); position < end; ) {
      Ranges slice = documents.rangesFrom(position, symbols, table);
      position = slice.symbols() < symbols ? end : align.applyAsInt(slice.end(slice.size() - 1));
      if (position < end) {
        cuts.add(Hits.key(position, 0));
      }
    }
    return cuts.build().toArray();
  }

  /** Gives all occurrences to a visitor, in order and on the calling thread. */
  public static void forEach(StepContext context, HitFinder finder, Matched.Visitor visitor) {
    new Slices(context, finder, false).run(visitor);
  }

  /** The same for a finder in document order, but it may skip all but a document's first. */
  public static void forEachDocument(
      StepContext context, HitFinder finder, Matched.Visitor visitor) {
    new Slices(context, finder, true).run(visitor);
  }

  private void run(Matched.Visitor visitor) {
    long[] cuts = finder.cuts(0, HIT_NANOS);
    Iterator<Slice> slices =
        IntStream.rangeClosed(0, cuts.length)
            .mapToObj(i ->
                new Slice(i == 0 ? 0 : cuts[i - 1], i < cuts.length ? cuts[i] : HitFinder.LAST))
            .iterator();
    try (ReadAhead<Hits> batches =
        new ReadAhead<>(context.resources(), context.monitor(), slices, cuts.length > 0)) {
      for (Hits hits = batches.next(); hits != null; hits = batches.next()) {
        for (int i = 0; i < hits.size; i++) {
          visitor.visit(hits.needles[i], hits.positions[i]);
        }
      }
    } finally {
      copies.forEach(HitFinder::release);
    }
  }

  private final class Slice implements ReadAhead.Job<Hits> {
    private final long until;
    private long key;
    private @Nullable HitFinder own;

    Slice(long key, long until) {
      this.key = key;
      this.until = until;
    }

    @Override
    public Hits next() {
      own = own != null ? own : unused.poll();
      if (own == null) {
        own = finder.copy(context.copy());
        copies.add(own);
      }
      Hits hits = own.next(key, until, BATCH, Long.MAX_VALUE);
      key = hits.next;
      if (firstInDocument && hits.size > 0 && key != Place.END) {
        DocumentTable table = context.documents();
        int next = table.at(hits.positions[hits.size - 1]) + 1;
        key = next == table.count() ? Place.END : Math.max(key, Hits.key(table.start(next), 0));
      }
      if (isDone()) {
        unused.push(own);
      }
      return hits;
    }

    @Override
    public boolean isDone() {
      return key == Place.END || key >= until;
    }
  }
}
