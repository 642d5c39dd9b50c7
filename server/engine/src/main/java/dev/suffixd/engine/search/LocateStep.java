package dev.suffixd.engine.search;

import dev.suffixd.engine.OccurrenceColumns;
import dev.suffixd.engine.exact.DocumentOrder;
import dev.suffixd.engine.exact.HitFinder;
import dev.suffixd.engine.exact.Matched;
import dev.suffixd.engine.inexact.InexactHits;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepCache;
import dev.suffixd.engine.step.StepContext;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/**
 * Gives one page of a shard's occurrences.
 *
 * @param key where to start
 * @param most the most occurrences to give
 * @param wanted how many the stream may ask for in all
 * @param named the ordinals of the documents that the stream has described already
 */
record LocateStep(Locate locate, long key, int most, long wanted, BitSet named)
    implements Step<LocateStep.Result> {
  /**
   * A page.
   *
   * @param named the ordinals of the documents that it describes
   * @param next the key after it
   * @param full whether its bytes cut it short
   */
  record Result(OccurrenceColumns columns, Set<Integer> named, long next, boolean full) {}

  /** What one page leaves for the next. */
  private record Search(HitFinder finder, DocumentSpans spans) implements StepCache.Kept {
    @Override
    public void release() {
      finder.release();
    }
  }

  @Override
  public Result run(StepContext context) {
    Search search =
        context
            .cache()
            .get(
                List.of(context.live().entry(), locate),
                Search.class,
                () -> new Search(finder(context), new DocumentSpans(context.live().shard())));
    return new HitDescriber(context, locate, named, search.spans())
        .describe(search.finder().next(key, most, wanted));
  }

  private HitFinder finder(StepContext context) {
    Scope scope = context.scope(locate.filter());
    if (!locate.needles().options().isExact()) {
      return new InexactHits(context, scope, locate.needles());
    }
    Matched matched = Matched.find(context, scope, locate.needles());
    return switch (locate.options().order()) {
      case INDEX -> matched;
      case DOCUMENT -> new DocumentOrder(context, scope, matched);
    };
  }
}
