package dev.suffixd.engine.match;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.api.match.MatchKind;
import dev.suffixd.engine.step.MemoryReservation;
import dev.suffixd.engine.step.SharedPart;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepCache;
import dev.suffixd.engine.step.StepContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives the next hits of a query in one shard, after the first {@code passed}. The scan is kept in
 * the {@link StepCache}. If it is missing, as on a node that takes over, the scan starts again and
 * skips that many hits.
 */
record ScanStep(Plan plan, int shard, long passed) implements Step<ScanStep.Result> {
  /** The strands of some queries, and what to find of them. */
  record Plan(QueryText query, MatchKind kind, int minLength, Filter filter, int occurrences)
      implements SharedPart {}

  /** Some hits, and how many of the query's symbols are done: all only with the last. */
  record Result(List<MatchedInterval> hits, int done) {}

  /** A plan's scans of the shards on this node. */
  private record Scans(MemoryReservation reservation, Map<Integer, Running> byShard)
      implements StepCache.Kept {
    @Override
    public void release() {
      reservation.clear();
    }
  }

  private record Running(Scan scan, long given) {}

  @Override
  public Result run(StepContext context) {
    LiveRows live = ScopedShard.rows(context, plan.filter());
    int length = plan.query().length();
    if (live.isEmpty()) {
      return new Result(List.of(), length);
    }
    Scans scans =
        context
            .cache()
            .get(
                plan,
                Scans.class,
                () ->
                    new Scans(new MemoryReservation(context.memory().sorting()), new HashMap<>()));
    // The scan leaves the cache while it runs, since it cannot be reused if it fails midway.
    Running known = scans.byShard().remove(shard);
    Running running =
        known != null && known.given() <= passed
            ? known
            : new Running(start(scans.reservation()), 0);
    List<MatchedInterval> page = new ArrayList<>();
    long given = running.given();
    do {
      page.clear();
      running.scan().advance(live, page);
      given += page.size();
    } while (given < passed && running.scan().done() < length);
    scans.byShard().put(shard, new Running(running.scan(), given));
    page.subList(0, page.size() - (int) (given - passed)).clear();
    return new Result(page, running.scan().done());
  }

  private Scan start(MemoryReservation reservation) {
    return plan.kind() == MatchKind.MEM
        ? new MemScan(shard, plan.query(), plan.minLength(), reservation)
        : new SpanScan(shard, plan, reservation);
  }
}
