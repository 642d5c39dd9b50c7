package dev.suffixd.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.Fixture.Doc;
import dev.suffixd.engine.Fixture.Picked;
import dev.suffixd.engine.api.analysis.AnalysisSummary;
import dev.suffixd.engine.api.analysis.SharedMatch;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.testing.PlainRepeats;
import dev.suffixd.testing.PlainRepeats.Shared;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharedMatchesTest {
  private static final Filter NO_EXTRAS = new Filter(List.of(), List.of("extra*"), Map.of());

  @TempDir Path folder;

  private static Doc doc(String name, int group, byte[] text) {
    return new Doc(name, "", group < 0 ? "{}" : "{\"kind\":" + group + "}", text);
  }

  private static AnalysisSummary count(Fixture index, String by, int maxPerGroup) {
    return new RepeatFinder(index)
        .count(analyzer ->
            analyzer.sharedMatches(new SharedMatch.Options(by, false, 1, maxPerGroup), _ -> {}));
  }

  /** Draws changed copies of one text, so that many groups have something in common. */
  private static byte[] variant(byte[] base, Texts texts, SplittableRandom random) {
    byte[] text = random.nextInt(6) == 0 ? texts.document(16) : base.clone();
    for (int i = random.nextInt(3); i > 0 && text.length > 0; i--) {
      text[random.nextInt(text.length)] = texts.symbols(1)[0];
    }
    return text;
  }

  @Seeded(60)
  void matchesAndStringsLeftOutAgreeWithBruteForce(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Alphabet alphabet = RepeatFinder.alphabet(seed);
    Texts texts = RepeatFinder.texts(alphabet, random);
    int count = random.nextInt(2, 6);
    int[] groups = new int[count + random.nextInt(4)];
    byte[] base = texts.symbols(random.nextInt(2, 60 / count));
    List<Doc> docs = new ArrayList<>();
    for (int i = 0; i < groups.length; i++) {
      groups[i] = i < count ? i : random.nextInt(-2, count);
      docs.add(doc("d" + i, groups[i], variant(base, texts, random)));
    }
    List<Doc> written = new ArrayList<>(docs);
    Doc deleted = doc("deleted", 0, base);
    written.add(random.nextInt(written.size()), deleted);
    written.add(random.nextInt(written.size()), doc("extra", 9, base));
    try (Fixture index =
        new Fixture(folder, alphabet).write(random.nextBoolean() ? 0 : 40, written)) {
      index.delete(List.of(deleted));
      for (Strand strand : RepeatFinder.strands(alphabet)) {
        RepeatFinder finder = new RepeatFinder(index, new Picked(NO_EXTRAS, docs), strand);
        PlainRepeats plain = finder.plain();
        for (int most = 1; most <= 5; most++) {
          boolean unique = most == 5;
          int length = random.nextInt(1, 4);
          assertSame(
              finder.shared("kind", unique, length, most),
              plain.shared(groups, unique, length, most));
          if (groups.length <= 5) {
            int[] own = IntStream.range(0, groups.length).toArray();
            assertSame(
                finder.shared("", unique, length, most), plain.shared(own, unique, length, most));
          }
        }
      }
    }
  }

  private static void assertSame(Shared found, Shared expected) {
    RepeatFinder.assertSame(found.matches(), expected.matches());
    assertThat(found.leftOut()).isEqualTo(expected.leftOut());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aStringThatOneGroupHasTwiceGivesTwoMatchesAndNoUniqueOne(int shardSize) {
    try (Fixture index =
        new Fixture(folder, Alphabet.BYTES).with(shardSize, "xabcy", "zabcw", "abcabc")) {
      RepeatFinder finder = new RepeatFinder(index);
      assertThat(finder.shared("", false, 2, 10).matches())
          .map(RepeatFinder::show)
          .containsExactlyInAnyOrder("abc a1 b1 c0", "abc a1 b1 c3");
      assertThat(finder.shared("", true, 2, 10)).isEqualTo(new Shared(List.of(), 0));
      assertThat(finder.shared("", false, 2, 1)).isEqualTo(new Shared(List.of(), 1));
    }
  }

  @Test
  void aCrowdedStringWithNoMatchIsNotCounted() {
    // Each x of one document has a neighbour in common with each x of the other.
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(0, "axb-cxd", "axd+cxb")) {
      Shared shared = new RepeatFinder(index).shared("", false, 1, 1);
      assertThat(shared.matches())
          .map(RepeatFinder::show)
          .containsExactly("ax a0 b0", "cx a4 b4", "xb a1 b5", "xd a5 b1");
      assertThat(shared.leftOut()).isZero();
    }
  }

  @Test
  void choicesThatCanBeExtendedAreNotTried() {
    // The first x of the first document gives no match with the 2^60 choices in the others.
    List<byte[]> texts = new ArrayList<>(Collections.nCopies(60, Texts.utf8("zxyzxy")));
    texts.addFirst(Texts.utf8("zx0bx1"));
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(0, texts);
        Searcher searcher = index.database.searcher("docs")) {
      List<SharedMatch> matches = new ArrayList<>();
      searcher
          .analyzer(Filter.ALL, Strand.BOTH, 3, 9, Progress.NONE)
          .sharedMatches(new SharedMatch.Options("", false, 1, 10), matches::addAll);
      assertThat(matches).map(match -> match.sites().getFirst().start()).containsExactly(4, 4, 4);
    }
  }

  @Test
  void twoRunsOfOneSymbolLeaveOutAllButTheLongestStrings() {
    String run = "a".repeat(200_000);
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(0, run, run)) {
      assertThat(count(index, "", 10))
          .isEqualTo(new AnalysisSummary(19, StopReason.COMPLETE, 199_990, 0));
    }
  }

  @Test
  void manyIdenticalDocumentsShareOneMatch() {
    List<byte[]> texts = Collections.nCopies(3_000, Texts.utf8("the quick brown fox"));
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(0, texts)) {
      assertThat(new RepeatFinder(index).shared("", true, 1, 10).matches())
          .singleElement()
          .satisfies(match -> assertThat(match.places()).hasSize(3_000));
    }
  }

  @Test
  void oneGroupAndOptionsBelowOneAreRefused() {
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(0, "aa")) {
      RepeatFinder finder = new RepeatFinder(index);
      Fixture.assertFails(
          Reason.INVALID_REQUEST, "two groups or more", () -> finder.shared("", false, 1, 10));
      Fixture.assertFails(
          Reason.INVALID_REQUEST, "minimum length is 0", () -> finder.shared("", false, 0, 10));
      Fixture.assertFails(
          Reason.INVALID_REQUEST, "maximum per group is 0", () -> finder.shared("", false, 1, 0));
    }
  }
}
