package dev.suffixd.engine.inexact;

import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.exact.Hits;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Merges sources by key. It advances only the one that is furthest behind, so none runs far ahead
 * of what is wanted.
 */
final class Merger {
  /** How many times sources that find nothing are filled before control returns to the caller. */
  private static final int FILLS = 16;

  private static final class Lane {
    final Source source;
    final Queue<InexactHit> found = new ArrayDeque<>();
    long frontier;

    Lane(Source source) {
      this.source = source;
    }

    long head() {
      return found.isEmpty() ? frontier : found.element().key();
    }
  }

  private final Queue<Lane> lanes = new PriorityQueue<>(Comparator.comparingLong(Lane::head));

  /**
   * The hits that were returned last are kept, since they may not have fit in the caller's page.
   */
  private final Deque<InexactHit> ready = new ArrayDeque<>();

  Merger(List<Source> sources) {
    sources.forEach(source -> lanes.add(new Lane(source)));
  }

  /** Returns the next occurrences from a key on, which is never less than the one before. */
  Hits next(long key, long until, int most) {
    while (!ready.isEmpty() && ready.getFirst().key() < key) {
      ready.removeFirst();
    }
    for (int fills = 0; ready.size() < most && !lanes.isEmpty(); ) {
      Lane first = lanes.element();
      // Hits are returned before more text is read, while theirs is still in the reader's cache.
      boolean mustRead = first.found.isEmpty() && first.frontier > key;
      if (first.head() >= until
          || (mustRead && (fills >= FILLS || (fills > 0 && !ready.isEmpty())))) {
        break;
      }
      Lane lane = lanes.remove();
      InexactHit hit = lane.found.poll();
      if (hit == null) {
        lane.frontier =
            Math.max(
                lane.frontier, lane.source.fill(Math.max(key, lane.frontier), until, lane.found));
        fills++;
      } else if (hit.key() >= key) {
        ready.add(hit);
      }
      if (lane.head() != Source.DONE) {
        lanes.add(lane);
      }
    }
    Hits hits = Hits.measured(Math.min(most, ready.size()));
    hits.next =
        lanes.isEmpty()
            ? Place.END
            : Math.max(lanes.element().head(), ready.isEmpty() ? key : ready.getLast().key() + 1);
    for (InexactHit hit : ready) {
      if (!hits.addMeasured(hit.key(), hit.length(), hit.mismatches())) {
        break;
      }
    }
    return hits;
  }
}
