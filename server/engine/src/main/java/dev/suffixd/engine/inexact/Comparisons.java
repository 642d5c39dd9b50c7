package dev.suffixd.engine.inexact;

import dev.suffixd.engine.exact.Hits;
import dev.suffixd.engine.pattern.InexactString;
import dev.suffixd.engine.pattern.WorkLimit;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.documents.DocumentTable;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;

/** Tests places for strings, and stops a search whose long comparisons overlap too often. */
final class Comparisons {
  /** Comparisons up to this length take time by the text alone, and are not counted. */
  private static final int SHORT = 64;

  private final DocumentTable documents;
  private final BatchedMonitor progress;
  private final Map<Integer, WorkLimit> limits = new HashMap<>();

  Comparisons(StepContext context) {
    this.documents = context.documents();
    this.progress = new BatchedMonitor(context.monitor());
  }

  /** Takes what {@link InexactString#match} gave at a key, and adds the hit if there is one. */
  void note(long key, int match, Queue<InexactHit> out) {
    int compared = InexactString.lengthOf(match);
    if (compared > SHORT) {
      progress.alive(compared / SHORT);
      if (!limits
          .computeIfAbsent(Hits.second(key), _ -> new WorkLimit())
          .allows(Hits.first(key), compared)) {
        throw new WorkLimit.Exceeded(
                "a long pattern that repeats itself nearly fits at very many neighbouring places",
                "shorten it, search for it exactly")
            .at(documents, Hits.first(key));
      }
    }
    if (match >= 0) {
      out.add(InexactHit.of(key, match));
    }
  }
}
