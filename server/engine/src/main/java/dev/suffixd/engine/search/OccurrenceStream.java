package dev.suffixd.engine.search;

import dev.suffixd.engine.OccurrenceColumns;
import dev.suffixd.engine.Occurrences;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.cursor.Course;
import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.step.StepRunner;
import java.util.Arrays;
import java.util.BitSet;

/** Joins the shards' occurrences. Shards are in document order, so both orders concatenate. */
public final class OccurrenceStream implements Occurrences {
  /** Pages start small, so that the first comes soon, and double. */
  private static final int FIRST_PAGE = 1 << 9;

  private static final int LARGEST_PAGE = 1 << 15;

  private final Locate locate;
  private final Course course;
  private final StepRunner steps;
  private final Totals totals;
  private final long total;
  private final BitSet named = new BitSet();
  private int most = FIRST_PAGE;

  /** Counts the occurrences in every shard. */
  public OccurrenceStream(Locate locate, Course course, StepRunner steps) {
    this.locate = locate;
    this.course = course;
    this.steps = steps;
    this.totals = Totals.of(new CountStep(locate.needles(), locate.filter()), steps);
    this.total = Arrays.stream(totals.byShard()).sum();
  }

  @Override
  public long[] totals() {
    return totals.byPattern().clone();
  }

  @Override
  public Page<OccurrenceColumns> next() {
    OccurrenceColumns columns = OccurrenceColumns.NONE;
    while (columns.size() == 0 && course.wanted() > 0 && left() > 0) {
      if (totals.byShard()[course.place().shard()] == 0) {
        course.advance(0, Place.END);
      } else {
        columns = step();
      }
    }
    return course.page(columns, left() > 0);
  }

  private long left() {
    return total - course.place().passed();
  }

  private OccurrenceColumns step() {
    Place place = course.place();
    // A step may lose rows to the filter, so its size is not bound by what is left.
    int size = (int) Math.min(most, course.wanted());
    LocateStep.Result result =
        steps.run(place.shard(), new LocateStep(locate, place.key(), size, course.wanted(), named));
    int found = result.columns().size();
    most = Math.min(LARGEST_PAGE, result.full() ? found + found / 4 + 1 : 2 * most);
    result.named().forEach(named::set);
    if (result.next() == Place.END) {
      named.clear();
    }
    course.advance(found, result.next());
    return result.columns();
  }

  @Override
  public void close() {
    steps.close();
  }
}
