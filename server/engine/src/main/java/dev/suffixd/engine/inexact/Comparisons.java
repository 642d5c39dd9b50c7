package dev.suffixd.engine.inexact;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.exact.Hits;
import dev.suffixd.engine.pattern.InexactString;
import dev.suffixd.engine.pattern.WorkLimit;
import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.Monitor;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;

/** Tests places for strings, and stops a search whose long comparisons overlap too often. */
final class Comparisons {
  /** Comparisons up to this length take time by the text alone, and are not counted. */
  private static final int SHORT = 64;

  private final BatchedMonitor progress;
  private final Map<Integer, WorkLimit> limits = new HashMap<>();

  Comparisons(Monitor monitor) {
    this.progress = new BatchedMonitor(monitor);
  }

  /** Takes what {@link InexactString#match} gave at a key, and adds the hit if there is one. */
  void note(long key, int match, Queue<InexactHit> out) {
    int compared = InexactString.lengthOf(match);
    if (compared > SHORT) {
      progress.alive(compared / SHORT);
      if (!limits
          .computeIfAbsent(Hits.second(key), _ -> new WorkLimit())
          .allows(Hits.first(key), compared)) {
        throw new DatabaseException(
            Reason.LIMIT_EXCEEDED,
            "a long pattern repeats itself and nearly fits at very many neighbouring places, which"
                + " is past the limit on work; shorten it, or search for it exactly");
      }
    }
    if (match >= 0) {
      out.add(InexactHit.of(key, match));
    }
  }
}
