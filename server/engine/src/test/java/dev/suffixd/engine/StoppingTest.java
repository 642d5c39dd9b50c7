package dev.suffixd.engine;

import static dev.suffixd.engine.Fixture.query;
import static dev.suffixd.engine.Shorthands.withOptions;
import static dev.suffixd.testing.Texts.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.Fixture.Doc;
import dev.suffixd.engine.api.analysis.UniqueSubstring;
import dev.suffixd.engine.api.search.Condition;
import dev.suffixd.engine.api.search.Listing;
import dev.suffixd.engine.api.search.PatternFlag;
import dev.suffixd.engine.api.search.PatternOptions;
import dev.suffixd.engine.api.search.Presence;
import dev.suffixd.engine.api.tree.Position;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Requests that are made to take long or much memory. Each ends, is refused, or can be stopped. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StoppingTest {
  private static final PatternOptions REGEX = new PatternOptions(Set.of(PatternFlag.REGEX), 0);

  @TempDir Path folder;
  @AutoClose Fixture index;

  private static Filter including(List<String> globs) {
    return new Filter(globs, List.of(), Map.of());
  }

  private void write(String name, String metadata, String text) {
    index =
        new Fixture(folder, Alphabet.BYTES)
            .write(0, List.of(new Doc(name, "", metadata, utf8(text))));
  }

  /** Cancels a call at a poll that it reaches only if its long loop polls. */
  private void assertStoppable(int polls, BiConsumer<Searcher, Monitor> call) {
    int[] left = {polls};
    Monitor cancelling =
        _ -> {
          if (--left[0] == 0) {
            throw new CancellationException();
          }
        };
    try (Searcher searcher = index.database.searcher("docs")) {
      assertThrows(CancellationException.class, () -> call.accept(searcher, cancelling));
    }
  }

  private void assertStoppable(int polls, Query query) {
    assertStoppable(polls, (searcher, monitor) -> searcher.count(query, monitor));
  }

  @Test
  void aGlobWithManyStarsDoesNotBacktrack() {
    write("a".repeat(60), "", "text");
    for (String end : List.of("*b", "*[b]")) {
      assertThat(index.count(query("text").withFilter(including(List.of("*a".repeat(12) + end)))))
          .containsExactly(0);
    }
    assertThat(index.count(query("text").withFilter(including(List.of("*a".repeat(60))))))
        .containsExactly(1);
  }

  @Test
  void globsCanBeStoppedWithinOneName() {
    write("a".repeat(4_000), "", "text");
    assertStoppable(100, query("text").withFilter(including(List.of("*a".repeat(2_000) + "[b]"))));
  }

  @Test
  void conditionsCanBeStoppedWithinOneDocument() {
    write(
        "a",
        IntStream.range(0, 140_000)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(",", "{\"n\":[", "]}")),
        "text");
    Condition any = new Condition("n", Condition.Operator.GREATER, "0");
    assertStoppable(
        8, query("text").withFilter(new Filter(List.of(), List.of(), Map.of(), List.of(any))));
  }

  @Test
  void valuesWithEqualHashCodesAreCopiedQuickly() {
    write("a", "{\"k\":\"" + "BB".repeat(19) + "\"}", "text");
    Set<String> values = new HashSet<>();
    for (int bits = 1 << 18; bits < 2 << 18; bits++) {
      values.add(Integer.toBinaryString(bits).replace("0", "Aa").replace("1", "BB"));
    }
    assertThat(index.names(new Filter(List.of(), List.of(), Map.of("k", values))))
        .containsExactly("a");
  }

  @Test
  void expressionsThatWouldTakeLongToCompileAreRefused() {
    write("a", "", "text");
    String classes =
        IntStream.range(0, 2_000)
            .mapToObj(i -> "[\\pL" + (char) (0xE000 + i) + "]")
            .collect(Collectors.joining());
    Fixture.assertFails(
        Reason.INVALID_EXPRESSION,
        "Unicode classes",
        () -> index.count(withOptions(query(classes), REGEX)));
  }

  @Test
  void programsAreCountedAgainstTheQueryMemory() {
    index = new Fixture(folder, Alphabet.BYTES, 1 << 20, 2).with(0, "ab\nb\n");
    String large = "a|" + "[^a]{1000}";
    String huge = "a|" + "[^a]{1000}".repeat(100);

    assertThat(
            index.count(
                withOptions(query(Collections.nCopies(8, large).toArray(String[]::new)), REGEX)))
        .hasSize(8)
        .containsOnly(1);
    Fixture.assertFails(
        Reason.OUT_OF_MEMORY, "--query-memory", () -> index.count(withOptions(query(huge), REGEX)));
  }

  @Test
  void aLargeExpressionCanBeStoppedAmongShortLines() {
    write("a", "", "a\n".repeat(20_000));
    assertStoppable(20, withOptions(query("(?:a?){1000}\\d"), REGEX));
  }

  @Test
  void anExpressionThatIsQuadraticInALineCanBeStopped() {
    write("a", "", "a".repeat(200_000));
    assertStoppable(200, withOptions(query("a.*b|a"), REGEX));
  }

  @Test
  void manyReverseMatchesInOneLineComeInOrderFromFewSavedStarts() {
    int length = 40_000;
    index = new Fixture(folder, Alphabet.DNA).with(0, "T".repeat(length));
    // With so many expressions a batch has few matches.
    String[] expressions =
        IntStream.range(0, 1_000).mapToObj(i -> i == 0 ? "A" : "CG").toArray(String[]::new);

    assertThat(
            index
                .locate(withOptions(query(expressions), REGEX), LocateOptions.in(Order.DOCUMENT))
                .found()
                .stream()
                .map(Fixture.Found::start)
                .toList())
        .isEqualTo(IntStream.range(0, length).boxed().toList());
  }

  @Test
  void aScanForManyEqualPatternsCanBeStopped() {
    write("a", "", "b".repeat(5_000) + "a".repeat(5_000));
    Query query = Query.of(Collections.nCopies(50_000, utf8("a")));
    assertStoppable(
        1_000,
        (searcher, monitor) -> {
          try (Occurrences found =
              searcher.locate(query, LocateOptions.in(Order.DOCUMENT), Window.ALL, monitor)) {
            found.next();
          }
        });
  }

  @Test
  void aListingOfManyPatternsCanBeStoppedWhenNoDocumentIsLeft() {
    write("a", "", "text");
    Listing listing =
        new Listing(
            Query.of(Collections.nCopies(5_000, utf8("q"))),
            Collections.nCopies(5_000, Presence.ALL),
            false);
    assertStoppable(
        1_000,
        (searcher, monitor) -> Fixture.pages(searcher.documents(listing, Window.ALL, monitor)));
  }

  @Test
  void aLongPatternAndAMoveWithNoTreeCanBeStopped() {
    index =
        new Fixture(folder, ShardFormat.of(Alphabet.BYTES, Layout.BALANCED, Tree.NONE, null), 0)
            .with(0, "a".repeat(500_000));
    assertStoppable(5, query("a".repeat(500_000)));
    assertStoppable(
        6,
        (searcher, monitor) ->
            searcher.commonExtensions(
                List.of(new Position("a", 0)), List.of(new Position("a", 200_000)), monitor));
  }

  @Test
  void theNamesOfGroupsAreBounded() {
    index =
        new Fixture(folder, Alphabet.BYTES)
            .write(
                0,
                IntStream.range(0, 20)
                    .mapToObj(i ->
                        new Doc(
                            "d" + i,
                            "",
                            "{\"k\":\"" + i + "v".repeat(900_000) + "\"}",
                            utf8("text")))
                    .toList());
    try (Searcher searcher = index.database.searcher("docs")) {
      Analyzer analyzer = searcher.analyzer(Filter.ALL, Strand.FORWARD, 1, 0, Progress.NONE);
      Fixture.assertFails(
          Reason.LIMIT_EXCEEDED,
          "groups' names",
          () -> analyzer.uniqueSubstrings(new UniqueSubstring.Options(false, "k"), _ -> {}));
    }
  }
}
