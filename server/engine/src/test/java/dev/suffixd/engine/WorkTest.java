package dev.suffixd.engine;

import static dev.suffixd.engine.Fixture.query;
import static dev.suffixd.testing.Texts.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.engine.Fixture.Doc;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Monitor;
import dev.suffixd.testing.Oracle;
import dev.suffixd.testing.Texts;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How much work queries do, counted in the units that they report, and never timed. */
class WorkTest {
  private static final Filter HALF = new Filter(List.of("a"), List.of(), Map.of());

  @TempDir Path folder;
  @AutoClose Fixture index;
  @AutoClose Searcher searcher;
  private final AtomicLong work = new AtomicLong();

  @BeforeEach
  void write() {
    Texts texts = new Texts(new SplittableRandom(1), utf8("abcd"));
    index =
        new Fixture(folder, Alphabet.BYTES)
            .with(0, List.of(texts.symbols(500_000), texts.symbols(500_000), texts.symbols(100)));
    searcher = index.database.searcher("docs");
  }

  private long workOf(Searcher on, Query query) {
    work.set(0);
    on.count(query, work::addAndGet);
    return work.get();
  }

  @Test
  void aFilterGetsItsMaskOnlyOnceThatPays() {
    Query rare = query("abcdab").withFilter(HALF);
    List<Long> works = Stream.generate(() -> workOf(searcher, rare)).limit(200).toList();

    assertThat(works.getFirst()).isBetween(1L, 1000L);
    assertThat(works).filteredOn(each -> each >= 500_000).hasSize(1);
    assertThat(works.getLast()).isZero();
    assertThat(workOf(searcher, query("a").withFilter(HALF))).isZero();
  }

  @Test
  void aNewVersionsMaskIsDerivedFromTheOneBefore() {
    Query many = Query.of(Collections.nCopies(100, utf8("a")));
    index.write(0, List.of(new Doc("a", "", "", utf8("x"))));
    try (Searcher first = index.database.searcher("docs")) {
      assertThat(workOf(first, many)).isEqualTo(500_000);
    }
    index.write(0, List.of(new Doc("c", "", "", utf8("x"))));
    try (Searcher second = index.database.searcher("docs")) {
      assertThat(workOf(second, many)).isEqualTo(100);
    }
  }

  @Test
  void theFirstCountsAfterADeleteScanAndDeriveNoMask() {
    index.delete(List.of(index.docs.getLast()));
    index.write(0, List.of(new Doc("b", "", "", utf8("x"))));
    try (Searcher after = index.database.searcher("docs")) {
      assertThat(workOf(after, query("a"))).isLessThanOrEqualTo(500_100);
      assertThat(workOf(after, query("a"))).as("no mask yet").isPositive();
    }
  }

  @Test
  void theFirstFewOfManyHitsAreFoundByScanning() {
    try (Occurrences found =
        searcher.locate(
            query("abc"),
            LocateOptions.in(Order.DOCUMENT),
            new Window(new byte[0], 5),
            work::addAndGet)) {
      assertThat(Fixture.pages(found).getLast().sent()).isEqualTo(5);
      assertThat(work.get()).isLessThan(found.totals()[0] / 4);
    }
  }

  @Test
  void aMonitorStopsTheWorkAndTheNextQueryIsRight() {
    // Too many patterns for a scan, so the work is that of a mask, on one thread.
    Query query = Query.of(Collections.nCopies(100, utf8("a"))).withFilter(HALF);
    Monitor stopping =
        units -> {
          if (work.addAndGet(units) > 100_000) {
            throw new CancellationException();
          }
        };

    assertThrows(CancellationException.class, () -> searcher.count(query, stopping));

    assertThat(work.get()).isLessThan(200_000);
    assertThat(searcher.count(query, Monitor.NONE))
        .containsOnly(
            Oracle.locate(List.of(index.docs.getFirst().text()), List.of(utf8("a")), true, false)
                .size());
  }
}
