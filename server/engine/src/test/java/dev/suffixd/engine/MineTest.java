package dev.suffixd.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.Fixture.Doc;
import dev.suffixd.engine.api.analysis.AnalysisSummary;
import dev.suffixd.engine.api.analysis.Mined;
import dev.suffixd.engine.api.analysis.Site;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import dev.suffixd.testing.PlainMiner;
import dev.suffixd.testing.PlainMiner.Strands;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MineTest {
  private static final OptionalDouble NO_CHI = OptionalDouble.empty();

  @TempDir Path folder;

  private static Doc doc(int number, Object group, String text) {
    return new Doc("d" + number, "", "{\"group\":\"" + group + "\"}", text.getBytes(ISO_8859_1));
  }

  /** Writes groups named 1, 2 and so on, each given as its documents with spaces between. */
  private static Fixture fill(Fixture fixture, long shardSize, String... groups) {
    List<Doc> docs = new ArrayList<>();
    for (int group = 0; group < groups.length; group++) {
      for (String text : groups[group].split(" ")) {
        docs.add(doc(docs.size(), group + 1, text));
      }
    }
    return fixture.write(shardSize, docs);
  }

  private Fixture bytes(String... groups) {
    return fill(new Fixture(folder, Alphabet.BYTES), 0, groups);
  }

  private static Mined.Options bounds(
      Map<String, Long> min, Map<String, Long> max, boolean expand) {
    return new Mined.Options("group", min, max, null, NO_CHI, 1, expand);
  }

  private static Mined.Options emerging(String group, double support, double growth) {
    return new Mined.Options(
        "group", Map.of(), Map.of(), new Mined.Emerging(group, support, growth), NO_CHI, 1, true);
  }

  private static Mined.Options chiSquare(double threshold) {
    return new Mined.Options(
        "group", Map.of(), Map.of(), null, OptionalDouble.of(threshold), 1, true);
  }

  private static List<Mined> mine(
      Fixture fixture, Filter filter, Strand strand, int clip, Mined.Options options) {
    List<Mined> found = new ArrayList<>();
    try (Searcher searcher = fixture.database.searcher("docs")) {
      searcher
          .analyzer(filter, strand, Long.MAX_VALUE, clip, Progress.NONE)
          .mine(options, found::addAll);
    }
    return found;
  }

  private static List<Mined> mine(Fixture fixture, Mined.Options options) {
    return mine(fixture, Filter.ALL, Strand.FORWARD, 8, options);
  }

  private static List<String> strings(Fixture fixture, Mined.Options options) {
    return mine(fixture, options).stream()
        .map(found -> new String(found.string(), ISO_8859_1))
        .sorted()
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"BALANCED,0", "BALANCED,7", "FAST,0", "FAST,7", "SMALL,0", "SMALL,7"})
  void findsThePapersExamples(Layout layout, long shardSize) {
    ShardFormat format = ShardFormat.of(Alphabet.BYTES, layout, Tree.NONE, null);
    try (Fixture fixture = new Fixture(folder, format, 0)) {
      fill(fixture, shardSize, "bbabab abacac bbaaa", "aba babbc cba");
      assertThat(strings(fixture, bounds(Map.of("1", 2L), Map.of("2", 2L), true)))
          .containsExactly("ab", "aba", "bb", "bba");
      fixture.delete(List.copyOf(fixture.docs));
      fill(fixture, shardSize, "aaba abaaab", "bbabb abba");
      assertThat(strings(fixture, emerging("1", 1, 2))).containsExactly("aa", "aab", "aba");
      assertThat(strings(fixture, chiSquare(2)))
          .containsExactly("aa", "aab", "aba", "abb", "bb", "bba");
    }
  }

  @Test
  void tiesPassThoughTheirNumbersHaveNoExactDouble() {
    // x is in 7 of 25 and in 1 of 10, so its χ² is 1.0125.
    try (Fixture fixture = bytes("x ".repeat(7) + "y ".repeat(18), "x " + "y ".repeat(9))) {
      assertThat(strings(fixture, emerging("1", 0.28, 2.8))).containsExactly("x");
      assertThat(strings(fixture, emerging("1", Math.nextUp(0.28), 2.8))).isEmpty();
      assertThat(strings(fixture, emerging("1", 0.28, Math.nextUp(2.8)))).isEmpty();
      assertThat(strings(fixture, chiSquare(1.0125))).containsExactly("x");
      assertThat(strings(fixture, chiSquare(1.012500000001))).isEmpty();
    }
  }

  @Test
  void infiniteGrowthAsksForStringsOfNoOtherGroup() {
    try (Fixture fixture = bytes("xy xy", "y z z z")) {
      assertThat(strings(fixture, emerging("1", 0, Double.POSITIVE_INFINITY)))
          .containsExactly("x", "xy");
    }
  }

  @Seeded(30)
  void agreesWithBruteForce(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Alphabet alphabet =
        List.of(Alphabet.BYTES, Alphabet.DNA, Alphabet.TOKENS, Alphabet.DNA).get((int) (seed % 4));
    boolean dna = alphabet == Alphabet.DNA;
    String bases = List.of("ACGT", "AT", "AACCGGTTN", "AAAATTTTNR").get(random.nextInt(4));
    Texts texts = dna ? new Texts(random, Texts.utf8(bases)) : Texts.ofBytes(random);
    try (Fixture fixture = new Fixture(folder, alphabet)) {
      if (seed % 5 != 0) {
        fixture.random(random, texts, 30);
        fixture.delete(fixture.docs.stream().filter(_ -> random.nextInt(6) == 0).toList());
      }
      List<Doc> more = new ArrayList<>();
      for (byte[] text : texts.documents(12, 100)) {
        String metadata = random.nextInt(3) == 0 ? "{}" : "{\"group\":" + random.nextInt(6) + "}";
        more.add(new Doc("more" + more.size() + ".c", "source0", metadata, text));
      }
      fixture.write(0, more);
      for (int round = 0; round < 6; round++) {
        Strands strands =
            dna
                ? List.of(Strands.BOTH, Strands.FORWARD, Strands.REVERSE).get(round % 3)
                : Strands.PLAIN;
        compare(fixture, fixture.pick(random), strands, random);
      }
    }
  }

  private static void compare(
      Fixture fixture, Fixture.Picked picked, Strands strands, SplittableRandom random) {
    List<Doc> docs =
        picked.docs().stream().filter(doc -> doc.metadata().contains("group")).toList();
    List<String> values = docs.stream().map(doc -> doc.metadata().replaceAll("\\D", "")).toList();
    List<String> names = values.stream().distinct().toList();
    if (names.isEmpty()) {
      return;
    }
    PlainMiner plain =
        new PlainMiner(
            docs.stream().map(doc -> new String(doc.text(), ISO_8859_1)).toList(),
            values.stream().map(names::indexOf).toList(),
            strands);
    Strand strand = strands == Strands.PLAIN ? Strand.FORWARD : Strand.valueOf(strands.name());
    for (int round = 0; round < 3; round++) {
      Question question = question(plain, names, random);
      Mined.Options options = question.options();
      List<PlainMiner.Found> expected =
          options.expand()
              ? plain.expanded(options.minLength(), question.passes())
              : plain.compact(options.minLength(), question.passes());
      List<String> wanted =
          expected.stream()
              .sorted(MineTest::postOrder)
              .map(found -> {
                PlainMiner.Place first = found.first();
                return describe(
                    new Mined(
                        fixture.symbols(found.string().getBytes(ISO_8859_1)),
                        found.string().length(),
                        found.minLength(),
                        new Site(docs.get(first.document()).name(), first.start(), first.reverse()),
                        found.frequencies().stream().mapToLong(Long::longValue).toArray()));
              })
              .toList();
      Stream<String> got =
          mine(fixture, picked.filter(), strand, 1000, options).stream().map(MineTest::describe);
      assertEquals(
          options.expand() ? wanted.stream().sorted().toList() : wanted,
          options.expand() ? got.sorted().toList() : got.toList(),
          strands + " " + options);
    }
  }

  private static int postOrder(PlainMiner.Found a, PlainMiner.Found b) {
    return (a.string() + Character.MAX_VALUE).compareTo(b.string() + Character.MAX_VALUE);
  }

  private static String describe(Mined found) {
    return HexFormat.of().formatHex(found.string())
        + List.of(
            found.length(), found.minLength(), found.site(), Arrays.toString(found.frequencies()));
  }

  private record Question(Mined.Options options, Predicate<List<Long>> passes) {}

  private static Question question(PlainMiner plain, List<String> names, SplittableRandom random) {
    int low = random.nextInt(names.size());
    int high = random.nextInt(names.size());
    int rising = random.nextInt(names.size());
    long least = random.nextBoolean() ? 0 : random.nextInt(3);
    long most = random.nextBoolean() ? 99 : least + random.nextInt(3);
    boolean emerges = names.size() > 1 && random.nextInt(3) == 0;
    boolean significant = names.size() > 1 && random.nextInt(3) == 0;
    int support = 10 * random.nextInt(6);
    int growth = 50 * random.nextInt(6);
    int threshold = 25 * random.nextInt(12);
    return new Question(
        new Mined.Options(
            "group",
            Map.of(names.get(low), least),
            Map.of(names.get(high), most),
            emerges ? new Mined.Emerging(names.get(rising), support / 100.0, growth / 100.0) : null,
            significant ? OptionalDouble.of(threshold / 100.0) : NO_CHI,
            random.nextBoolean() ? 1 : random.nextInt(2, 7),
            random.nextInt(3) == 0),
        counts ->
            counts.get(low) >= least
                && counts.get(high) <= most
                && (!emerges || plain.emerges(counts, rising, support, growth))
                && (!significant || plain.isSignificant(counts, threshold)));
  }

  @Test
  void countsInTreesAsDeepAsTheText() {
    try (Fixture fixture = bytes("a".repeat(500_000) + " " + "a".repeat(1000), "a".repeat(998))) {
      assertThat(mine(fixture, bounds(Map.of("1", 2L), Map.of("2", 0L), false)))
          .extracting(Mined::length)
          .containsExactly(1000, 999);
    }
  }

  @Test
  void aLongLeafIsOneResultThatEndsAtTheNextUnknownBase() {
    String bases =
        new String(
            new Texts(new SplittableRandom(1), Texts.utf8("ACGT")).symbols(100_000), ISO_8859_1);
    try (Fixture fixture = fill(new Fixture(folder, Alphabet.DNA), 0, bases + "NACGT")) {
      List<Mined> found =
          mine(
              fixture,
              new Mined.Options("group", Map.of("1", 1L), Map.of(), null, NO_CHI, 50, false));
      assertThat(found)
          .hasSize(100_000 - 49)
          .allMatch(one -> one.minLength() == 50 && one.site().start() + one.length() == 100_000);
    }
  }

  @Test
  void countsInThousandsOfGroups() {
    String[] groups =
        IntStream.range(0, 2000).mapToObj(group -> "xyxy " + group).toArray(String[]::new);
    try (Fixture fixture = bytes(groups)) {
      List<Mined> found = mine(fixture, bounds(Map.of("1", 1L, "2000", 1L), Map.of(), true));
      assertThat(found)
          .hasSize(7)
          .allMatch(
              one -> Arrays.stream(one.frequencies()).filter(count -> count == 1).count() == 2000);
    }
  }

  @Test
  void stopsAtTheLimit() {
    try (Fixture fixture = bytes("abcdef");
        Searcher searcher = fixture.database.searcher("docs")) {
      List<Mined> found = new ArrayList<>();
      AnalysisSummary summary =
          searcher
              .analyzer(Filter.ALL, Strand.FORWARD, 3, 2, Progress.NONE)
              .mine(bounds(Map.of("1", 1L), Map.of(), true), found::addAll);
      assertThat(summary).isEqualTo(new AnalysisSummary(3, StopReason.LIMIT, 0, 0));
      assertThat(found).extracting(Mined::length).containsExactly(1, 2, 3);
      assertThat(found.getLast().string()).isEqualTo(Texts.utf8("ab"));
    }
  }

  @Test
  void refusesSenselessOptions() {
    Map<String, Long> one = Map.of("1", 1L);
    try (Fixture fixture = bytes("ab", "bc")) {
      BiConsumer<String, Mined.Options> refuses =
          (words, options) ->
              Fixture.assertFails(Reason.INVALID_REQUEST, words, () -> mine(fixture, options));
      refuses.accept("no key", new Mined.Options("", one, Map.of(), null, NO_CHI, 1, false));
      refuses.accept(
          "use one of: _source, group",
          new Mined.Options("kind", one, Map.of(), null, NO_CHI, 1, false));
      refuses.accept(
          "length is 0", new Mined.Options("group", one, Map.of(), null, NO_CHI, 0, false));
      refuses.accept("no condition", bounds(Map.of(), Map.of(), false));
      refuses.accept("use one of: 1, 2", bounds(Map.of("3", 1L), Map.of(), false));
      refuses.accept("use one of: 1, 2", bounds(one, Map.of("3", 1L), false));
      refuses.accept("use one of: 1, 2", emerging("3", 1, 2));
      refuses.accept("is -1", bounds(Map.of("1", -1L), Map.of(), false));
      refuses.accept("is -1", bounds(Map.of(), Map.of("1", -1L), false));
      refuses.accept("above its maximum", bounds(one, Map.of("1", 0L), false));
      refuses.accept("support", emerging("1", 1.01, 2));
      refuses.accept("chi-square", chiSquare(Double.POSITIVE_INFINITY));
      for (double bad : new double[] {Double.NaN, -0.5}) {
        refuses.accept("support", emerging("1", bad, 2));
        refuses.accept("growth", emerging("1", 1, bad));
        refuses.accept("chi-square", chiSquare(bad));
      }
      fixture.delete(List.of(fixture.docs.getLast()));
      refuses.accept("two groups", emerging("1", 1, 2));
      refuses.accept("two groups", chiSquare(1));
    }
  }
}
