package dev.suffixd.engine.match;

import dev.suffixd.engine.Page;
import dev.suffixd.engine.api.match.MatchKind;
import dev.suffixd.engine.step.StepRunner;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.LongConsumer;

/** The hits of every shard's scan as one sequence, with ties by shard. It holds a page of each. */
final class MergedScans {
  private final StepRunner steps;
  private final ScanStep.Plan plan;
  private final PriorityQueue<Lane> lanes;
  private final LongConsumer scanned;

  private final class Lane {
    final int shard;
    final Queue<MatchedInterval> hits = new ArrayDeque<>();
    long passed;
    int done;

    Lane(int shard) {
      this.shard = shard;
    }

    MatchedInterval head() {
      return hits.element();
    }

    /** Enters this scan into the merge, unless it has no more hits. */
    void enter() {
      fetch(1);
      if (!hits.isEmpty()) {
        lanes.add(this);
      }
    }

    void fetch(int wanted) {
      while (hits.size() < wanted && done < plan.query().length()) {
        ScanStep.Result result = steps.run(shard, new ScanStep(plan, shard, passed));
        hits.addAll(result.hits());
        passed += result.hits().size();
        scanned.accept(Math.max(0, result.done() - done));
        done = Math.max(done, result.done());
      }
    }
  }

  /**
   * Starts the scans.
   *
   * @param scanned is told how many more symbols some scan has done
   */
  MergedScans(StepRunner steps, ScanStep.Plan plan, LongConsumer scanned) {
    this.steps = steps;
    this.plan = plan;
    Comparator<MatchedInterval> order =
        plan.kind() == MatchKind.MEM
            ? Comparator.comparingInt(MatchedInterval::end)
            : MatchedInterval.OUTER_FIRST;
    this.lanes =
        new PriorityQueue<>(
            Comparator.comparing(Lane::head, order.thenComparingInt(MatchedInterval::shard)));
    this.scanned = scanned;
    for (int shard = 0; shard < steps.shards(); shard++) {
      new Lane(shard).enter();
    }
  }

  /** Runs the scans on until they hold about a MiB of hits. */
  void fetchAhead() {
    lanes.forEach(lane -> lane.fetch(Page.MAX_BYTES / (int) MatchedInterval.BYTES / lanes.size()));
  }

  /** Tells whether the next hit starts before a position. */
  boolean hasNext(int before) {
    return !lanes.isEmpty() && peek().start() < before;
  }

  MatchedInterval peek() {
    return lanes.element().head();
  }

  MatchedInterval next() {
    Lane lane = lanes.remove();
    MatchedInterval hit = lane.hits.remove();
    lane.enter();
    return hit;
  }
}
