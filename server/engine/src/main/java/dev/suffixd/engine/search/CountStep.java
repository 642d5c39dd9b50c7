package dev.suffixd.engine.search;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.exact.Matched;
import dev.suffixd.engine.exact.Needles;
import dev.suffixd.engine.inexact.InexactHits;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import java.util.function.IntUnaryOperator;

/** Counts each pattern in one shard. */
public record CountStep(Needles needles, Filter filter) implements Step<long[]> {
  private static final int BATCH = 1 << 12;

  @Override
  public long[] run(StepContext context) {
    long[] counts = new long[needles.patternCount()];
    Scope scope = context.scope(filter);
    if (!needles.options().isExact()) {
      InexactHits inexact = new InexactHits(context, scope, needles);
      try {
        inexact.takeExact(batch ->
            count(
                context, scope, batch.seeds(), seed -> needles.pattern(batch.owner(seed)), counts));
        inexact.forEach((needle, _) -> counts[needles.pattern(needle)]++, BATCH);
      } finally {
        inexact.release();
      }
    } else if (scope.documents().size() > 0) {
      count(context, scope, needles, needles::pattern, counts);
    }
    return counts;
  }

  private static void count(
      StepContext context, Scope scope, Needles exact, IntUnaryOperator patterns, long[] counts) {
    Matched rows = Matched.find(context, scope, exact);
    if (rows.areAllInScope()) {
      for (int needle = 0, size = exact.size(); needle < size; needle++) {
        counts[patterns.applyAsInt(needle)] += rows.count(needle);
      }
    } else {
      rows.forEach((needle, _) -> counts[patterns.applyAsInt(needle)]++);
    }
  }
}
