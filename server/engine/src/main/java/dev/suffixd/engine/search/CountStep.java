package dev.suffixd.engine.search;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.exact.Matched;
import dev.suffixd.engine.exact.Needles;
import dev.suffixd.engine.exact.Scan;
import dev.suffixd.engine.exact.Slices;
import dev.suffixd.engine.inexact.InexactHits;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.documents.DocumentSet;
import java.util.function.IntUnaryOperator;

/** Counts each pattern in one shard. */
public record CountStep(Needles needles, Filter filter) implements Step<long[]> {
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
        Slices.forEach(context, inexact, (needle, _) -> counts[needles.pattern(needle)]++);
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
      addAll(rows, exact, patterns, counts);
      return;
    }
    // If most of the text is in scope, it is cheaper to subtract the occurrences in the rest.
    DocumentSet inScope = scope.documents();
    long outside = context.live().shard().size().symbols() - inScope.symbols();
    boolean subtracts = outside < inScope.symbols();
    double scanNanos = (1 + Math.min(outside, inScope.symbols())) * rows.scanNanos();
    if (!context.planner().scans(rows.locateNanos(), scanNanos)) {
      rows.forEach((needle, _) -> counts[patterns.applyAsInt(needle)]++);
      return;
    }
    if (subtracts) {
      addAll(rows, exact, patterns, counts);
    }
    Slices.forEach(
        context,
        new Scan(context, subtracts ? inScope.complement(context.documents()) : inScope, rows),
        (needle, _) -> counts[patterns.applyAsInt(needle)] += subtracts ? -1 : 1);
  }

  private static void addAll(
      Matched rows, Needles exact, IntUnaryOperator patterns, long[] counts) {
    for (int needle = 0, size = exact.size(); needle < size; needle++) {
      counts[patterns.applyAsInt(needle)] += rows.count(needle);
    }
  }
}
