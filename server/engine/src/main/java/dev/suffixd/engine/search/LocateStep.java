package dev.suffixd.engine.search;

import dev.suffixd.engine.OccurrenceColumns;
import dev.suffixd.engine.Order;
import dev.suffixd.engine.api.search.Sample;
import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.exact.DocumentOrder;
import dev.suffixd.engine.exact.HitFinder;
import dev.suffixd.engine.exact.Matched;
import dev.suffixd.engine.exact.NewestFirst;
import dev.suffixd.engine.exact.SampledHits;
import dev.suffixd.engine.exact.Slices;
import dev.suffixd.engine.inexact.InexactHits;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepCache;
import dev.suffixd.engine.step.StepContext;
import java.util.BitSet;
import java.util.List;

/**
 * Gives one page of a shard's occurrences.
 *
 * @param key where to start
 * @param until the bound of {@link HitFinder#next}
 * @param cut whether to cut the rest of the shard into slices, and to stay in the first
 * @param most the most occurrences to give
 * @param wanted how many the stream may ask for in all
 * @param named the ordinals of the documents that the stream has described already
 */
record LocateStep(
    Locate locate, long key, long until, boolean cut, int most, long wanted, BitSet named)
    implements Step<LocateStep.Result> {
  /** A page ends after so many batches, so that rare hits do not wait for it to fill. */
  private static final int MAX_BATCHES = 256;

  /**
   * A page.
   *
   * @param named the ordinals of the documents that it describes, in their order
   * @param next the key after it
   * @param full whether its bytes cut it short
   * @param cuts where the further slices start
   */
  record Result(
      OccurrenceColumns columns, List<Integer> named, long next, boolean full, long[] cuts) {}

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
    HitFinder finder = search.finder();
    long[] cuts = cut ? finder.cuts(key, HitDescriber.nanos(locate.options())) : Slices.NONE;
    long end = cuts.length > 0 ? cuts[0] : until;
    HitDescriber page = new HitDescriber(context, locate, named, search.spans(), most);
    long next = key;
    for (int batch = 0; batch < MAX_BATCHES && page.size() < most && !page.isFull(); batch++) {
      next = page.add(finder.next(next, end, most - page.size(), wanted - page.size()));
      if (next == Place.END || next >= end) {
        next = end >= HitFinder.LAST ? Place.END : end;
        break;
      }
    }
    return new Result(page.columns(), page.named(), next, page.isFull(), cuts);
  }

  private HitFinder finder(StepContext context) {
    Scope scope = context.scope(locate.filter());
    Sample sample = locate.options().sample();
    HitFinder finder =
        sample == null
            ? all(context, scope, locate.options().order())
            : new SampledHits(
                context,
                scope,
                locate.needles(),
                sample,
                locate.population(),
                () -> all(context, scope, Order.INDEX));
    return locate.options().order() == Order.NEWEST ? new NewestFirst(context, finder) : finder;
  }

  private HitFinder all(StepContext context, Scope scope, Order order) {
    if (!locate.needles().options().isExact()) {
      return new InexactHits(context, scope, locate.needles());
    }
    Matched matched = Matched.find(context, scope, locate.needles());
    return order != Order.INDEX || matched.areDense()
        ? new DocumentOrder(context, scope.documents(), matched)
        : matched;
  }
}
