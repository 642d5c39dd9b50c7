package dev.suffixd.engine.exact;

import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.Planner;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.index.SparseIndex;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The occurrences of some needles in a shard of the sparse layout, in index order. A key is a
 * needle and a place of its {@link SparseIndex}. That has no rows to mask, so hits are filtered.
 */
final class MatchedBlocks implements Matched {
  /** A scan may compare a whole needle at every position, which is cheap up to this length. */
  private static final int LONGEST_SCANNED = 1 << 10;

  private final StepContext context;
  private final DocumentSet documents;
  private final Needles needles;
  private final SparseIndex.Search search;
  private final boolean scansEvenly;

  /** Made when asked for, since listing the occurrences does not need them. */
  private int @Nullable [] counts;

  MatchedBlocks(StepContext context, Scope scope, Needles needles) {
    this.context = context;
    this.documents = scope.documents();
    this.needles = needles;
    this.scansEvenly =
        IntStream.range(0, needles.size())
            .allMatch(needle -> needles.length(needle) <= LONGEST_SCANNED);
    this.search = ((SparseIndex) context.text()).search(needles.patterns(), context.monitor());
  }

  @Override
  public boolean areAllInScope() {
    return documents.isAll();
  }

  @Override
  public int count(int needle) {
    if (counts == null) {
      counts = search.counts();
    }
    return counts[needle];
  }

  @Override
  public long count() {
    return IntStream.range(0, needles.size()).mapToLong(this::count).sum();
  }

  @Override
  public void forEach(Visitor visitor) {
    for (int needle = 0; needle < needles.size(); needle++) {
      int current = needle;
      if (counts == null || counts[needle] > 0) {
        search.report(
            needle,
            0,
            (_, position) -> {
              if (inScope(position)) {
                visitor.visit(current, position);
              }
              return true;
            });
      }
    }
  }

  @Override
  public Hits next(long key, long until, int most, long wanted) {
    Hits hits = new Hits(most);
    long place = key & ~(-1L << SparseIndex.PLACE_BITS);
    for (int needle = (int) (key >>> SparseIndex.PLACE_BITS);
        needle < needles.size() && add(hits, needle, place);
        needle++) {
      place = 0;
    }
    context.monitor().worked(0);
    if (!areAllInScope()) {
      hits.keep(this::inScope);
    }
    return hits;
  }

  /**
   * Adds a needle's occurrences from a place on, and tells whether all of them fit in the batch.
   */
  private boolean add(Hits hits, int needle, long from) {
    long first = (long) needle << SparseIndex.PLACE_BITS;
    return search.report(
        needle, from, (place, position) -> hits.add(first | place, needle, position));
  }

  private boolean inScope(int position) {
    return documents.isAll() || documents.contains(context.documents().at(position));
  }

  @Override
  public long[] cuts(long key, double hitNanos) {
    return Slices.NONE;
  }

  @Override
  public MatchedBlocks copy(StepContext other) {
    MatchedBlocks copy = new MatchedBlocks(other, new Scope.Whole(documents), needles);
    copy.counts = counts;
    return copy;
  }

  @Override
  public double locateNanos() {
    return count() * context.text().costs().locate();
  }

  @Override
  public double scanNanos() {
    return scansEvenly ? context.text().costs().row() : Planner.IMPOSSIBLE;
  }

  @Override
  public Hits scan(Ranges window, long key, int most) {
    return Hits.scan(window, key, most, search::startingAt, search::found);
  }

  @Override
  public void release() {}
}
