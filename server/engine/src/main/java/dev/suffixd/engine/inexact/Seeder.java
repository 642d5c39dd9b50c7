package dev.suffixd.engine.inexact;

import dev.suffixd.engine.pattern.InexactString;
import dev.suffixd.engine.pattern.Shape;
import dev.suffixd.engine.pattern.Unit;
import dev.suffixd.engine.regex.Expression;
import dev.suffixd.engine.regex.RequiredLiterals;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.Ability;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.ShardFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses a needle's seeds in one shard. The unit of cost is the time that a scan takes for one
 * position, as in {@link TextIndex#positionCost}.
 */
final class Seeder {
  private static final int PROBE_COST = 16;

  /** The cost of reading the text around a seed, on top of the cost for each symbol. */
  private static final int READ_COST = 32;

  /** With this few seeds or probes, looking for a better choice does not pay. */
  private static final int FEW_SEEDS = 32;

  private static final int FEW_PROBES = 2_000;
  private static final int MAX_SEEDS = 1 << 17;

  /** How many times slower RE2/J is than a scan for a string. */
  private static final int REGEX_COST = 4;

  private static final int USUAL_LINE = 80;

  private final StepContext context;
  private final ShardFormat format;
  private final long symbols;
  private final Expansion expansion;

  Seeder(StepContext context, Scope scope) {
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
      return of(needle.shape(0, length), format.alphabet() == Alphabet.DNA);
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
                          true))
                  .toList());
    }
    if (pieces.count() <= FEW_SEEDS || format.alphabet() == Alphabet.TOKENS) {
      return pieces;
    }
    return pieces.orRarer(
        expansion.of(needle.shape(0, length), mismatches, probes(cost(pieces, length))));
  }

  /** Tries the shape's narrowest part first if it {@code maySplit}, which is often rare enough. */
  private Seeds of(Shape shape, boolean maySplit) {
    Shape narrow = maySplit ? shape.narrowest() : shape;
    Seeds seeds = expansion.of(narrow, 0, probes(symbols));
    if (narrow.units().size() == shape.units().size() || seeds.count() <= FEW_SEEDS) {
      return seeds;
    }
    return seeds.orRarer(expansion.of(shape, 0, probes(cost(seeds, shape.units().size()))));
  }

  /** Returns the rarest seeds that an expression needs. */
  Seeds of(RequiredLiterals need) {
    return switch (need) {
      case RequiredLiterals.Run(List<Unit> units) ->
          of(new Shape(units, 0, false), format.has(Ability.ALL_POSITIONS));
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

  /** Tells whether checking a string's seeds beats a scan. */
  boolean pay(Seeds seeds, InexactString needle) {
    return seeds.count() <= FEW_SEEDS
        || (seeds.count() < Seeds.NONE.count() && cost(seeds, needle.reach()) < symbols);
  }

  /** The same for an expression. However dense its seeds are, no line is checked twice. */
  boolean pay(Seeds seeds, Expression expression) {
    return seeds.count() <= FEW_SEEDS
        || (seeds.count() < Seeds.NONE.count()
            && cost(seeds, (int) Math.min(USUAL_LINE, expression.longest()))
                < REGEX_COST * symbols);
  }

  private long cost(Seeds seeds, int length) {
    return seeds.count() * (context.text().positionCost() + READ_COST + length);
  }

  private long probes(long cost) {
    return FEW_PROBES + Math.min(cost, symbols) / PROBE_COST;
  }
}
