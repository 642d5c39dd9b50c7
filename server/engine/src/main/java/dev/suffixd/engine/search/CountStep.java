package dev.suffixd.engine.search;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;

/** Counts each pattern in one shard. */
public record CountStep(Needles needles, Filter filter) implements Step<long[]> {
  @Override
  public long[] run(StepContext context) {
    long[] counts = new long[needles.patternCount()];
    Scope scope = context.scope(filter);
    if (scope.documents().size() > 0) {
      Matched rows = Matched.find(context, scope, needles);
      if (rows.areAllInScope()) {
        for (int needle = 0; needle < needles.size(); needle++) {
          counts[needles.pattern(needle)] += rows.count(needle);
        }
      } else {
        rows.forEach((needle, _) -> counts[needles.pattern(needle)]++);
      }
    }
    return counts;
  }
}
