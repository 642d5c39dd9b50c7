package dev.suffixd.engine.inexact;

import dev.suffixd.engine.exact.SortedKeys;
import dev.suffixd.engine.exact.TextScan;
import dev.suffixd.engine.pattern.InexactString;
import dev.suffixd.engine.pattern.Shape;
import dev.suffixd.engine.pattern.Unit;
import dev.suffixd.engine.regex.Expression;
import dev.suffixd.engine.regex.RequiredLiterals;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.Planner;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.Ability;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.index.Costs;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses a needle's seeds in one shard, and estimates what they cost, in nanoseconds. */
final class Seeder {
  /** To check the line of a seed for an expression, and to check a seed for a string. */
  static final double LINE_NANOS = 600;

  private static final double CHECK_NANOS = 80;

  /** To test one position of a scan, for a string and for an expression. */
  private static final double STRING_NANOS = 6;

  private static final double EXPRESSION_NANOS = 3;

  /** To ask the index for one string. */
  private static final double PROBE_NANOS = 1_000;

  /** The search for better seeds may take this share of the time that it could save. */
  private static final double PROBING_SHARE = 0.5;

  /** The same for an expression, whose classes seldom give rare seeds. */
  private static final double EXPRESSION_PROBING_SHARE = 0.005;

  /** With this few seeds or probes, looking for a better choice does not pay. */
  private static final int FEW_SEEDS = 32;

  private static final int FEW_PROBES = 2_000;
  private static final int MAX_SEEDS = 1 << 17;

  private static final int USUAL_LINE = 80;

  private final StepContext context;
  private final ShardFormat format;
  private final long symbols;
  private final int needles;
  private final Costs costs;
  private final Expansion expansion;

  Seeder(StepContext context, Scope scope, int needles) {
    this.needles = needles;
    this.costs = context.text().costs();
    this.context = context;
    this.format = context.live().shard().format();
    this.symbols = scope.documents().symbols();
    this.expansion = new Expansion(context);
  }

  /**
   * Of k + 1 pieces one has no mismatch. Where pieces are too common, all variants of the needle
   * are tried, for as long as checking the pieces would take. On {@code words} only a needle's
   * start can be looked up.
   */
  Seeds of(InexactString needle, int mismatches) {
    int length = needle.length();
    if (mismatches == 0) {
      return of(needle.shape(0, length), format.alphabet() == Alphabet.DNA, PROBING_SHARE);
    }
    Seeds pieces = Seeds.NONE;
    if (length > mismatches && format.has(Ability.ALL_POSITIONS)) {
      pieces =
          Seeds.union(
              IntStream.rangeClosed(0, mismatches)
                  .mapToObj(i ->
                      of(
                          needle.shape(
                              length * i / (mismatches + 1), length * (i + 1) / (mismatches + 1)),
                          true,
                          PROBING_SHARE))
                  .toList());
    }
    if (pieces.count() <= FEW_SEEDS || format.alphabet() == Alphabet.TOKENS) {
      return pieces;
    }
    return pieces.orRarer(
        expansion.of(
            needle.shape(0, length),
            mismatches,
            probes(nanos(pieces, length, CHECK_NANOS), PROBING_SHARE)));
  }

  /** Tries the shape's narrowest part first if it {@code maySplit}, which is often rare enough. */
  private Seeds of(Shape shape, boolean maySplit, double share) {
    Shape narrow = maySplit ? shape.narrowest() : shape;
    Seeds seeds = expansion.of(narrow, 0, probes(Planner.IMPOSSIBLE, share));
    if (narrow.units().size() == shape.units().size() || seeds.count() <= FEW_SEEDS) {
      return seeds;
    }
    return seeds.orRarer(
        expansion.of(shape, 0, probes(nanos(seeds, shape.units().size(), CHECK_NANOS), share)));
  }

  /** Returns the rarest seeds that an expression needs. */
  Seeds of(RequiredLiterals need) {
    return switch (need) {
      case RequiredLiterals.Run(List<Unit> units) ->
          of(
              new Shape(units, 0, false),
              format.has(Ability.ALL_POSITIONS),
              EXPRESSION_PROBING_SHARE);
      case RequiredLiterals.AnyOf(List<RequiredLiterals> needs) -> {
        List<Seeds> parts = new ArrayList<>();
        int size = 0;
        for (RequiredLiterals part : needs) {
          parts.add(of(part));
          size += parts.getLast().all().size();
          if (size > MAX_SEEDS || parts.getLast().count() > symbols) {
            yield Seeds.NONE;
          }
        }
        yield Seeds.union(parts);
      }
      case RequiredLiterals.AllOf(List<RequiredLiterals> needs) -> {
        Seeds best = Seeds.NONE;
        for (int i = 0; i < needs.size() && best.count() > FEW_SEEDS; i++) {
          best = best.orRarer(of(needs.get(i)));
        }
        yield best;
      }
    };
  }

  /** Tells whether checking a string's seeds beats testing every position. */
  boolean pay(Seeds seeds, InexactString needle) {
    return pay(seeds, nanos(seeds, needle.reach(), CHECK_NANOS), stringScanNanos());
  }

  /** The same for an expression. */
  boolean pay(Seeds seeds, Expression expression) {
    int length = (int) Math.min(USUAL_LINE, expression.longest());
    return pay(seeds, nanos(seeds, length, LINE_NANOS), expressionScanNanos());
  }

  private boolean pay(Seeds seeds, double seeded, double scanned) {
    return seeds.count() < Seeds.NONE.count()
        && !context.planner().scans(seeds.count() <= FEW_SEEDS ? 0 : seeded, symbols * scanned);
  }

  /** Returns what it takes for each symbol to test every position for a string. */
  double stringScanNanos() {
    return costs.symbol() / needles + STRING_NANOS;
  }

  /** The same for an expression. Each reads the text by itself. */
  double expressionScanNanos() {
    return costs.symbol() + EXPRESSION_NANOS;
  }

  /** The seeds are counted in the whole shard, and only those in scope are checked. */
  private double nanos(Seeds seeds, int length, double check) {
    double finding = seeds.count() * (costs.locate() + SortedKeys.NANOS);
    if ((long) needles * seeds.all().size() <= TextScan.MAX_NEEDLES
        && format.has(Ability.ALL_POSITIONS)
        && seeds.all().stream().allMatch(seed -> seed.offset() == 0)) {
      finding = Math.min(finding, symbols * TextScan.nanos(costs, seeds.all().size()));
    }
    long checked = seeds.count() * symbols / Math.max(1, context.live().shard().size().symbols());
    return finding + costs.extract(checked, length, symbols) + checked * check;
  }

  /** Returns how many strings may be looked up to save so much time, which a scan would too. */
  private long probes(double nanos, double share) {
    return FEW_PROBES + (long) (share * Math.min(nanos, symbols * stringScanNanos()) / PROBE_NANOS);
  }
}
