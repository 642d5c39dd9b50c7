package dev.suffixd.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.engine.Fixture.Doc;
import dev.suffixd.engine.analysis.Analysis;
import dev.suffixd.engine.analysis.repeats.Repeats;
import dev.suffixd.engine.api.analysis.AnalysisSummary;
import dev.suffixd.engine.api.analysis.Duplicate;
import dev.suffixd.engine.api.analysis.Findings;
import dev.suffixd.engine.api.analysis.Mined;
import dev.suffixd.engine.api.analysis.Repeat;
import dev.suffixd.engine.api.analysis.SharedMatch;
import dev.suffixd.engine.api.analysis.Site;
import dev.suffixd.engine.api.analysis.UniqueSubstring;
import dev.suffixd.engine.array.ScopeArrays;
import dev.suffixd.engine.array.ScratchAllocator;
import dev.suffixd.engine.array.View;
import dev.suffixd.engine.remote.Runners;
import dev.suffixd.engine.step.QueryResources;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.testing.PlainRepeats;
import dev.suffixd.testing.Texts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every analysis has in common: its limit, progress, turn, memory and groups. */
class AnalysisTest {
  private static final Repeat.Options REPEATS = new Repeat.Options(Repeat.Kind.MAXIMAL, 1, 2);
  private static final Repeat.Options PAIRS = new Repeat.Options(Repeat.Kind.PAIRS, 16, 2);
  private static final long ALL = Long.MAX_VALUE;
  private static final int LARGE = 300_000;
  private static final int MIB = 1 << 20;

  @TempDir Path folder;

  private static byte[] bases(int length) {
    return new Texts(new SplittableRandom(length), Texts.utf8("ACGT")).symbols(length);
  }

  private Fixture index(int length) {
    return new Fixture(folder, Alphabet.BYTES).with(0, List.of(bases(length)));
  }

  private static AnalysisSummary repeats(
      Fixture index, long limit, Progress progress, Findings<Repeat> findings) {
    try (Searcher searcher = index.database.searcher("docs")) {
      return searcher
          .analyzer(Filter.ALL, Strand.BOTH, limit, 3, progress)
          .repeats(REPEATS, findings);
    }
  }

  /** Runs work with arrays and a turn that the test can look at. */
  private static AnalysisSummary run(
      Fixture index,
      ScopeArrays arrays,
      Semaphore turn,
      Progress progress,
      Consumer<Analysis<Repeat>> work) {
    try (Snapshot snapshot = index.database.catalog().snapshot(IndexRef.parse("docs"))) {
      return Analysis.run(
          new Analysis.Setup(
              snapshot,
              Filter.ALL,
              View.PLAIN,
              ALL,
              0,
              new Runners(QueryResources.of(MIB), null),
              arrays,
              turn,
              progress),
          _ -> {},
          work);
    }
  }

  /** A folder that does not exist has no usable space. */
  private ScratchAllocator roomWithNoDisk(long memory) {
    return new ScratchAllocator(() -> memory, () -> folder.resolve("absent/scratch"));
  }

  private static void await(CountDownLatch latch) {
    try {
      assertThat(latch.await(60, TimeUnit.SECONDS)).isTrue();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void theSummarySaysWhetherTheLimitCutAnything() {
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(0, "acaaacatat")) {
      for (int limit = 0; limit <= 5; limit++) {
        List<Integer> lengths = new ArrayList<>();
        AnalysisSummary summary =
            repeats(
                index,
                limit,
                Progress.NONE,
                page -> page.forEach(one -> lengths.add(one.length())));
        int sent = Math.min(limit, 4);
        assertThat(lengths).isEqualTo(List.of(2, 3, 2, 1).subList(0, sent));
        assertThat(summary)
            .isEqualTo(
                new AnalysisSummary(
                    sent, limit < 4 ? StopReason.LIMIT : StopReason.COMPLETE, 0, 0));
      }
    }
  }

  @Test
  void progressRisesTowardsOneTotalWhileClippedResultsComeInPages() {
    try (Fixture index = index(LARGE)) {
      List<Long> dones = new ArrayList<>();
      Set<Long> totals = new TreeSet<>(Set.of(0L));
      List<List<Repeat>> pages = new ArrayList<>();
      AnalysisSummary summary =
          repeats(
              index,
              ALL,
              (done, total) -> {
                assertThat(done).isBetween(0L, total);
                dones.add(done);
                totals.add(total);
              },
              pages::add);
      assertThat(dones).isSorted();
      assertThat(new HashSet<>(dones)).hasSizeGreaterThan(4);
      assertThat(totals).hasSize(2);
      assertThat(dones.getLast()).isGreaterThan(Collections.max(totals) * 9 / 10);
      assertThat(pages).hasSizeGreaterThan(2);
      assertThat(
              pages.stream()
                  .flatMap(List::stream)
                  .filter(one -> one.string().length == Math.min(3, one.length()))
                  .count())
          .isEqualTo(summary.sent());
    }
  }

  @Test
  void progressNeverFallsAfterABuildThatTookMorePassesThanUsual() {
    // Nearly every second suffix is a seed, on several levels.
    SplittableRandom random = new SplittableRandom(1);
    byte[] text = new byte[8 * LARGE];
    for (int i = 0; i < text.length; i++) {
      text[i] = (byte) (120 - 4 * Integer.numberOfTrailingZeros(i + 1) + random.nextInt(2));
    }
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(0, List.of(text))) {
      List<Long> dones = new ArrayList<>();
      repeats(index, 1, (done, _) -> dones.add(done), _ -> {});
      assertThat(dones).isSorted();
    }
  }

  @Test
  void cancellingAtAnyReportFreesTheTurnAndTheMemory() {
    ScratchAllocator allocator = roomWithNoDisk(64 * MIB);
    Semaphore turn = new Semaphore(1, true);
    try (Fixture index = index(LARGE)) {
      int cancelled = 0;
      for (int allowed = 0; ; allowed += 1 + allowed / 3) {
        AtomicInteger left = new AtomicInteger(allowed);
        Progress cancelling =
            (_, _) -> {
              if (left.getAndDecrement() <= 0) {
                throw new CancellationException();
              }
            };
        try (ScopeArrays arrays = new ScopeArrays(allocator)) {
          run(index, arrays, turn, cancelling, analysis -> Repeats.find(PAIRS, analysis));
          break;
        } catch (CancellationException e) {
          cancelled++;
        } finally {
          assertThat(turn.availablePermits()).isOne();
          allocator.check(64 * MIB);
        }
      }
      assertThat(cancelled).isGreaterThan(5);
    }
  }

  @Test
  void aSecondAnalysisQueuesWhileOneComputesAndSearchesGoOn() throws Exception {
    CountDownLatch computing = new CountDownLatch(1);
    CountDownLatch goOn = new CountDownLatch(1);
    CountDownLatch waited = new CountDownLatch(10);
    AtomicBoolean started = new AtomicBoolean();
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(0, "acaaacatat");
        ExecutorService threads = Executors.newCachedThreadPool()) {
      // With the array already built, only the turn can hold up the second.
      AnalysisSummary alone = repeats(index, ALL, Progress.NONE, _ -> {});
      Future<AnalysisSummary> first =
          threads.submit(() ->
              repeats(
                  index,
                  ALL,
                  (_, total) -> {
                    if (total > 0) {
                      computing.countDown();
                      await(goOn);
                    }
                  },
                  _ -> {}));
      await(computing);
      Future<AnalysisSummary> second =
          threads.submit(() ->
              repeats(
                  index,
                  ALL,
                  (_, total) -> {
                    started.compareAndSet(false, total > 0);
                    waited.countDown();
                  },
                  _ -> {}));
      try {
        await(waited);
        assertThat(index.count(Fixture.query("ca"))).containsExactly(2);
        assertThat(started).isFalse();
      } finally {
        goOn.countDown();
      }
      assertThat(first.get()).isEqualTo(alone);
      assertThat(second.get()).isEqualTo(alone);
    }
  }

  @Test
  void anotherAnalysisRunsWhileOneWaitsForItsClient() {
    try (Fixture index = index(60_000)) {
      List<AnalysisSummary> meanwhile = new ArrayList<>();
      AnalysisSummary slow =
          repeats(
              index,
              ALL,
              Progress.NONE,
              new Findings<>() {
                @Override
                public void accept(List<Repeat> results) {}

                @Override
                public boolean isReady() {
                  return false;
                }

                @Override
                public void awaitReady() {
                  meanwhile.add(
                      CompletableFuture.supplyAsync(
                              () -> repeats(index, ALL, Progress.NONE, _ -> {}))
                          .orTimeout(60, TimeUnit.SECONDS)
                          .join());
                }
              });
      assertThat(meanwhile).hasSizeGreaterThan(1).containsOnly(slow);
    }
  }

  @Test
  void whatCannotFitIsRefusedAtOnceWithTheAmountThatWouldDo() {
    try (Fixture index = index(LARGE);
        ScopeArrays arrays = new ScopeArrays(roomWithNoDisk(1000))) {
      DatabaseException refusal =
          assertThrows(
              DatabaseException.class,
              () ->
                  run(
                      index,
                      arrays,
                      new Semaphore(1),
                      (done, _) -> assertThat(done).isZero(),
                      analysis -> Repeats.find(PAIRS, analysis)));
      assertThat(refusal.reason()).isEqualTo(Reason.DISK_FULL);
      Matcher amount =
          Pattern.compile("needs ([0-9,]+) bytes.*--query-memory").matcher(refusal.getMessage());
      assertThat(amount.find()).isTrue();
      try (ScopeArrays enough =
          new ScopeArrays(roomWithNoDisk(Long.parseLong(amount.group(1).replace(",", ""))))) {
        assertThat(
                run(
                        index,
                        enough,
                        new Semaphore(1),
                        Progress.NONE,
                        analysis -> Repeats.find(PAIRS, analysis))
                    .sent())
            .isPositive();
      }
    }
  }

  /** Scratch files have no name, so only the process's mappings show them. */
  private long mappedScratchFiles() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/self/maps"))) {
      return lines
          .filter(line -> line.contains(folder.toString()) && line.endsWith("(deleted)"))
          .count();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void withLittleMemoryScratchFilesGiveTheSameAnswerAndNoneIsLeft() throws IOException {
    List<byte[]> texts = List.of(bases(LARGE));
    try (Fixture roomy = new Fixture(folder.resolve("roomy"), Alphabet.BYTES).with(0, texts);
        Fixture tight =
            new Fixture(folder.resolve("tight"), Alphabet.BYTES, MIB, 2).with(0, texts)) {
      var expected = new RepeatFinder(roomy).repeats(Repeat.Kind.PAIRS, 14, 2);
      assertThat(mappedScratchFiles()).isZero();
      assertThat(new RepeatFinder(tight).repeats(Repeat.Kind.PAIRS, 14, 2))
          .isNotEmpty()
          .isEqualTo(expected);
      assertThat(mappedScratchFiles()).isPositive();
      assertThat(tight.database.catalog().scratchFile().getParent()).isEmptyDirectory();
    }
    assertThat(mappedScratchFiles()).isZero();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aPurgeDropsTheCachedArray() {
    try (Fixture index =
        new Fixture(folder, Alphabet.BYTES, MIB, 2).with(0, List.of(bases(LARGE), bases(9)))) {
      repeats(index, 1, Progress.NONE, _ -> {});
      assertThat(mappedScratchFiles()).isPositive();
      index.database.catalog().purge("docs", List.of("a"), true, false, Progress.NONE);
      assertThat(mappedScratchFiles()).isZero();
    }
  }

  @Test
  void unknownKeysAndGroupsListTheKnownOnes() {
    List<Doc> docs =
        List.of(
            new Doc("a", "", "{\"kind\":\"spam\",\"from\":{\"host\":1}}", bases(5)),
            new Doc("b", "", "{\"kind\":\"ham\"}", bases(5)),
            new Doc("c", "", "", bases(5)));
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).write(1, docs);
        ScopeArrays arrays = new ScopeArrays(roomWithNoDisk(MIB))) {
      Function<Consumer<Analysis<Repeat>>, AnalysisSummary> running =
          work -> run(index, arrays, new Semaphore(1), Progress.NONE, work);
      Fixture.assertFails(
          Reason.INVALID_REQUEST,
          "use one of: _source, from.host, kind",
          () -> assertThat(running.apply(analysis -> analysis.groups("knid"))).isNull());
      Fixture.assertFails(
          Reason.INVALID_REQUEST,
          "use one of: spam, ham",
          () ->
              assertThat(running.apply(analysis -> analysis.groups("kind").named("eggs")))
                  .isNull());
      assertThat(running.apply(analysis -> analysis.groups("kind")).ungrouped()).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2 << 18, (2 << 18) + 77})
  void aDocumentOfSeveralChunksMatchesItsWholeReverseComplement(int length) {
    byte[] text = bases(length);
    String other = PlainRepeats.reverseComplement(new String(text, StandardCharsets.US_ASCII));
    List<byte[]> texts = List.of(bases(7), text, Texts.utf8(other));
    try (Fixture index = new Fixture(folder, Alphabet.DNA).with(0, texts);
        Searcher searcher = index.database.searcher("docs")) {
      List<Repeat> pairs = new ArrayList<>();
      searcher
          .analyzer(Filter.ALL, Strand.BOTH, ALL, 0, Progress.NONE)
          .repeats(new Repeat.Options(Repeat.Kind.PAIRS, 100, 2), pairs::addAll);
      assertThat(pairs).map(Repeat::length).containsExactly(length);
      assertThat(pairs.getFirst().sites())
          .containsExactly(new Site("b", 0, false), new Site("c", 0, true));
    }
  }

  @Test
  void whatCanNeverFitIsRefusedWithoutWaitingForTheTurn() {
    Semaphore turn = new Semaphore(1, true);
    try (Fixture index = index(LARGE);
        ScopeArrays arrays = new ScopeArrays(roomWithNoDisk(1000))) {
      turn.acquireUninterruptibly();
      AtomicInteger reports = new AtomicInteger();
      Progress impatient = (_, _) -> assertThat(reports.incrementAndGet()).isLessThan(20);
      Fixture.assertFails(
          Reason.DISK_FULL,
          "this call needs",
          () -> run(index, arrays, turn, impatient, analysis -> Repeats.find(PAIRS, analysis)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"shared", "duplicates", "unique", "factorize", "mine"})
  void everyAnalysisReportsToItsEndAndStopsThere(String name) {
    Function<Analyzer, AnalysisSummary> work =
        analyzer ->
            switch (name) {
              case "shared" ->
                  analyzer.sharedMatches(new SharedMatch.Options("g", false, 14, 10), _ -> {});
              case "duplicates" -> analyzer.duplicates(new Duplicate.Options(14, true), _ -> {});
              case "unique" ->
                  analyzer.uniqueSubstrings(new UniqueSubstring.Options(false, ""), _ -> {});
              case "factorize" -> analyzer.factorize("a", _ -> {});
              default ->
                  analyzer.mine(
                      new Mined.Options(
                          "g",
                          Map.of("1", 1L, "2", 1L),
                          Map.of(),
                          null,
                          OptionalDouble.empty(),
                          14,
                          false),
                      _ -> {});
            };
    List<Doc> docs =
        List.of(
            new Doc("a", "", "{\"g\":1}", bases(2 * LARGE)),
            new Doc("b", "", "{\"g\":2}", bases(LARGE)));
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).write(0, docs);
        Searcher searcher = index.database.searcher("docs")) {
      for (double share : new double[] {0.2, 0.93}) {
        Progress cancelling =
            (done, total) -> {
              if (done > share * total) {
                throw new CancellationException();
              }
            };
        assertThrows(
            CancellationException.class,
            () ->
                assertThat(
                        work.apply(searcher.analyzer(Filter.ALL, Strand.BOTH, ALL, 0, cancelling)))
                    .isNull());
      }
    }
  }
}
