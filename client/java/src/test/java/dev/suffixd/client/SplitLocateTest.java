package dev.suffixd.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Expressions go 1,000 to a call, and the fake finds starts 0 to 99 for the first of each call. */
@Timeout(120)
class SplitLocateTest {
  private static final Query QUERY = query(2_500);

  private final FakeSearch search = new FakeSearch();
  private FakeServer server;
  private SuffixdClient client;

  @BeforeEach
  void start() throws IOException {
    server = new FakeServer(search);
    client = server.client;
  }

  @AfterEach
  void stop() throws InterruptedException {
    server.close();
  }

  @ParameterizedTest
  @EnumSource(names = {"INDEX", "DOCUMENT"})
  void partsAreJoinedInOneVersionThroughBreaks(Order order) {
    search.pagesBeforeFailure = 6;
    try (Occurrences hits = client.locate("docs", QUERY, in(order).withLines())) {
      List<Occurrence> all = hits.toList();
      assertThat(places(all)).isEqualTo(expected(order));
      assertThat(all)
          .allMatch(hit ->
              hit.document().id() == hit.start() / 10
                  && hit.line() == hit.start() + 1
                  && (hit.strand() == Strand.REVERSE) == (hit.start() % 2 == 1));
      assertThat(hits.summary()).isEqualTo(new Summary(300, StopReason.COMPLETE));
      assertThat(hits.total()).isEqualTo(300);
    }
    assertThat(search.indexes).containsOnly("docs", "docs@7").contains("docs@7");
  }

  @ParameterizedTest
  @EnumSource(names = {"INDEX", "DOCUMENT"})
  void theLimitCoversAllPartsAndTheTotalsIgnoreIt(Order order) {
    for (int limit : new int[] {0, 1, 100, 101, 299, 300, 301}) {
      try (Occurrences hits = client.locate("docs", QUERY, in(order).withLimit(limit))) {
        assertThat(places(hits.toList()))
            .isEqualTo(expected(order).subList(0, Math.min(limit, 300)));
        assertThat(hits.summary().stopReason())
            .isEqualTo(limit < 300 ? StopReason.LIMIT : StopReason.COMPLETE);
        assertThat(hits.totals()).containsExactly(100L, 100L, 100L);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"INDEX", "DOCUMENT"})
  void aCursorResumesFromAnyPlace(Order order) {
    for (int step : new int[] {5, 100}) {
      List<Occurrence> all = new ArrayList<>();
      LocateOptions options = in(order);
      for (int call = 0; call <= 300 / step; call++) {
        boolean limited = call % 3 == 2;
        try (Occurrences hits =
            client.locate("docs", QUERY, limited ? options.withLimit(step) : options)) {
          all.addAll(limited ? hits.toList() : hits.stream().limit(step).toList());
          options = options.withCursor(Cursor.parse(hits.cursor().toString()));
          assertThat(hits.version()).isEqualTo(step == 5 ? 7 : 8);
        }
      }
      assertThat(places(all)).isEqualTo(expected(order));
    }
  }

  @Test
  void aCursorIsRefusedWithAnyOtherRequest() {
    Cursor cursor;
    try (Occurrences hits = client.locate("docs", QUERY)) {
      cursor = hits.cursor();
    }
    for (Query other : List.of(query(2_501), query(1), QUERY.withStrand(Strand.FORWARD))) {
      assertThatThrownBy(() -> client.locate("docs", other, in(Order.INDEX).withCursor(cursor)))
          .isInstanceOf(SuffixdException.InvalidCursor.class);
    }
    assertThatThrownBy(() -> client.locate("docs", QUERY, in(Order.DOCUMENT).withCursor(cursor)))
        .isInstanceOf(SuffixdException.InvalidCursor.class);
  }

  @Test
  void closingCancelsEveryCall() {
    search.total = 1_000_000_000;
    search.pageSize = 10_000;
    try (Occurrences hits = client.locate("docs", QUERY, in(Order.DOCUMENT))) {
      assertThat(hits.batches().findFirst().orElseThrow().patterns())
          .startsWith(0, 1_000, 2_000, 0);
    }
    await().forever().until(() -> search.cancellations.get() == 3);
  }

  private static Query query(int patterns) {
    return Query.of(Collections.nCopies(patterns, Symbols.of("a")))
        .withOptions(PatternOptions.EXACT.withRegex());
  }

  private static LocateOptions in(Order order) {
    return LocateOptions.DEFAULT.withOrder(order);
  }

  private static List<String> places(List<Occurrence> hits) {
    return hits.stream().map(hit -> hit.pattern() + "@" + hit.start()).toList();
  }

  private static List<String> expected(Order order) {
    return IntStream.range(0, 300)
        .mapToObj(i ->
            order == Order.INDEX ? i / 100 * 1_000 + "@" + i % 100 : i % 3 * 1_000 + "@" + i / 3)
        .toList();
  }
}
