package dev.suffixd.engine.inexact;

import dev.suffixd.engine.api.search.PatternFlag;
import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.exact.HitFinder;
import dev.suffixd.engine.exact.Hits;
import dev.suffixd.engine.exact.Matched;
import dev.suffixd.engine.exact.Needles;
import dev.suffixd.engine.exact.SortedKeys;
import dev.suffixd.engine.pattern.InexactString;
import dev.suffixd.engine.regex.Expression;
import dev.suffixd.engine.regex.Programs;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.StepContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A shard's occurrences of needles with options, in document order. A key is a position and a
 * needle.
 *
 * <p>The index gives the places where a needle has a seed, and the text there is checked. A needle
 * whose seeds are too common, or that has none, is looked for in all the text.
 */
public final class InexactHits implements HitFinder {
  /** How many keys, and symbols of text, all needles together hold without asking for memory. */
  private static final int FREE_KEYS = 1 << 18;

  private static final int TEXT = 1 << 20;
  private static final int MIN_BATCH = 1 << 10;
  private static final int MAX_BATCH = 1 << 16;

  private final StepContext context;
  private final Scope scope;
  private final Needles needles;
  private final BitSet chosen;
  private final Seeder seeder;
  private final Programs programs;
  private final List<SortedKeys> held = new ArrayList<>();
  private @Nullable Merger merger;
  private long latest;

  /** Takes all the needles. */
  public InexactHits(StepContext context, Scope scope, Needles needles) {
    this.context = context;
    this.scope = scope;
    this.needles = needles;
    this.chosen = new BitSet();
    this.seeder = new Seeder(context, scope);
    this.programs = new Programs(context.memory().sorting(), context.monitor());
    chosen.set(0, scope.documents().size() == 0 ? 0 : needles.size());
  }

  /**
   * Takes out the needles whose occurrences are just those of some exact patterns, and hands these
   * on. They need no check, and can be counted without locating them. Call it before {@link #next}.
   */
  public void takeExact(Consumer<SeedBatch> searcher) {
    if (needles.options().has(PatternFlag.REGEX) || needles.options().has(PatternFlag.WHOLE_WORD)) {
      return;
    }
    SeedBatch batch = new SeedBatch(context, searcher);
    for (int needle : chosen.stream().toArray()) {
      Seeds seeds = seeder.of(string(needle), needles.options().mismatches());
      if (seeds.whole() && (scope.documents().isAll() || seeder.pay(seeds, string(needle)))) {
        batch.add(needle, seeds);
        chosen.clear(needle);
      }
    }
    batch.flush();
  }

  @Override
  public Hits next(long key, int most, long wanted) {
    if (merger == null || key < latest) {
      release();
      merger =
          new Merger(
              needles.options().has(PatternFlag.REGEX)
                  ? chosen.stream().mapToObj(needle -> expression(needle, key)).toList()
                  : strings(key));
    }
    latest = key;
    Hits hits = merger.next(key, most);
    if (hits.next != Place.END) {
      context.reached().accept(Hits.first(hits.next));
    }
    return hits;
  }

  private List<Source> strings(long key) {
    BitSet scanned = new BitSet();
    SortedKeys candidates =
        hold(
            FREE_KEYS,
            keys -> {
              SeedBatch batch =
                  new SeedBatch(
                      context,
                      full ->
                          Matched.find(context, scope, full.seeds())
                              .forEach((seed, position) ->
                                  keys.accept(
                                      Hits.key(position - full.offset(seed), full.owner(seed)))));
              for (int needle = chosen.nextSetBit(0);
                  needle >= 0;
                  needle = chosen.nextSetBit(needle + 1)) {
                InexactString string = string(needle);
                Seeds seeds =
                    scanned.get(needle)
                        ? Seeds.NONE
                        : seeder.of(string, needles.options().mismatches());
                if (seeder.pay(seeds, string)) {
                  batch.add(needle, seeds);
                } else {
                  scanned.set(needle);
                }
              }
              batch.flush();
            });
    // The first pass settles which needles are scanned.
    candidates.ceiling(key);
    Source seeded = new SeededStrings(context, scope.documents(), this::string, candidates);
    return scanned.isEmpty()
        ? List.of(seeded)
        : List.of(seeded, new ScannedStrings(context, scope.documents(), scanned, this::string));
  }

  private Source expression(int needle, long key) {
    Expression expression = needles.expression(needle);
    boolean reverse = needles.isReverse(needle);
    boolean[] scanned = {false};
    SortedKeys positions =
        hold(
            Math.max(MIN_BATCH, FREE_KEYS / needles.size()),
            keys -> {
              Seeds seeds = seeder.of(expression.need(reverse));
              scanned[0] = !seeder.pay(seeds, expression);
              if (!scanned[0]) {
                SeedBatch batch =
                    new SeedBatch(
                        context,
                        full ->
                            Matched.find(context, scope, full.seeds())
                                .forEach((_, position) -> keys.accept(position)));
                batch.add(needle, seeds);
                batch.flush();
              }
            });
    positions.ceiling(context.documents().start(context.documents().at(Hits.first(key))));
    Regions regions =
        new Regions(
            context.documents(),
            scope.documents(),
            scanned[0] ? null : positions,
            expression.longest());
    return new RegexSource(
        context,
        regions,
        expression,
        programs,
        needle,
        reverse,
        Math.clamp(TEXT / needles.size(), MIN_BATCH, MAX_BATCH));
  }

  private InexactString string(int needle) {
    return new InexactString(
        needles.patterns(), needle, needles.options(), context.live().shard().format());
  }

  private SortedKeys hold(int free, Consumer<LongConsumer> producer) {
    held.add(new SortedKeys(context.memory().sorting(), free, context.monitor(), producer));
    return held.getLast();
  }

  @Override
  public void release() {
    held.forEach(SortedKeys::release);
    held.clear();
    programs.release();
    merger = null;
  }
}
