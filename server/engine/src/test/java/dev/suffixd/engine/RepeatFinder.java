package dev.suffixd.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.catalog.Progress;
import dev.suffixd.engine.Fixture.Picked;
import dev.suffixd.engine.api.analysis.AnalysisSummary;
import dev.suffixd.engine.api.analysis.Repeat;
import dev.suffixd.engine.api.analysis.SharedMatch;
import dev.suffixd.engine.api.analysis.Site;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.testing.PlainRepeats;
import dev.suffixd.testing.PlainRepeats.Place;
import dev.suffixd.testing.PlainRepeats.Result;
import dev.suffixd.testing.PlainRepeats.Shared;
import dev.suffixd.testing.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Finds repeats and shared matches in a fixture, and gives them as the brute force does. */
final class RepeatFinder {
  private final Fixture index;
  private final Picked scope;
  private final Strand strand;
  private final Alphabet alphabet;
  private final Map<String, Integer> numbers = new HashMap<>();

  RepeatFinder(Fixture index, Picked scope, Strand strand) {
    this.index = index;
    this.scope = scope;
    this.strand = strand;
    this.alphabet = index.database.catalog().index("docs").index().settings().alphabet();
    scope.docs().forEach(doc -> numbers.put(doc.name(), numbers.size()));
  }

  RepeatFinder(Fixture index) {
    this(index, new Picked(Filter.ALL, index.docs), Strand.BOTH);
  }

  static Alphabet alphabet(long seed) {
    return List.of(Alphabet.BYTES, Alphabet.DNA, Alphabet.TOKENS, Alphabet.DNA)
        .get(Math.floorMod(seed, 4));
  }

  static Texts texts(Alphabet alphabet, SplittableRandom random) {
    List<String> bases = List.of("ACGT", "AT", "AACCGGTTN", "AATTN");
    return alphabet == Alphabet.DNA
        ? new Texts(random, Texts.utf8(bases.get(random.nextInt(bases.size()))))
        : Texts.ofBytes(random);
  }

  static List<Strand> strands(Alphabet alphabet) {
    return alphabet == Alphabet.DNA ? List.of(Strand.values()) : List.of(Strand.BOTH);
  }

  PlainRepeats plain() {
    boolean dna = alphabet == Alphabet.DNA;
    return new PlainRepeats(
        scope.texts(), dna, strand != Strand.REVERSE, dna && strand != Strand.FORWARD);
  }

  List<Result> repeats(Repeat.Kind kind, int minLength, long minCount) {
    List<Result> results = new ArrayList<>();
    run(analyzer ->
        analyzer.repeats(
            new Repeat.Options(kind, minLength, minCount),
            page ->
                page.forEach(one ->
                    results.add(result(one.string(), one.length(), one.count(), one.sites())))));
    return results;
  }

  Shared shared(String by, boolean unique, int minLength, int maxPerGroup) {
    List<Result> results = new ArrayList<>();
    AnalysisSummary summary =
        run(analyzer ->
            analyzer.sharedMatches(
                new SharedMatch.Options(by, unique, minLength, maxPerGroup),
                page ->
                    page.forEach(
                        one -> results.add(result(one.string(), one.length(), 0, one.sites())))));
    return new Shared(results, summary.leftOut());
  }

  /** Counts the results of an analysis, with no strings. */
  AnalysisSummary count(Function<Analyzer, AnalysisSummary> analysis) {
    return run(0, analysis);
  }

  private AnalysisSummary run(Function<Analyzer, AnalysisSummary> analysis) {
    return run(1 << 16, analysis);
  }

  private AnalysisSummary run(int clip, Function<Analyzer, AnalysisSummary> analysis) {
    try (Searcher searcher = index.database.searcher("docs")) {
      return analysis.apply(
          searcher.analyzer(scope.filter(), strand, Long.MAX_VALUE, clip, Progress.NONE));
    }
  }

  private Result result(byte[] string, int length, long count, List<Site> sites) {
    assertEquals(length * alphabet.width(), string.length);
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = string[i * alphabet.width()];
    }
    return new Result(
        new String(bytes, ISO_8859_1),
        count,
        sites.stream()
            .map(site ->
                new Place(
                    Objects.requireNonNull(numbers.get(site.document())),
                    site.start(),
                    site.reverse()))
            .toList());
  }

  /** Compares in any order, in linear time. */
  static void assertSame(List<Result> found, List<Result> expected) {
    assertEquals(new HashSet<>(expected), new HashSet<>(found));
    assertEquals(expected.size(), found.size());
  }

  /** Writes a result as its string and sites, such as {@code ab a0 b3-}. */
  static String show(Result result) {
    return result.string()
        + result.places().stream()
            .map(place ->
                " "
                    + (char) ('a' + place.document())
                    + place.start()
                    + (place.reverse() ? "-" : ""))
            .collect(Collectors.joining());
  }
}
