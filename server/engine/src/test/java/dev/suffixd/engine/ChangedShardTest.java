package dev.suffixd.engine;

import static dev.suffixd.engine.Shorthands.wholeDocument;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.testing.Damage;
import dev.suffixd.testing.StoredBytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A shard's file changes while it is served, after all its checksums were checked. */
class ChangedShardTest {
  private static final Query QUERY = Fixture.query("a", "ab", "bca", "c c", "b");
  private static final Filter SOME = new Filter(List.of("[a-e]"), List.of(), Map.of());
  private static final List<BiFunction<Searcher, Monitor, Object>> CALLS =
      List.of(
          (searcher, monitor) -> Arrays.toString(searcher.count(QUERY, monitor)),
          (searcher, monitor) -> Arrays.toString(searcher.count(QUERY.withFilter(SOME), monitor)),
          ChangedShardTest::locate,
          ChangedShardTest::extract);

  @TempDir Path folder;
  private Fixture index;
  private Path shard;
  private List<Object> right;

  private void serve(Layout layout) {
    SplittableRandom random = new SplittableRandom(7);
    index = new Fixture(folder, ShardFormat.of(Alphabet.BYTES, layout, null, null), 0, 1);
    index.with(0, IntStream.range(0, 8).mapToObj(_ -> text(random)).toArray(String[]::new));
    index.delete(List.of(index.docs.getLast()));
    shard =
        folder
            .resolve("shards")
            .resolve(index.database.catalog().index("docs").version().files().getFirst().name());
    right = answers();
  }

  private static String text(SplittableRandom random) {
    StringBuilder text = new StringBuilder();
    random.ints(300, 0, 5).forEach(i -> text.append("abc \n".charAt(i)));
    return text.toString();
  }

  @AfterEach
  void close() {
    index.close();
  }

  private static Object locate(Searcher searcher, Monitor monitor) {
    LocateOptions options = new LocateOptions(Order.DOCUMENT, true, null, false);
    try (Occurrences found = searcher.locate(QUERY, options, Window.ALL, monitor)) {
      return Fixture.pages(found).stream()
          .map(Page::results)
          .map(at -> Arrays.deepToString(new Object[] {at.documentIds(), at.starts(), at.lines()}))
          .toList();
    }
  }

  private static Object extract(Searcher searcher, Monitor monitor) {
    try (var pieces = searcher.extract(List.of(wholeDocument("a"), wholeDocument("g")), monitor)) {
      return Fixture.pages(pieces).stream()
          .flatMap(page -> page.results().stream())
          .map(piece -> ByteBuffer.wrap(piece.symbols()))
          .toList();
    }
  }

  private Object ask(int call, Monitor monitor) {
    try (Searcher searcher = index.database.searcher("docs")) {
      return CALLS.get(call).apply(searcher, monitor);
    }
  }

  private List<Object> answers() {
    return IntStream.range(0, CALLS.size()).mapToObj(call -> ask(call, Monitor.NONE)).toList();
  }

  /** Tells whether the call was refused. */
  private boolean assertRightOrNamed(int call, Monitor monitor) {
    try {
      assertThat(ask(call, monitor)).isEqualTo(right.get(call));
      return false;
    } catch (DatabaseException e) {
      assertThat(e.reason()).as(e.getMessage()).isEqualTo(Reason.DAMAGED_FILE);
      assertThat(e.getMessage()).contains(shard.toString());
      return true;
    }
  }

  @ParameterizedTest
  @EnumSource(Layout.class)
  void aFlippedBitGivesTheRightAnswerOrAnErrorUntilItIsMended(Layout layout) throws IOException {
    serve(layout);
    SplittableRandom random = new SplittableRandom(layout.ordinal());
    int refused = 0;
    for (int flips = layout == Layout.BALANCED ? 97 : 20; flips > 0; flips--) {
      long bit = random.nextLong(8 * Files.size(shard));
      Damage.flip(shard, bit);
      refused += assertRightOrNamed(flips % CALLS.size(), Monitor.NONE) ? 1 : 0;
      Damage.flip(shard, bit);
      assertThat(answers()).isEqualTo(right);
    }
    assertThat(refused).isPositive();
  }

  @Test
  void bytesThatAreWrongOnlyInTheMiddleOfAStepDoNotReachItsResult() throws IOException {
    serve(Layout.FAST);
    long bit = 8L * section(Files.readAllBytes(shard), "text").from() + 8 * 100;
    List<ByteBuffer> reads = new ArrayList<>();
    try (Snapshot snapshot = index.database.catalog().snapshot(IndexRef.parse("docs"))) {
      ByteBuffer result =
          snapshot.read(
              0,
              live -> {
                boolean first = reads.isEmpty();
                if (first) {
                  Damage.flip(shard, bit);
                }
                reads.add(
                    ByteBuffer.wrap(live.shard().text().extract(new Ranges().add(0, 0, 300))));
                if (first) {
                  Damage.flip(shard, bit);
                }
                return reads.getLast();
              });

      assertThat(result)
          .isEqualTo(ByteBuffer.wrap(index.docs.getFirst().text()))
          .isNotEqualTo(reads.getFirst());
    }
  }

  private static StoredBytes.Section section(byte[] file, String name) {
    return new StoredBytes(file, 0, file.length)
        .sections().stream().filter(part -> part.name().equals(name)).findFirst().orElseThrow();
  }

  @Test
  void aChangeOfTimesOrLinksInTheMiddleOfACallFailsNothing() throws IOException {
    serve(Layout.BALANCED);
    List<Path> links = new ArrayList<>();
    for (int call = 0; call < CALLS.size(); call++) {
      Files.setLastModifiedTime(shard, FileTime.from(Instant.EPOCH.plusSeconds(call)));
      AtomicInteger polls = new AtomicInteger();
      Monitor backup =
          _ -> {
            if (polls.incrementAndGet() == 2) {
              links.add(link(folder.resolve("link" + links.size())));
            }
          };
      assertThat(ask(call, backup)).isEqualTo(right.get(call));
    }
    assertThat(links).isNotEmpty();
  }

  private Path link(Path name) {
    try {
      return Files.createLink(name, shard);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void aCopyThatTakesADamagedFilesNameServesAtOnce() throws IOException {
    serve(Layout.BALANCED);
    Path backup = Files.copy(shard, folder.resolve("backup"));
    Damage.flip(shard, 8L * section(Files.readAllBytes(shard), "bwt").from());
    assertThat(assertRightOrNamed(0, Monitor.NONE)).isTrue();

    Files.move(backup, shard, StandardCopyOption.ATOMIC_MOVE);

    assertThat(answers()).isEqualTo(right);
  }

  @Test
  void aWriteDoesNotLookNamesUpInAChangedFile() throws IOException {
    serve(Layout.BALANCED);
    byte[] bytes = Files.readAllBytes(shard);
    StoredBytes.Section labels = section(bytes, "documents.labels");
    int name = labels.to() - 1;
    while (bytes[name] != 'c') {
      name--;
    }
    Damage.flip(shard, 8L * name + 4);

    assertThatThrownBy(() -> index.write(0, List.of(new Fixture.Doc("c", "", "", new byte[1]))))
        .isInstanceOfSatisfying(
            DatabaseException.class, e -> assertThat(e.reason()).isEqualTo(Reason.DAMAGED_FILE));
  }
}
