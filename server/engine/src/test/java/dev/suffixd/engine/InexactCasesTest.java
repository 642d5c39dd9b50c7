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
import dev.suffixd.shard.Delimiters;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.EnumSet;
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
        new Fixture(folder, ShardFormat.of(alphabet, Layout.BALANCED, Tree.NONE, null), 0)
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
  void classesAndWordEdgesFollowUnicodeUnlessTheyAreAskedNotTo() {
    open(Alphabet.BYTES, "café\u00A0٣ ᲀ");
    assertThat(spans("\\bcaf\\b", REGEX)).isEmpty();
    assertThat(spans("(?-u)\\bcaf\\b", REGEX)).containsExactly("0+3");
    assertThat(spans("\\s", REGEX)).containsExactly("5+2", "9+1");
    assertThat(spans("(?-u:\\s)|\\d", REGEX)).containsExactly("7+2", "9+1");
    assertThat(spans("[[:word:]]+", REGEX)).containsExactly("0+3");
    assertThat(spans("\\p{Letter}+", REGEX)).containsExactly("0+5", "10+3");
    assertThat(spans("\\p{sc=cyrillic}|\\p{Decimal Number}", REGEX)).containsExactly("7+2", "10+3");
    assertThat(spans("(?i)в|\\u00C9", REGEX)).containsExactly("3+2", "10+3");
  }

  @Test
  void signsThatOnlyLookLikeSyntaxStayPlain() {
    open(Alphabet.BYTES, "f {x} a[]& -");
    assertThat(spans("f {x}", REGEX)).containsExactly("0+5");
    assertThat(spans("[][]+[&&]", REGEX)).containsExactly("7+3");
    assertThat(spans("[^[]\\[[^[]| [+--]", REGEX)).containsExactly("6+3", "10+2");
  }

  @Test
  void aLineStartsNoWordUnlessItsLineFeedIsADelimiter() {
    ShardFormat words = ShardFormat.of(Alphabet.BYTES, Layout.WORDS, Tree.NONE, null);
    index =
        new Fixture(folder, words.withDelimiters(Delimiters.of(" ")), 0).with(0, "foo\nfoo foo");
    assertThat(spans("\\woo", REGEX)).isEqualTo(spans("foo", REGEX)).containsExactly("0+3", "8+3");
  }

  @Test
  void theFirstLineStartsAfterAByteOrderMark() {
    open(Alphabet.BYTES, "\uFEFFusing a;\nusing b;");
    assertThat(spans("^using", REGEX)).containsExactly("3+5", "12+5");
    assertThat(spans("^\\x{FEFF}", REGEX)).containsExactly("0+3");
  }

  @Test
  void theMultiLineOptionMatchesAcrossLinesButNotAcrossDocuments() {
    open(Alphabet.BYTES, "int\r\nmain\nint\n", "main");
    PatternOptions across = new PatternOptions(Set.of(PatternFlag.REGEX, PatternFlag.MULTILINE), 0);
    assertThat(spans("(?s)int.*main", across)).containsExactly("0+9");
    assertThat(spans("t$\\n^m", across)).containsExactly("2+4");
    assertThat(spans("int.*main", across)).isEmpty();
    assertThat(spans("\\A\\w+|\\n\\z", across)).containsExactly("0+3", "13+1", "0+4");
    assertThat(spans("n\nint", new PatternOptions(Set.of(PatternFlag.MULTILINE), 0)))
        .containsExactly("8+5");
  }

  /** Attempts of every length up to several windows, on text that changes its length when read. */
  @Seeded(6)
  void matchesDoNotDependOnWhereWindowsEnd(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    List<byte[]> runs =
        List.of(
            utf8("a"), utf8("b"), utf8("é"), utf8("a "), utf8("\r\n"), utf8("😀"), new byte[] {-1});
    while (text.size() < 40_000) {
      byte[] run = runs.get(random.nextInt(runs.size()));
      for (int i = random.nextInt(1, random.nextInt(40) == 0 ? 3_000 : 4); i > 0; i--) {
        text.writeBytes(run[0] == '\r' && seed % 2 == 0 ? utf8("\r") : run);
      }
    }
    ShardFormat format = ShardFormat.of(Alphabet.BYTES, Layout.BALANCED, Tree.NONE, null);
    index = new Fixture(folder, format, 0).with(0, List.of(text.toByteArray()));
    for (String expression :
        List.of(
            "a[^b]*b|a",
            "é+\\b",
            "^[^b]+$|b{2}",
            "\\s+?\\S",
            "b*",
            "[^a]{3,900}a",
            "\\A[^😀]*|\\W+$")) {
      Set<PatternFlag> flags = EnumSet.of(PatternFlag.REGEX);
      flags.add(
          List.of(PatternFlag.REGEX, PatternFlag.MULTILINE, PatternFlag.WHOLE_WORD)
              .get((int) (seed % 3)));
      PatternOptions options = new PatternOptions(flags, 0);
      assertThat(spans(expression, options))
          .as(expression)
          .isEqualTo(
              new PlainSearch(new AnyLayout(index, format, null, random), options)
                  .find(index.docs.getFirst(), List.of(utf8(expression)), Strand.BOTH).stream()
                      .map(hit -> hit.start() + "+" + hit.length())
                      .toList());
    }
  }

  @Test
  void workThatGrowsByTheSquareOfTheTextIsRefused() {
    open(Alphabet.BYTES, "a".repeat(200_000));
    String limit = "limit on work";
    assertFails(
        Reason.LIMIT_EXCEEDED, "', the regular expression 'a.*b|a'", () -> count("a.*b|a", REGEX));
    assertFails(Reason.LIMIT_EXCEEDED, limit, () -> count("a".repeat(20_000), ANY_CASE));
    assertFails(
        Reason.LIMIT_EXCEEDED,
        limit,
        () -> count("a".repeat(20_000), new PatternOptions(Set.of(), 3)));
    assertThat(spans("a+$", REGEX)).containsExactly("0+200000");
  }

  @Test
  void aJoinerOrACircledLetterIsPartOfAWord() {
    open(Alphabet.BYTES, "ab\u200c \u200dab Ⓐab ab");
    assertThat(spans("ab", new PatternOptions(Set.of(PatternFlag.WHOLE_WORD), 0)))
        .containsExactly("18+2");
    assertThat(
            spans("a.", new PatternOptions(Set.of(PatternFlag.WHOLE_WORD, PatternFlag.REGEX), 0)))
        .containsExactly("18+2");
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
  void aScanOfOneLineCanBeStoppedAndTellsHowFarItIs() throws InterruptedException {
    open(Alphabet.BYTES, "a".repeat(300_000));
    Query slow = withOptions(Fixture.query("\\w.{0,900}\\W|\\w"), REGEX);
    Progress stop =
        (done, total) -> {
          assertThat(done).isBetween(0L, total);
          throw new CancellationException();
        };
    try (Searcher searcher = index.database.searcher("docs");
        Occurrences found =
            searcher.locate(
                slow, LocateOptions.in(Order.DOCUMENT), Window.ALL, Monitor.NONE, stop)) {
      Thread.sleep(150); // A call reports nothing in its first tenth of a second.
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
          \\\\y \\y; character 5; invalid escape
          a\\Z; character 2; write \\z
          z-a[z-a]; character 5; runs backward
          a(?<=b); character 2; look-behind
          a(?x); character 2; flags
          a\\nb; character 2; -U
          (?s)int.*main; character 8; -U
          \\<bar\\>; character 1; write \\b
          \\b{start}foo; character 1; write \\b
          o{,2}; character 2; {0,2}
          o{1, 2}; character 2; no spaces
          [a-z&&[^b]]; character 5; combined
          [\\w--a]; character 4; combined
          [a[bc]]; character 3; nested
          [[:vowel:]]; character 2; no class
          \\p{Klingon}; character 1; no Unicode class
          (?-u)\\xFF; character 6; --hex
          (a)\\1; character 4; back-references
          a\\x{DE00}; character 2; surrogate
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
