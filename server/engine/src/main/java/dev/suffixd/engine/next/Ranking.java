package dev.suffixd.engine.next;

import dev.suffixd.catalog.IndexSettings;
import dev.suffixd.engine.api.search.NextSymbol;
import dev.suffixd.engine.api.search.NextSymbols;
import dev.suffixd.engine.api.search.NextSymbolsOptions;
import dev.suffixd.engine.exact.Needles;
import dev.suffixd.engine.scope.DocumentFilter;
import dev.suffixd.engine.step.StepRunner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Adds up the shards' counts, a stretch of the alphabet at a time, and keeps the most frequent. */
public final class Ranking {
  /** Holds the vocabularies of most language models. */
  private static final int STRETCH = 1 << 18;

  private final NextSymbolsOptions options;
  private final int most;
  private final List<NextSymbol> best = new ArrayList<>();
  private long total;
  private long distinct;
  private boolean more;

  private Ranking(NextSymbolsOptions options) {
    this.options = options;
    this.most = (int) Math.min(options.limit(), NextSymbols.PAGE);
  }

  /** Checks a call and answers it. */
  public static NextSymbols of(
      byte[] prefix, NextSymbolsOptions options, IndexSettings settings, StepRunner steps) {

    DocumentFilter.check(options.filter());
    int width = settings.alphabet().width();
    byte[] used = prefix.length == 0 ? prefix : Needles.stored(prefix, "the prefix", settings);
    if (options.backOff()) {
      int length = 0;
      for (int shard = 0; shard < steps.shards() && length * width < used.length; shard++) {
        length = steps.run(shard, new BackOffStep(used, options.filter(), length));
      }
      used = Arrays.copyOfRange(used, used.length - length * width, used.length);
    }
    Ranking ranking = new Ranking(options);
    for (long from = used.length == 0 ? 0 : NextSymbol.END; from != Tally.COMPLETE; ) {
      Tally[] sums = new Tally[] {new Tally(STRETCH)};
      steps.runAll(
          new TallyStep(used, options.filter(), from, STRETCH),
          (own, _) -> sums[0] = sums[0].plus(own));
      Tally sum = sums[0];
      ranking.add(sum.entries());
      from = sum.rest();
    }
    return new NextSymbols(
        Collections.unmodifiableList(ranking.best),
        ranking.total,
        used.length / width,
        ranking.distinct,
        ranking.more);
  }

  private void add(List<NextSymbol> entries) {
    for (NextSymbol entry : entries) {
      total += entry.count();
      distinct++;
      if (options.after() == null || NextSymbol.ORDER.compare(options.after(), entry) < 0) {
        best.add(entry);
      }
    }
    best.sort(NextSymbol.ORDER);
    if (best.size() > most) {
      best.subList(most, best.size()).clear();
      more = true;
    }
  }
}
