package dev.suffixd.engine;

import static dev.suffixd.engine.Fixture.assertFails;
import static dev.suffixd.engine.Shorthands.withOptions;
import static dev.suffixd.testing.Texts.utf8;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.api.search.PatternFlag;
import dev.suffixd.engine.api.search.PatternOptions;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import dev.suffixd.testing.Texts;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InexactCasesTest {
  private static final PatternOptions REGEX = new PatternOptions(Set.of(PatternFlag.REGEX), 0);
  private static final PatternOptions ANY_CASE =
      new PatternOptions(Set.of(PatternFlag.IGNORE_CASE), 0);

  @TempDir Path folder;
  @AutoClose Fixture index;

  private void open(Alphabet alphabet, String... texts) {
    index =
        new Fixture(folder, ShardFormat.of(alphabet, Layout.BALANCED, Tree.NONE, null), 1)
            .with(0, texts);
  }

  private List<String> spans(String pattern, PatternOptions options) {
    return index
        .locate(withOptions(Fixture.query(pattern), options), LocateOptions.in(Order.DOCUMENT))
        .found()
        .stream()
        .map(hit -> hit.start() + "+" + hit.length() + (hit.reverse() ? "r" : ""))
        .toList();
  }

  private long count(String pattern, PatternOptions options) {
    return index.count(withOptions(Fixture.query(pattern), options))[0];
  }

  private long work(String pattern, PatternOptions options) {
    long[] work = {0};
    try (Searcher searcher = index.database.searcher("docs");
        Occurrences found =
            searcher.locate(
                withOptions(Fixture.query(pattern), options),
                LocateOptions.in(Order.DOCUMENT),
                Window.ALL,
                units -> work[0] += units)) {
      assertThat(Fixture.pages(found).getLast().sent()).as(pattern).isPositive();
    }
    return work[0];
  }

  @Test
  void matchesOfAnExpressionDoNotOverlap() {
    open(Alphabet.BYTES, "aaaa");
    assertEquals(List.of(3L, 2L), List.of(count("aa", PatternOptions.EXACT), count("aa", REGEX)));
  }

  @Test
  void alternativesThatStartAlikeKeepTheirOwnCase() {
    open(Alphabet.BYTES, "error e1 E2");
    assertThat(spans("E\\d|[Ee]rror", REGEX)).containsExactly("0+5", "9+2");
    assertThat(spans("[Ee]rror|E\\d", REGEX)).containsExactly("0+5", "9+2");
    assertThat(spans(" (E.|(?i:e)1)", REGEX)).containsExactly("5+3", "8+3");
  }

  @Test
  void alternativesMayShareALongStart() {
    open(Alphabet.BYTES, "ab");
    String both = ".".repeat(15_000) + "a|" + ".".repeat(15_000) + "b|b";
    assertThat(spans(both, REGEX)).containsExactly("1+1");
    assertFails(Reason.INVALID_EXPRESSION, "character 30006", () -> count(both + "\\8", REGEX));
  }

  @Test
  void foldedHitsKeepTheTextsOffsetsAndLengths() {
    open(Alphabet.BYTES, "\u212Aé kÉ İı ß ẞ ss");
    assertThat(spans("KÉ", ANY_CASE)).containsExactly("0+5", "6+3");
    assertThat(spans("i", ANY_CASE)).isEmpty();
    assertThat(spans("ß", ANY_CASE)).containsExactly("15+2", "18+3");
  }

  @Test
  void aLineEndsBeforeCrLfUnlessTheExpressionNamesIt() {
    open(Alphabet.BYTES, "ok\r\n\r\nok\r");
    assertThat(spans("ok$", REGEX)).containsExactly("0+2");
    assertThat(spans("^$", REGEX)).containsExactly("4+0");
    assertThat(spans("k\\r$", REGEX)).containsExactly("1+2", "7+2");
  }

  @Test
  void aLongLineIsMatchedInBlocks() {
    open(Alphabet.BYTES, "aé😀".repeat(40_000) + "z");
    assertThat(spans("^[^z]*z", REGEX)).containsExactly("0+280001");
    assertThat(spans("😀.é", REGEX))
        .isEqualTo(IntStream.range(0, 39_999).mapToObj(i -> 3 + 7 * i + "+7").toList());
  }

  @Test
  void manyMatchesOnTheReverseStrandComeInOrder() {
    open(Alphabet.DNA, "T".repeat(3 * 3 * 4096 + 1));
    assertThat(spans("aa.", REGEX))
        .isEqualTo(IntStream.range(0, 3 * 4096).mapToObj(i -> 1 + 3 * i + "+3r").toList());
  }

  @Test
  void theIndexSparesMostOfTheText() {
    String text =
        new String(new Texts(new SplittableRandom(1), utf8("abcdefgh \n")).symbols(500_000), UTF_8);
    open(Alphabet.BYTES, text + "\nNeedle_42 Thread\n" + text);
    for (String expression :
        List.of(
            "Needle_\\d+",
            "(?i)needle.*thread",
            "\\w+_(42|43)",
            "[A-Z][a-z]{2}dle|Yarn",
            "^(N|M)e+dle\\B")) {
      assertThat(work(expression, REGEX)).as(expression).isLessThan(10_000);
    }
    assertThat(work("NEEDLE_42 THREAD", ANY_CASE)).isLessThan(10_000);
    assertThat(work("Noodle_42", new PatternOptions(Set.of(PatternFlag.WHOLE_WORD), 2)))
        .isLessThan(10_000);
  }

  @Test
  void onlyTheSurroundingsOfSeedsAreReadInAGenome() {
    String text =
        new String(new Texts(new SplittableRandom(1), utf8("ACGT")).symbols(1_000_000), UTF_8);
    open(Alphabet.DNA, text);
    String site = text.substring(500_000, 500_020);
    assertThat(work(site.substring(0, 10) + ".{2,9}" + site.substring(15), REGEX))
        .isLessThan(10_000);
    assertThat(work("NNNNNNNNNN" + site, new PatternOptions(Set.of(PatternFlag.IUPAC), 0)))
        .isLessThan(10_000);
    assertThat(work(site.substring(0, 14), new PatternOptions(Set.of(), 2))).isLessThan(50_000);
  }

  @Test
  void aScanOfOneLineCanBeStoppedAndTellsHowFarItIs() {
    open(Alphabet.BYTES, "a".repeat(300_000));
    Query slow = withOptions(Fixture.query("\\w.*\\W|\\w"), REGEX);
    Progress stop =
        (done, total) -> {
          assertThat(done).isBetween(0L, total);
          throw new CancellationException();
        };
    try (Searcher searcher = index.database.searcher("docs");
        Occurrences found =
            searcher.locate(
                slow, LocateOptions.in(Order.DOCUMENT), Window.ALL, Monitor.NONE, stop)) {
      assertThrows(CancellationException.class, found::next);
    }
  }

  @Test
  void whatBacktrackingCannotFinishIsAnswered() {
    open(Alphabet.BYTES, "a".repeat(5000) + "!");
    assertEquals(0, count("^(a+)+$", REGEX));
    assertEquals(5, count("(a?){500}a{500}", REGEX));
    assertEquals(1, count("(a{0,1000}){2}!", REGEX));
    assertEquals(4001, count("A".repeat(1000), ANY_CASE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ab(c(d); character 3; never closed
          é)b; character 2; closes nothing
          ab[c; character 3; never closed
          a**; character 3; repeats a repetition
          a|*; character 3; nothing to repeat
          a{2000}; character 2; invalid repeat count
          ab\\; character 3; nothing follows
          \\\\8 \\8; character 5; invalid escape
          z-a[z-a]; character 5; invalid character class range
          a(?<=b); character 2; look-behind
          a(?x); character 2; flags
          a\\nb; character 2; within one line
          a\\x{DE00}; character 2; surrogate
          (?i)a[\\x{100}-\\x{2000}]; character 7; U+1C80
          ((a{1000}){1000}){1000}; too large; split
          (a?){1000}(b?){1000}(c?){1000}d?; too large; split
          """)
  void aBadExpressionIsRefusedWithItsPlace(String expression, String place, String problem) {
    open(Alphabet.BYTES, "a");
    assertFails(Reason.INVALID_EXPRESSION, place, () -> count(expression, REGEX));
    assertFails(Reason.INVALID_EXPRESSION, problem, () -> count(expression, REGEX));
  }

  @Test
  void optionsThatCannotGoTogetherSaySo() {
    open(Alphabet.BYTES, "a");
    assertFails(
        Reason.INVALID_REQUEST,
        "cannot have mismatches",
        () -> new PatternOptions(Set.of(PatternFlag.REGEX), 1));
    assertFails(
        Reason.INVALID_REQUEST,
        "cannot have IUPAC",
        () -> new PatternOptions(Set.of(PatternFlag.REGEX, PatternFlag.IUPAC), 0));
    assertFails(Reason.INVALID_REQUEST, "0 to 3", () -> new PatternOptions(Set.of(), 4));
    assertFails(
        Reason.INVALID_REQUEST,
        "holds bytes",
        () -> count("a", new PatternOptions(Set.of(PatternFlag.IUPAC), 0)));
    assertFails(
        Reason.INVALID_REQUEST,
        "cannot go together",
        () -> count("a", new PatternOptions(Set.of(PatternFlag.IGNORE_CASE), 1)));
    assertFails(Reason.INVALID_REQUEST, "holds tokens", () -> REGEX.on(Alphabet.TOKENS));
    assertFails(
        Reason.INVALID_REQUEST,
        "no words",
        () -> new PatternOptions(Set.of(PatternFlag.WHOLE_WORD), 0).on(Alphabet.DNA));
    assertFails(Reason.INVALID_EXPRESSION, "nest", () -> count("(".repeat(9000), REGEX));
    Window rest =
        new Window(
            index.locate(Fixture.query("a"), LocateOptions.in(Order.DOCUMENT)).last().cursor(), 1);
    assertFails(
        Reason.INVALID_CURSOR,
        "another request",
        () ->
            index.locate(
                "docs",
                withOptions(Fixture.query("a"), REGEX),
                LocateOptions.in(Order.DOCUMENT),
                rest));
  }
}
