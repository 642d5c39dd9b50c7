package dev.suffixd.engine.inexact;

import dev.suffixd.engine.api.search.PatternFlag;
import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.exact.HitFinder;
import dev.suffixd.engine.exact.Hits;
import dev.suffixd.engine.exact.Needles;
import dev.suffixd.engine.exact.Scan;
import dev.suffixd.engine.exact.Slices;
import dev.suffixd.engine.pattern.InexactString;
import dev.suffixd.engine.regex.Expression;
import dev.suffixd.engine.regex.Programs;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.documents.DocumentTable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A shard's occurrences of needles with options, in document order. A key is a position and a
 * needle.
 *
 * <p>The text is checked at the places where a needle has a seed. A needle whose seeds are too
 * common, or that has none, is looked for in all the text.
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
  private final List<Candidates> held = new ArrayList<>();
  private @Nullable Merger merger;
  private long latest;

  /** What the needles that read all the text take for each symbol, in nanoseconds. */
  private double scanNanos;

  private int stringNumber = -1;
  private @Nullable InexactString string;

  /** Takes all the needles. */
  public InexactHits(StepContext context, Scope scope, Needles needles) {
    this.context = context;
    this.scope = scope;
    this.needles = needles;
    this.chosen = new BitSet();
    this.seeder = new Seeder(context, scope, needles.size());
    this.programs = new Programs(context.memory().sorting(), context.monitor());
    chosen.set(0, scope.documents().size() == 0 ? 0 : needles.size());
  }

  @Override
  public InexactHits copy(StepContext other) {
    InexactHits copy = new InexactHits(other, scope, needles);
    copy.chosen.and(chosen);
    return copy;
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
  public Hits next(long key, long until, int most, long wanted) {
    Hits hits = merger(key).next(key, until, most);
    if (hits.next != Place.END) {
      context.reached().accept(Hits.first(Math.min(until, hits.next)));
    }
    return hits;
  }

  /** An expression must see a line from its start, so its slices are whole lines. */
  @Override
  public long[] cuts(long key, double hitNanos) {
    merger(key);
    if (scanNanos == 0 || !needles.suitThreads()) {
      return Slices.NONE;
    }
    boolean multiline = needles.options().has(PatternFlag.MULTILINE);
    IntUnaryOperator align =
        needles.options().has(PatternFlag.REGEX)
            ? position -> Regions.nextLine(context.documents(), position, multiline)
            : position -> position;
    return Slices.cuts(context, scope.documents(), key, scanNanos, align);
  }

  private Merger merger(long key) {
    if (merger == null || key < latest) {
      release();
      merger =
          new Merger(
              needles.options().has(PatternFlag.REGEX)
                  ? chosen.stream().mapToObj(needle -> expression(needle, key)).toList()
                  : strings(key));
    }
    latest = key;
    return merger;
  }

  private List<Source> strings(long key) {
    BitSet seeded = new BitSet();
    BitSet scanned = new BitSet();
    Candidates candidates =
        hold(
            FREE_KEYS,
            key,
            batch ->
                chosen.stream()
                    .filter(needle -> !scanned.get(needle))
                    .forEach(needle -> {
                      Seeds seeds = seeder.of(string(needle), needles.options().mismatches());
                      if (seeded.get(needle) || seeder.pay(seeds, string(needle))) {
                        seeded.set(needle);
                        batch.add(needle, seeds);
                      } else {
                        scanned.set(needle);
                      }
                    }));
    Source checked = new SeededStrings(context, scope.documents(), this::string, candidates);
    if (scanned.isEmpty()) {
      return List.of(checked);
    }
    scanNanos += seeder.stringScanNanos() * scanned.cardinality();
    return List.of(checked, new ScannedStrings(context, scope.documents(), scanned, this::string));
  }

  private Source expression(int needle, long key) {
    Expression expression = needles.expression(needle);
    boolean reverse = needles.isReverse(needle);
    Supplier<Seeds> seeding = () -> seeder.of(expression.need(reverse)).withoutOffsets();
    Seeds seeds = seeding.get();
    Candidates candidates = null;
    if (seeder.pay(seeds, expression)) {
      // Many expressions must not all hold their seeds, so a further pass finds them again.
      Queue<Seeds> known = new ArrayDeque<>(List.of(seeds));
      DocumentTable table = context.documents();
      candidates =
          hold(
              Math.max(MIN_BATCH, FREE_KEYS / needles.size()),
              Hits.key(table.start(table.at(Hits.first(key))), 0),
              batch -> batch.add(0, Objects.requireNonNullElseGet(known.poll(), seeding)));
    } else {
      scanNanos += seeder.expressionScanNanos();
    }
    return new RegexSource(
        context,
        new Regions(context.documents(), scope.documents(), candidates, expression),
        expression,
        programs,
        needle,
        reverse,
        Math.clamp(TEXT / needles.size(), MIN_BATCH, MAX_BATCH));
  }

  private InexactString string(int needle) {
    if (string == null || needle != stringNumber) {
      stringNumber = needle;
      string =
          new InexactString(
              needles.patterns(), needle, needles.options(), context.live().shard().format());
    }
    return string;
  }

  private Candidates hold(int free, long first, Consumer<SeedBatch> seeding) {
    Candidates candidates = new Candidates(context, scope, free, seeding, first);
    held.add(candidates);
    Scan scan = candidates.scan();
    scanNanos += scan == null ? 0 : scan.symbolNanos(Seeder.LINE_NANOS);
    return candidates;
  }

  @Override
  public void release() {
    held.forEach(Candidates::release);
    held.clear();
    programs.release();
    merger = null;
    scanNanos = 0;
  }
}
