package dev.suffixd.engine.match;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;

/** The hits of every shard's scan as one sequence. It holds a page of each. */
final class MergedScans {
  private final PriorityQueue<Lane> lanes;
  private final LongConsumer scanned;
  private final int length;

  private final class Lane {
    final ScopedShard shard;
    final Scan scan;
    final List<Hit> page = new ArrayList<>();
    int index;

    Lane(ScopedShard shard, Scan scan) {
      this.shard = shard;
      this.scan = scan;
    }

    Hit head() {
      return page.get(index);
    }

    /** Joins the others, unless it has no more hits. */
    void enter() {
      while (index == page.size() && scan.done() < length) {
        int before = scan.done();
        page.clear();
        index = 0;
        boolean empty =
            shard.read(live -> {
              if (!live.isEmpty()) {
                scan.advance(live, page);
              }
              return live.isEmpty();
            });
        scanned.accept((empty ? length : scan.done()) - before);
        if (empty) {
          return;
        }
      }
      if (index < page.size()) {
        lanes.add(this);
      }
    }
  }

  /**
   * Starts the scans of a query of some length.
   *
   * @param order the order in which each scan gives its hits; ties go by shard
   * @param scanned hears how many more symbols some scan has done
   */
  MergedScans(
      List<ScopedShard> shards,
      IntFunction<Scan> scans,
      int length,
      Comparator<Hit> order,
      LongConsumer scanned) {
    this.lanes =
        new PriorityQueue<>(Comparator.comparing(Lane::head, order.thenComparingInt(Hit::shard)));
    this.scanned = scanned;
    this.length = length;
    for (ScopedShard shard : shards) {
      new Lane(shard, scans.apply(shard.number())).enter();
    }
  }

  boolean hasNext() {
    return !lanes.isEmpty();
  }

  Hit peek() {
    return lanes.element().head();
  }

  Hit next() {
    Lane lane = lanes.remove();
    Hit hit = lane.head();
    lane.index++;
    lane.enter();
    return hit;
  }
}
