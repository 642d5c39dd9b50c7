package dev.suffixd.engine.api.match;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.Fixture;
import dev.suffixd.engine.Searcher;
import dev.suffixd.engine.Strand;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import dev.suffixd.testing.PlainMatches;
import dev.suffixd.testing.PlainMatches.Interval;
import dev.suffixd.testing.PlainMatches.Spot;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MatchTest {
  private static final long NO_LIMIT = Long.MAX_VALUE;

  @TempDir Path folder;

  private record Result(Interval interval, boolean reverse, long count) {}

  @Seeded(20)
  void everyKindAgreesWithBruteForce(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Alphabet alphabet =
        List.of(Alphabet.DNA, Alphabet.BYTES, Alphabet.DNA, Alphabet.TOKENS).get((int) (seed % 4));
    boolean dna = alphabet == Alphabet.DNA;
    Texts texts =
        dna
            ? new Texts(
                random,
                Texts.utf8(List.of("ACGT", "AT", "ACGTACGTACGTACGTN").get(random.nextInt(3))))
            : Texts.ofBytes(random);
    List<ShardFormat> formats = ShardFormat.linked(alphabet);
    // The smaller budget has no room to cache a mask.
    try (Fixture index =
        new Fixture(
            folder, formats.get(random.nextInt(formats.size())), seed % 5 == 0 ? 4096 : 0)) {
      index.random(random, texts, 300);
      index.delete(index.docs.stream().filter(_ -> random.nextInt(6) == 0).toList());
      for (int round = 0; round < 4; round++) {
        Fixture.Picked picked = index.pick(random);
        List<byte[]> queries =
            Stream.generate(() -> query(random, texts, index.docs, dna))
                .limit(round == 0 ? 6 : 1)
                .toList();
        Strand strand = dna ? Strand.values()[random.nextInt(3)] : Strand.BOTH;
        for (MatchKind kind : MatchKind.values()) {
          int least = kind == MatchKind.STATISTICS ? 0 : kind == MatchKind.MEM ? 3 : 1;
          int minLength = least + random.nextInt(random.nextBoolean() ? 4 : 45);
          int occurrences = kind == MatchKind.SPANS ? random.nextInt(5) : 0;
          MatchOptions options =
              new MatchOptions(
                  kind, minLength, occurrences, false, picked.filter(), strand, NO_LIMIT);
          List<String> names = picked.docs().stream().map(Fixture.Doc::name).toList();
          assertThat(matchTogether(index, options, queries, names))
              .as("%s", options)
              .isEqualTo(
                  queries.stream()
                      .map(query -> expected(picked.texts(), query, dna, options))
                      .toList());
        }
      }
    }
  }

  private static List<List<Result>> matchTogether(
      Fixture index, MatchOptions options, List<byte[]> queries, List<String> names) {
    List<List<Result>> all = new ArrayList<>();
    try (Searcher searcher = index.database.searcher("docs");
        Matching matching = searcher.match(options, Progress.NONE)) {
      for (byte[] query : queries) {
        List<Result> own = new ArrayList<>();
        all.add(own);
        matching.append(index.symbols(query.clone()));
        assertThat(
                matching.queue((match, lazy) -> {
                  List<Match.At> places = new ArrayList<>();
                  lazy.forEachRemaining(places::add);
                  own.add(
                      result(
                          new Match(
                              match.start(), match.end(), match.reverse(), match.count(), places),
                          names));
                }))
            .isTrue();
      }
      assertThat(matching.flush()).isTrue();
    }
    return all;
  }

  @Seeded(4)
  void readsInSeveralBatchesMatchAsTheyDoAlone(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] genome = new Texts(random, Texts.utf8("ACGT")).symbols(20_000);
    List<byte[]> reads = new ArrayList<>();
    for (int i = 0; i < 5_000; i++) {
      int start = random.nextInt(genome.length - 300);
      byte[] read = Arrays.copyOfRange(genome, start, start + random.nextInt(1, 300));
      read[random.nextInt(read.length)] = (byte) "ACGTN".charAt(random.nextInt(5));
      reads.add(random.nextBoolean() ? read : PlainMatches.otherStrand(read));
    }
    reads.add(500, Texts.utf8(new String(genome, UTF_8).repeat(7)));
    Layout layout = seed % 2 == 0 ? Layout.BALANCED : Layout.FAST;
    List<String> names = List.of("a", "b");
    try (Fixture index =
        new Fixture(folder, ShardFormat.of(Alphabet.DNA, layout, Tree.NONE, null), 0)
            .with(seed / 2 % 2, List.of(genome, Arrays.copyOf(genome, 3_000)))) {
      MatchOptions options =
          new MatchOptions(MatchKind.SPANS, 12, 2, false, Filter.ALL, Strand.BOTH, NO_LIMIT);
      assertThat(matchTogether(index, options, reads, names))
          .isEqualTo(
              reads.stream()
                  .map(read -> matchTogether(index, options, List.of(read), names).getFirst())
                  .toList());
      MatchOptions few =
          new MatchOptions(MatchKind.SPANS, 12, 2, false, Filter.ALL, Strand.BOTH, 2_000);
      try (Searcher searcher = index.database.searcher("docs");
          Matching matching = searcher.match(few, Progress.NONE)) {
        for (byte[] read : reads.subList(1_000, 4_000)) {
          matching.append(read);
          assertThat(matching.queue((_, _) -> {})).isTrue();
        }
        assertThat(matching.flush()).isFalse();
        assertThat(matching.sent()).isEqualTo(2_000);
      }
    }
  }

  /**
   * A leftward sweep could not hold the spans of so long a part, so these take suffix links.
   * Rereading takes 420 reports.
   */
  @Test
  void veryLongOverlapsTakeLinearWorkOnAnFmIndex() {
    int length = 66_000;
    byte[] query = new Texts(new SplittableRandom(1), Texts.utf8("ab")).symbols(3 * length);
    List<byte[]> tiles =
        IntStream.range(0, 60)
            .mapToObj(i -> Arrays.copyOfRange(query, 3 * i, 3 * i + length))
            .toList();
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(0, tiles)) {
      int[] reports = {0};
      assertThat(match(index, options(MatchKind.SPANS, 1_000), query, (_, _) -> reports[0]++))
          .containsExactlyElementsOf(
              IntStream.range(0, 60)
                  .mapToObj(i -> new Match(3 * i, 3 * i + length, false, 1, List.of()))
                  .toList());
      assertThat(reports[0]).isLessThan(150);
    }
  }

  /** Rereading every overlap would take a million steps, and so about 250 reports. */
  @Test
  void spansThatOverlapALotTakeLinearWork() {
    byte[] query = new Texts(new SplittableRandom(1), Texts.utf8("ab")).symbols(2_000);
    List<byte[]> tiles =
        IntStream.range(0, 1_000)
            .mapToObj(start -> Arrays.copyOfRange(query, start, start + 1_000))
            .toList();
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(0, tiles)) {
      int[] reports = {0};
      assertThat(match(index, options(MatchKind.SPANS, 20), query, (_, _) -> reports[0]++))
          .hasSize(1_000);
      assertThat(reports[0]).isLessThan(40);
    }
  }

  @Seeded(12)
  void longMemsWithManyEndsAgreeWithBruteForce(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Alphabet alphabet = seed % 3 == 0 ? Alphabet.DNA : Alphabet.BYTES;
    byte[] query = new Texts(random, Texts.utf8(seed % 4 == 0 ? "AAAAAAAAT" : "AT")).symbols(400);
    List<byte[]> tiles = new ArrayList<>();
    for (int start = 0; start < 290; start += random.nextInt(1, 4)) {
      tiles.add(Arrays.copyOfRange(query, start, Math.min(400, start + random.nextInt(100, 125))));
    }
    query[random.nextInt(400)] = 'N';
    List<ShardFormat> formats = ShardFormat.linked(alphabet);
    try (Fixture index =
        new Fixture(folder, formats.get(random.nextInt(formats.size())), 0).with(0, tiles)) {
      index.delete(
          index.docs.stream().filter(_ -> seed % 2 == 0 && random.nextInt(6) == 0).toList());
      MatchOptions options = options(MatchKind.MEM, random.nextInt(80, 110));
      List<String> names = index.docs.stream().map(Fixture.Doc::name).toList();
      List<byte[]> texts = index.docs.stream().map(Fixture.Doc::text).toList();
      assertThat(matchTogether(index, options, List.of(query, query), names))
          .containsOnly(expected(texts, query, alphabet == Alphabet.DNA, options));
    }
  }

  /** Searching each window would take 50 million steps, and so thousands of reports. */
  @Test
  void memsOfAGreatMinimumLengthTakeLinearWork() {
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(0, "a".repeat(4_100))) {
      int[] reports = {0};
      byte[] query = Texts.utf8("a".repeat(8_000));
      assertThat(match(index, options(MatchKind.MEM, 4_000), query, (_, _) -> reports[0]++))
          .hasSize(4_101);
      assertThat(reports[0]).isLessThan(300);
    }
  }

  /** Joins new text with documents, some repeated, turned or with a symbol changed. */
  private static byte[] query(
      SplittableRandom random, Texts texts, List<Fixture.Doc> docs, boolean dna) {
    ByteArrayOutputStream query = new ByteArrayOutputStream();
    for (int parts = random.nextInt(5); parts > 0 && query.size() < 400; parts--) {
      byte[] part =
          docs.isEmpty() || random.nextInt(4) == 0
              ? texts.document(200)
              : docs.get(random.nextInt(docs.size())).text().clone();
      if (part.length > 0 && random.nextInt(3) == 0) {
        part[random.nextInt(part.length)] = texts.symbols(1)[0];
      }
      for (int copies = random.nextInt(1, 3); copies > 0; copies--) {
        query.writeBytes(dna && random.nextInt(3) == 0 ? PlainMatches.otherStrand(part) : part);
      }
    }
    return query.toByteArray();
  }

  private static List<Result> expected(
      List<byte[]> texts, byte[] query, boolean dna, MatchOptions options) {
    List<Result> results = new ArrayList<>();
    int least = (int) options.minLength();
    for (boolean reverse : List.of(false, true)) {
      if (reverse
          ? !dna || options.strand() == Strand.FORWARD
          : options.strand() == Strand.REVERSE) {
        continue;
      }
      PlainMatches plain = new PlainMatches(texts, query, dna, reverse);
      List<Interval> found =
          switch (options.kind()) {
            case SPANS -> plain.spans(least);
            case STATISTICS -> plain.statistics(least);
            case MEM -> plain.mems(least);
            case MUM -> plain.mums(least, true);
            case MUM_REFERENCE -> plain.mums(least, false);
          };
      long shown = options.kind() == MatchKind.SPANS ? options.occurrences() : 1;
      for (Interval one : found) {
        results.add(
            new Result(
                new Interval(one.start(), one.end(), one.spots().stream().limit(shown).toList()),
                reverse,
                one.spots().size()));
      }
    }
    return results;
  }

  private static Result result(Match match, List<String> names) {
    List<Spot> spots =
        match.occurrences().stream()
            .map(at -> new Spot(names.indexOf(at.document().name()), at.start()))
            .toList();
    return new Result(
        new Interval(match.start(), match.end(), spots), match.reverse(), match.count());
  }

  @Seeded(6)
  void periodicTextWithFlawsAgreesWithBruteForce(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] query =
        seed % 3 == 0
            ? Texts.fibonacci(900)
            : Texts.utf8("aabab".substring((int) (seed % 5)).repeat(900).substring(0, 900));
    List<byte[]> texts =
        List.of(
            Arrays.copyOf(query, random.nextInt(70, 150)),
            Arrays.copyOfRange(query, 7, random.nextInt(80, 150)));
    query[random.nextInt(900)] = 'b';
    query[random.nextInt(900)] = 'c';
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(seed % 2, texts)) {
      for (MatchKind kind : List.of(MatchKind.SPANS, MatchKind.MEM)) {
        MatchOptions options = options(kind, 40);
        assertThat(
                match(index, options, query, Progress.NONE).stream()
                    .map(match -> result(match, List.of("a", "b")))
                    .toList())
            .isEqualTo(expected(texts, query, false, options));
      }
    }
  }

  /** The documents are overlapping windows of the query, so no shortcut fits. */
  @Seeded(36)
  void spansThatOverlapALotAgreeWithBruteForce(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Texts texts = new Texts(random, Texts.utf8("abc".substring((int) (seed % 2))));
    byte[] query = texts.symbols(700);
    for (int i = 7; i < query.length && seed % 3 == 0; i++) {
      query[i] = random.nextInt(40) == 0 ? query[i] : query[i - 7];
    }
    List<byte[]> windows = new ArrayList<>();
    for (int start = 0; start < 550; start += random.nextInt(25) == 0 ? 90 : random.nextInt(4)) {
      byte[] window = Arrays.copyOfRange(query, start, start + random.nextInt(140, 150));
      window[window.length - 1 - random.nextInt(3)] = texts.symbols(1)[0];
      windows.add(window);
    }
    List<ShardFormat> formats =
        ShardFormat.linked(seed % 4 == 1 ? Alphabet.TOKENS : Alphabet.BYTES).stream()
            .filter(format ->
                format.tree() != Tree.NONE && (seed % 2 == 0 || format.layout() == Layout.FAST))
            .toList();
    try (Fixture index =
        new Fixture(folder, formats.get(random.nextInt(formats.size())), seed % 5 == 0 ? 4096 : 0)
            .with(seed % 7 == 0 ? 8000 : 0, windows)) {
      index.delete(
          index.docs.stream().filter(_ -> seed % 3 > 0 && random.nextInt(4) == 0).toList());
      List<String> names = index.docs.stream().map(Fixture.Doc::name).toList();
      MatchOptions options =
          new MatchOptions(
              MatchKind.SPANS, random.nextInt(1, 140), 2, false, Filter.ALL, Strand.BOTH, NO_LIMIT);
      assertThat(matchTogether(index, options, List.of(query), names))
          .containsExactly(
              expected(index.docs.stream().map(Fixture.Doc::text).toList(), query, false, options));
    }
  }

  /** Each report stands for a bounded amount of work, of which a quadratic way has far more. */
  @ParameterizedTest
  @EnumSource(names = {"BALANCED", "SMALL", "FAST"})
  void oneRepeatedSymbolTakesLinearWorkWithoutATree(Layout layout) {
    int length = 5000;
    try (Fixture index =
        new Fixture(folder, ShardFormat.of(Alphabet.BYTES, layout, Tree.NONE, null), 0)
            .with(0, "a".repeat(length))) {
      byte[] query = Texts.utf8("a".repeat(2 * length));
      int[] reports = {0};
      assertThat(match(index, options(MatchKind.SPANS, 20), query, (_, _) -> reports[0]++))
          .hasSize(length + 1);
      assertThat(match(index, options(MatchKind.MEM, 20), query, (_, _) -> reports[0]++))
          .hasSize(3 * length - 39);
      assertThat(reports[0]).isLessThan(length / 4);
    }
  }

  @Test
  void spansAreTheLongestPassagesThatOccur() {
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(0, "the cat sat on the mat")) {
      assertThat(
              match(
                  index,
                  options(MatchKind.SPANS, 4),
                  Texts.utf8("a cat sat on a mat"),
                  Progress.NONE))
          .containsExactly(
              new Match(1, 13, false, 1, List.of()), new Match(14, 18, false, 1, List.of()));
    }
  }

  @Test
  void unknownBasesEqualNothing() {
    try (Fixture index = new Fixture(folder, Alphabet.DNA).with(0, "ACNNNNNNGT")) {
      assertThat(match(index, options(MatchKind.MEM, 3), Texts.utf8("TTNNNNNNAA"), Progress.NONE))
          .isEmpty();
    }
  }

  @Test
  void aQueryPastTheBudgetIsRefusedWithWhatItNeeds() {
    try (Fixture index = new Fixture(folder, Alphabet.BYTES, 8 << 20, 1).with(0, "abc")) {
      MatchOptions options = options(MatchKind.SPANS, 20);
      Fixture.assertFails(
          Reason.OUT_OF_MEMORY,
          "needs 10 MiB",
          () -> match(index, options, new byte[5 << 20], Progress.NONE));
      assertThat(match(index, options, new byte[1 << 20], Progress.NONE)).isEmpty();
    }
  }

  @Test
  void manyShortQueriesNeedNoMoreMemoryThanABatch() {
    try (Fixture index = new Fixture(folder, Alphabet.BYTES, 2 << 20, 1).with(0, "abc")) {
      List<byte[]> queries = Collections.nCopies(4_000, Texts.utf8("x".repeat(1_000) + "abc"));
      assertThat(matchTogether(index, options(MatchKind.SPANS, 3), queries, List.of()))
          .hasSize(4_000)
          .allMatch(spans -> spans.size() == 1);
    }
  }

  @Test
  void progressRisesAndCanStopTheWork() {
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(0, "abc")) {
      Progress halfway =
          (done, total) -> {
            if (0 < done && done < total) {
              throw new CancellationException();
            }
          };
      assertThatThrownBy(
              () -> match(index, options(MatchKind.SPANS, 20), new byte[1 << 20], halfway))
          .isInstanceOf(CancellationException.class);
    }
  }

  private static MatchOptions options(MatchKind kind, int minLength) {
    return new MatchOptions(kind, minLength, 0, false, Filter.ALL, Strand.BOTH, NO_LIMIT);
  }

  private static List<Match> match(
      Fixture index, MatchOptions options, byte[] query, Progress progress) {
    try (Searcher searcher = index.database.searcher("docs");
        Matching matching = searcher.match(options, progress)) {
      matching.append(index.symbols(Arrays.copyOf(query, query.length / 2)));
      matching.append(index.symbols(Arrays.copyOfRange(query, query.length / 2, query.length)));
      List<Match> matches = new ArrayList<>();
      assertThat(matching.finish(matches::add)).isTrue();
      return matches;
    }
  }
}
