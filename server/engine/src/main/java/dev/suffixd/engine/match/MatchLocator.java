package dev.suffixd.engine.match;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.api.match.Match;
import dev.suffixd.engine.api.match.MatchOptions;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.DocumentAtStep;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.engine.text.VersionPositions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds where a call's matches are. Many queries match the same places, so it keeps the latest. */
final class MatchLocator {
  /** Each of the two caches is emptied when it has so many bytes. */
  private static final int KEPT_BYTES = 1 << 18;

  private static final int ENTRY_BYTES = 128;

  private final StepRunner steps;
  private final MatchOptions options;
  private final TreeMap<Long, DocumentAtStep.Result> documents = new TreeMap<>();
  private final Map<Wanted, int[]> firsts = new HashMap<>();
  private long documentBytes;
  private long firstBytes;

  private record Wanted(int shard, long rows, int most) {}

  /** Gives the smallest positions in scope of some rows. */
  private record SmallestStep(Filter filter, long rows, int most) implements Step<int[]> {
    @Override
    public int[] run(StepContext context) {
      return ScopedShard.rows(context, filter).smallest(rows, most);
    }
  }

  MatchLocator(StepRunner steps, MatchOptions options) {
    this.steps = steps;
    this.options = options;
  }

  /**
   * Returns the first occurrences of a match, given as its hits in the shards that hold it. Each
   * one's document is looked up only when the iterator reaches it.
   */
  Iterator<Match.At> first(List<MatchedInterval> hits, long most) {
    long[] places = {};
    for (int i = 0; i < hits.size() && places.length < most; i++) {
      MatchedInterval hit = hits.get(i);
      int wanted = (int) Math.min(hit.count(), most - places.length);
      int[] positions = hit.positions().length > 0 ? hit.positions() : smallest(hit, wanted);
      places = Arrays.copyOf(places, places.length + wanted);
      for (int j = 0; j < wanted; j++) {
        places[places.length - wanted + j] = VersionPositions.of(hit.shard(), positions[j]);
      }
    }
    return describe(places);
  }

  private int[] smallest(MatchedInterval hit, int most) {
    if (firstBytes > KEPT_BYTES) {
      firsts.clear();
      firstBytes = 0;
    }
    return firsts.computeIfAbsent(
        new Wanted(hit.shard(), hit.rows(), most),
        _ -> {
          firstBytes += ENTRY_BYTES + (long) most * Integer.BYTES;
          return steps.run(hit.shard(), new SmallestStep(options.filter(), hit.rows(), most));
        });
  }

  private Iterator<Match.At> describe(long[] places) {
    return new Iterator<>() {
      private int next;

      @Override
      public boolean hasNext() {
        return next < places.length;
      }

      @Override
      public Match.At next() {
        return at(places[next++]);
      }
    };
  }

  private Match.At at(long place) {
    int shard = VersionPositions.shard(place);
    int position = VersionPositions.position(place);
    Map.Entry<Long, DocumentAtStep.Result> before = documents.floorEntry(place);
    DocumentAtStep.Result found =
        before != null
                && VersionPositions.shard(before.getKey()) == shard
                && before.getValue().span().holds(position)
            ? before.getValue()
            : fetch(shard, position);
    return new Match.At(found.document(), position - found.span().start());
  }

  private DocumentAtStep.Result fetch(int shard, int position) {
    DocumentAtStep.Result found =
        steps.run(shard, new DocumentAtStep(position, options.metadata()));
    if (documentBytes > KEPT_BYTES) {
      documents.clear();
      documentBytes = 0;
    }
    documentBytes += ENTRY_BYTES + DocumentSpan.bytes(found.document());
    documents.put(VersionPositions.of(shard, found.span().start()), found);
    return found;
  }
}
