package dev.suffixd.engine.search;

import dev.suffixd.engine.OccurrenceColumns;
import dev.suffixd.engine.Occurrences;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.cursor.StreamPosition;
import dev.suffixd.engine.step.StepRunner;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Joins the shards' occurrences. Shards are in document order, so both orders concatenate. */
public final class OccurrenceStream implements Occurrences {
  /** Pages start small, so that the first comes soon, and double. */
  private static final int FIRST_PAGE = 1 << 9;

  /** With many patterns the first is larger: it takes about as long as their search did. */
  private static final int FIRST_HITS_PER_PATTERN = 4;

  private static final int LARGEST_PAGE = 1 << 15;

  private final Locate locate;
  private final StreamPosition stream;
  private final StepRunner steps;
  private final @Nullable Totals totals;
  private final long total;
  private final BitSet named = new BitSet();
  private int most;

  /** Counts the occurrences in every shard, if that is cheap or asked for. */
  public OccurrenceStream(Locate locate, StreamPosition stream, StepRunner steps) {
    this.locate = locate;
    this.stream = stream;
    this.steps = steps;
    this.most =
        Math.clamp(
            (long) FIRST_HITS_PER_PATTERN * locate.needles().patternCount(),
            FIRST_PAGE,
            LARGEST_PAGE);
    boolean counted = locate.needles().options().isExact() || locate.options().totals();
    this.totals =
        counted ? Totals.of(new CountStep(locate.needles(), locate.filter()), steps) : null;
    this.total = totals == null ? Long.MAX_VALUE : totals.sum();
  }

  @Override
  public long[] totals() {
    return totals == null ? new long[0] : totals.byPattern().clone();
  }

  @Override
  public Page<OccurrenceColumns> next() {
    OccurrenceColumns columns = OccurrenceColumns.NONE;
    while (columns.size() == 0 && stream.wanted() > 0 && mayHaveMore()) {
      if (totals != null && totals.byShard()[stream.place().shard()] == 0) {
        stream.advance(0, Place.END);
      } else {
        columns = step();
      }
    }
    if (totals == null && columns.size() == 0) {
      lookAhead();
    } else if (totals == null && stream.wanted() == 0 && mayHaveMore()) {
      return stream.unfinished(columns);
    }
    return stream.page(columns, mayHaveMore());
  }

  private boolean mayHaveMore() {
    return stream.place().passed() < total && stream.place().shard() < steps.shards();
  }

  /**
   * With no totals, only finding one more occurrence tells whether the limit has stopped the
   * stream.
   */
  private void lookAhead() {

    while (mayHaveMore()) {
      LocateStep.Result result =
          steps.run(
              stream.place().shard(), new LocateStep(locate, stream.place().key(), 1, 1, named));
      if (result.columns().size() > 0) {
        return;
      }
      stream.advance(0, result.next());
    }
  }

  private OccurrenceColumns step() {
    Place place = stream.place();
    // A step may lose rows to the filter, so its size is not bound by what is left.
    int size = (int) Math.min(most, stream.wanted());
    LocateStep.Result result =
        steps.run(place.shard(), new LocateStep(locate, place.key(), size, stream.wanted(), named));
    int found = result.columns().size();
    most = Math.min(LARGEST_PAGE, result.full() ? found + found / 4 + 1 : 2 * most);
    if (result.next() == Place.END) {
      named.clear();
    } else {
      result.named().forEach(named::set);
    }
    stream.advance(found, result.next());
    return result.columns();
  }

  @Override
  public void close() {
    steps.close();
  }
}
