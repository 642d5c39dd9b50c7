package dev.suffixd.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import dev.suffixd.v1.LocateResponse;
import io.grpc.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class SearchTest {
  private static final Query QUERY = Query.of("abc");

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

  @Test
  void occurrencesComeWithTheirDocumentsVersionTotalsAndSummary() {
    try (Occurrences hits = client.locate("docs", QUERY, LocateOptions.DEFAULT.withLines())) {
      assertThat(hits.version()).isEqualTo(7);
      assertThat(hits.totals()).containsExactly(100L);
      assertThatThrownBy(hits::summary).isInstanceOf(IllegalStateException.class);
      List<Occurrence> all = hits.toList();
      assertThat(starts(all)).isEqualTo(range(0, 100));
      assertThat(all.get(25))
          .isEqualTo(
              new Occurrence(
                  0, new Document(2, "d2", 0, "", "", 0), 25, 28, Strand.REVERSE, 0, 26, 27, null));
      assertThat(hits.summary()).isEqualTo(new Summary(100, StopReason.COMPLETE));
    }
  }

  @Test
  void progressDisturbsNeitherLimitsNorCursorsNorResuming() {
    search.tellsProgress = true;
    search.pagesBeforeFailure = 2;
    List<Progress> heard = new ArrayList<>();
    LocateOptions options = LocateOptions.DEFAULT.withProgress(heard::add);
    Cursor cursor;
    try (Occurrences hits = client.locate("docs", QUERY, options)) {
      assertThat(hits.totals()).containsExactly(100L);
      assertThat(starts(hits.stream().limit(3).toList())).isEqualTo(range(0, 3));
      cursor = hits.cursor();
    }
    heard.clear();
    try (Occurrences hits =
        client.locate("docs", QUERY, options.withCursor(cursor).withLimit(20))) {
      assertThat(hits.version()).isEqualTo(7);
      assertThat(starts(hits.toList())).isEqualTo(range(3, 23));
      assertThat(hits.summary()).isEqualTo(new Summary(20, StopReason.LIMIT));
    }
    assertThat(heard).extracting(Progress::done).containsExactly(0L, 7L, 14L, 21L);
    heard.clear();
    assertThat(
            client
                .documents("docs", DocumentsOptions.DEFAULT.withProgress(heard::add).withLimit(20))
                .toList())
        .extracting(Document::id)
        .isEqualTo(range(0, 20));
    assertThat(heard).extracting(Progress::done).containsExactly(0L, 7L, 14L);
  }

  @Test
  void batchesGoOnWhereSingleOccurrencesStopped() {
    try (Occurrences hits = client.locate("docs", QUERY, LocateOptions.DEFAULT.withLines())) {
      assertThat(hits.stream().limit(9).toList()).hasSize(9);
      OccurrenceBatch batch = hits.batches().findFirst().orElseThrow();
      assertThat(batch.starts()).containsExactly(9, 10, 11, 12, 13);
      assertThat(batch.lengths()).containsExactly(3, 3, 3, 3, 3);
      assertThat(batch.lines()).containsExactly(10, 11, 12, 13, 14);
      assertThat(batch.columns()).containsExactly(11, 12, 13, 14, 15);
      assertThat(batch.reverse()).containsExactly(true, false, true, false, true);
      assertThat(batch.documents())
          .extracting(Document::name)
          .containsExactly("d0", "d1", "d1", "d1", "d1");
      assertThat(starts(hits.toList())).isEqualTo(range(14, 100));
    }
  }

  @Test
  void twentyMillionOccurrencesArriveOnceEachThroughBreaks() {
    search.total = 20_000_000;
    search.pageSize = 50_000;
    search.pagesBeforeFailure = 150;
    int expected = 0;
    try (Occurrences hits = client.locate("docs", QUERY)) {
      for (Iterator<OccurrenceBatch> batches = hits.batches().iterator(); batches.hasNext(); ) {
        int[] starts = batches.next().starts();
        assertThat(
                Arrays.equals(
                    starts, IntStream.range(expected, expected + starts.length).toArray()))
            .isTrue();
        expected += starts.length;
      }
      assertThat(hits.summary()).isEqualTo(new Summary(20_000_000, StopReason.COMPLETE));
    }
    assertThat(search.indexes).hasSize(3);
  }

  @Test
  void documentsOlderThanTheOldestAreForgotten() {
    LocateProtocol protocol = new LocateProtocol(Query.of("a"), LocateOptions.DEFAULT);
    LocateResponse hit = LocateResponse.newBuilder().addDocumentIds(4).build();
    protocol.read(
        hit.toBuilder()
            .addDocuments(dev.suffixd.v1.Document.newBuilder().setId(4))
            .setOldestDocument(4)
            .build());
    assertThat(protocol.read(hit.toBuilder().setOldestDocument(5).build()).items().size())
        .isEqualTo(1);
    assertThatThrownBy(() -> protocol.read(hit)).hasMessageContaining("document 4");
  }

  @Test
  void aReaderThatStopsHoldsTheServerBackAndClosingCancels() throws InterruptedException {
    search.total = 1_000_000_000;
    search.pageSize = 10_000;
    Occurrences hits = client.locate("docs", QUERY);
    try (Stream<Occurrence> stream = hits.stream()) {
      assertThat(stream.limit(1_000_000).filter(hit -> hit.start() >= 0).count())
          .isEqualTo(1_000_000);
      search.blocked.await();
    }
    search.cancelled.await();
    assertThat(search.sent.get()).isLessThan(4_000_000);
    assertThat(catchThrowableOfType(SuffixdException.class, hits::toList).reason())
        .isEqualTo(Reason.CANCELLED);
  }

  @Test
  void leavingForEachCancelsWithNoClose() {
    search.total = 1_000_000_000;
    search.pageSize = 10_000;
    List<Occurrence> seen = new ArrayList<>();
    Occurrences stopped = client.locate("docs", QUERY);
    stopped.forEachWhile(hit -> seen.add(hit) && seen.size() < 3);
    assertThat(starts(seen)).isEqualTo(range(0, 3));
    Occurrences thrown = client.locate("docs", QUERY);
    assertThatThrownBy(() -> thrown.forEach(hit -> seen.get(3)))
        .isInstanceOf(IndexOutOfBoundsException.class);
    await().forever().until(() -> search.cancellations.get() == 2);
    assertThatThrownBy(stopped::toList).isInstanceOf(SuffixdException.Cancelled.class);
    assertThatThrownBy(thrown::toList).isInstanceOf(SuffixdException.Cancelled.class);
  }

  @Test
  void resultsThatAreDroppedAreCancelled() {
    search.total = 1_000_000_000;
    search.pageSize = 10_000;
    assertThat(client.locate("docs", QUERY).stream().findFirst()).isPresent();
    await()
        .forever()
        .until(() -> {
          System.gc();
          return search.cancellations.get() == 1;
        });
  }

  @Test
  void aBrokenStreamResumesWithWhatIsLeftOfItsLimit() {
    search.pagesBeforeFailure = 2;
    try (Occurrences hits = client.locate("docs", QUERY, LocateOptions.DEFAULT.withLimit(45))) {
      assertThat(starts(hits.toList())).isEqualTo(range(0, 45));
      assertThat(hits.summary()).isEqualTo(new Summary(45, StopReason.LIMIT));
      assertThat(hits.totals()).containsExactly(100L);
    }
    assertThat(search.indexes).hasSize(4);
  }

  @Test
  void aStalledStreamResumes() {
    search.pagesBeforeFailure = 5;
    search.failure = FakeServer.error(Status.Code.DEADLINE_EXCEEDED, "STALLED", Map.of());
    assertThat(client.documents("docs").toList().stream().map(Document::id).toList())
        .isEqualTo(range(0, 100));
  }

  @Test
  void aStreamOutlivesARestartOfTheServer() throws Exception {
    search.total = 4_000_000;
    search.pageSize = 10_000;
    try (Occurrences hits = client.locate("docs", QUERY)) {
      server.stop();
      CompletableFuture<Long> sum =
          CompletableFuture.supplyAsync(() -> hits.stream().mapToLong(Occurrence::start).sum());
      assertThatThrownBy(() -> client.count("docs", "a")).isInstanceOf(SuffixdException.class);
      server.start();
      assertThat(sum.get()).isEqualTo(LongStream.range(0, 4_000_000).sum());
    }
    assertThat(search.indexes).hasSize(2);
  }

  @Test
  void resumingGivesUpAfterItsTimeoutAndLeavesACursor() throws Exception {
    search.total = 4_000_000;
    search.pageSize = 10_000;
    AtomicLong read = new AtomicLong();
    Occurrences hits = client.withResumeTimeout(Duration.ofMillis(100)).locate("docs", QUERY);
    server.stop();
    SuffixdException e =
        catchThrowableOfType(
            SuffixdException.class, () -> hits.forEach(hit -> read.incrementAndGet()));
    assertThat(e.reason()).isEqualTo(Reason.UNREACHABLE);
    server.start();
    LocateOptions rest = LocateOptions.DEFAULT.withCursor(hits.cursor()).withLimit(1);
    assertThat(starts(client.locate("docs", QUERY, rest).toList())).containsExactly(read.get());
  }

  @Test
  void otherFailuresAreNotResumedAndComeAfterTheResults() {
    search.pagesBeforeFailure = 2;
    search.failure = FakeServer.error(Status.Code.DATA_LOSS, "DAMAGED_FILE", Map.of("file", "x"));
    List<Occurrence> read = new ArrayList<>();
    SuffixdException e =
        catchThrowableOfType(
            SuffixdException.class, () -> client.locate("docs", QUERY).forEach(read::add));
    assertThat(read).hasSize(14);
    assertThat(e).hasMessage("told by the server");
    assertThat(e.code()).isEqualTo(Status.Code.DATA_LOSS);
    assertThat(e.reason()).isEqualTo(Reason.DAMAGED_FILE);
    assertThat(e.metadata()).isEqualTo(Map.of("file", "x"));
  }

  @Test
  void aCursorResumesAfterAnyOccurrenceInItsVersionWhateverThePageSize() {
    search.total = 20;
    for (int read = 0; read <= 20; read++) {
      search.pageSize = 7;
      String saved;
      long version;
      try (Occurrences hits = client.locate("docs", QUERY)) {
        assertThat(hits.stream().limit(read).toList()).hasSize(read);
        saved = hits.cursor().toString();
        version = hits.version();
      }
      search.pageSize = 2;
      LocateOptions options = LocateOptions.DEFAULT.withCursor(Cursor.parse(saved)).withLimit(5);
      try (Occurrences rest = client.locate("docs", QUERY, options)) {
        int end = Math.min(20, read + 5);
        assertThat(rest.version()).isEqualTo(version);
        assertThat(starts(rest.toList())).isEqualTo(range(read, end));
        assertThat(rest.summary().sent()).isEqualTo(end - read);
        assertThat(
                starts(
                    client
                        .locate("docs", QUERY, LocateOptions.DEFAULT.withCursor(rest.cursor()))
                        .toList()))
            .isEqualTo(range(end, 20));
      }
    }
  }

  @Test
  void aCursorInsideTheFirstMessageIsCheckedByTheServerToo() {
    try (Occurrences hits = client.locate("docs", QUERY)) {
      hits.iterator().next();
      LocateOptions options = LocateOptions.DEFAULT.withCursor(hits.cursor());
      SuffixdException e =
          catchThrowableOfType(
              SuffixdException.class, () -> client.locate("docs", Query.of("x", "y"), options));
      assertThat(e.reason()).isEqualTo(Reason.INVALID_CURSOR);
    }
  }

  @Test
  void longPatternListsAreCountedInOneVersion() {
    List<Symbols> patterns = new ArrayList<>();
    IntStream.range(0, 250_000).forEach(i -> patterns.add(Symbols.of("x".repeat(1 + i % 3))));
    IntStream.range(0, 20).forEach(i -> patterns.add(Symbols.of(new byte[500_000 + i])));
    Counts counts = client.count("docs", Query.of(patterns));
    assertThat(counts.counts())
        .isEqualTo(patterns.stream().map(pattern -> (long) pattern.length()).toList());
    assertThat(counts.version()).isEqualTo(7);
    assertThat(search.indexes.subList(1, search.indexes.size())).containsOnly("docs@7");
  }

  @Test
  void anExtractResumesByPositionInItsVersion() {
    search.pageSize = 1;
    search.pagesBeforeFailure = 2;
    List<Range> ranges =
        List.of(
            Range.of("ééééé is a long name"),
            Range.of("empty", 2, 2),
            Range.of("0123456789abcdef", 1, 15));
    Map<Integer, String> texts =
        client.extract("docs", ranges).stream()
            .collect(
                Collectors.groupingBy(
                    Piece::range,
                    Collectors.mapping(piece -> piece.content().toString(), Collectors.joining())));
    assertThat(texts).isEqualTo(Map.of(0, "ééééé is a long name", 1, "", 2, "123456789abcde"));
    assertThat(search.indexes.subList(1, search.indexes.size())).containsOnly("docs@7");
    assertThat(client.read("docs", Range.of("a😀😀b"))).isEqualTo(Symbols.of("a😀😀b"));
  }

  @Test
  void longRangeListsAreExtractedInOneVersion() {
    search.pageSize = 10_000;
    List<Range> ranges =
        IntStream.range(0, 150_000).mapToObj(i -> Range.of("n" + i % 1000)).toList();
    List<Piece> pieces = client.extract("docs", ranges).toList();
    assertThat(pieces.stream().map(piece -> (long) piece.range()).toList())
        .isEqualTo(range(0, 150_000));
    assertThat(pieces.get(149_999).content()).isEqualTo(Symbols.of("n999"));
    assertThat(search.indexes).containsExactly("docs", "docs@7");
  }

  private static List<Long> starts(List<Occurrence> occurrences) {
    return occurrences.stream().map(Occurrence::start).toList();
  }

  private static List<Long> range(long from, long to) {
    return LongStream.range(from, to).boxed().toList();
  }
}
