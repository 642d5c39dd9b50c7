package dev.suffixd.catalog;

import static dev.suffixd.catalog.Folders.DOCS;
import static dev.suffixd.catalog.Folders.assertFails;
import static dev.suffixd.catalog.Folders.files;
import static dev.suffixd.catalog.Folders.read;
import static dev.suffixd.catalog.Folders.write;
import static dev.suffixd.testing.Texts.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.read.Codecs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WriteTest {
  @TempDir Path folder;
  @AutoClose Catalog catalog;

  @BeforeEach
  void open() {
    catalog =
        Catalog.open(
            folder, CatalogOptions.defaults().withBackground(false).withBuilds(64 << 20, 2));
  }

  private WriteResult put(Put... puts) {
    try (Write write = catalog.write(DOCS)) {
      for (Put put : puts) {
        write.put(put);
        write.append(utf8("text"));
      }
      return write.commit(Progress.NONE);
    }
  }

  private void assertNothingWasWritten() {
    assertThat(catalog.indexes()).isEmpty();
    assertThat(files(folder.resolve("shards"))).isEmpty();
    assertThat(files(folder.resolve("scratch"))).isEmpty();
  }

  @Test
  void everyVersionStaysReadableAlsoAfterARestart() {
    assertEquals(
        new WriteResult(1, 3, 0, 0, 0, 0),
        write(catalog, DOCS.withShardSize(4), "a=one", "b=two", "c=three"));
    assertEquals(new WriteResult(2, 1, 1, 1, 0, 0), write(catalog, "a=uno", "b=two", "d="));
    catalog.close();
    open();

    assertThat(read(catalog, "docs@1")).containsExactly("a=one", "b=two", "c=three");
    assertThat(read(catalog, "docs")).containsExactly("b=two", "c=three", "a=uno", "d=");
    assertFails(Reason.VERSION_NOT_FOUND, "its newest is 2", () -> read(catalog, "docs@3"));
  }

  @Test
  void aWriteThatChangesNothingMakesNoVersion() {
    write(catalog, "a=one");
    assertEquals(new WriteResult(1, 0, 0, 1, 0, 0), write(catalog, "a=one"));
    assertEquals(new WriteResult(1, 0, 0, 0, 0, 0), write(catalog));
  }

  @Test
  void theModeDecidesWhetherANameMayBeWrittenAgain() {
    put(new Put("a", "/first", "", Put.Mode.ADD, "", false));

    assertFails(
        Reason.DOCUMENT_EXISTS,
        "'a'",
        () ->
            put(Put.of("new", Put.Mode.ADD), new Put("a", "/first", "", Put.Mode.ADD, "", false)));
    assertThat(
            assertFails(
                    Reason.DOCUMENT_EXISTS,
                    "/first",
                    () -> put(new Put("a", "/second", "", Put.Mode.REFRESH, "second:3", false)))
                .details())
        .isEqualTo(Map.of("name", "a", "origin", "second:3", "other", "/first"));
    assertEquals(
        new WriteResult(2, 0, 1, 0, 0, 0),
        put(new Put("a", "/first", "{\"k\":1}", Put.Mode.REFRESH, "", false)));
    assertEquals(
        new WriteResult(3, 0, 1, 0, 0, 0),
        put(new Put("a", "/second", "{\"k\":1}", Put.Mode.REPLACE, "", false)));
    assertThat(read(catalog, "docs")).containsExactly("a=text");
  }

  @Test
  void aNameThatComesTwiceNamesBothPlaces() {
    Put[] puts =
        IntStream.rangeClosed(0, 500)
            .mapToObj(i -> new Put("n" + i % 500, "", "", Put.Mode.REPLACE, "f:" + i, false))
            .toArray(Put[]::new);
    assertFails(Reason.DUPLICATE_NAME, "'n0' at 'f:500' also comes at 'f:0'", () -> put(puts));
    assertNothingWasWritten();
  }

  @Test
  void badLabelsAreRefused() {
    Function<String, Put> with = metadata -> new Put("a", "", metadata, Put.Mode.ADD, "", false);
    assertFails(Reason.INVALID_REQUEST, "empty name", () -> put(Put.of("", Put.Mode.ADD)));
    assertFails(Reason.LIMIT_EXCEEDED, "4 KiB", () -> put(Put.of("é".repeat(2049), Put.Mode.ADD)));
    for (String metadata : List.of("[]", "{", "{} {}", "{\"a\":tru}", " ")) {
      assertFails(Reason.INVALID_REQUEST, "no JSON object", () -> put(with.apply(metadata)));
    }
    assertFails(
        Reason.LIMIT_EXCEEDED,
        "64 levels",
        () -> put(with.apply("{\"a\":".repeat(65) + 1 + "}".repeat(65))));
    assertNothingWasWritten();
    assertEquals(1, put(with.apply("{\"a\":".repeat(64) + 1 + "}".repeat(64))).added());
  }

  @Test
  void settingsAreFixedWhenAnIndexIsMade() {
    WriteOptions dna = DOCS.creating(WantedSettings.of(Alphabet.DNA));
    assertFails(
        Reason.INDEX_NOT_FOUND, "docs", () -> write(catalog, WriteOptions.to("docs"), "a=A"));
    assertFails(Reason.INVALID_SYMBOL, "'1' at position 2", () -> write(catalog, dna, "a=AC1"));
    write(catalog, dna, "a=acgt");
    write(catalog, "b=nn");

    assertThat(read(catalog, "docs")).containsExactly("a=ACGT", "b=NN");
    assertFails(
        Reason.SETTINGS_DIFFER,
        "alphabet dna",
        () -> write(catalog, DOCS.creating(WantedSettings.of(Alphabet.BYTES)), "c=x"));
    assertFails(
        Reason.INDEX_EXISTS,
        "docs",
        () -> catalog.create("docs", WantedSettings.ANY.orDefaults(), Monitor.NONE));
  }

  @Test
  void theMemoryBudgetSetsTheShardSizeAndRefusesWhatCannotFit() {
    String text = "x".repeat(1 << 20);
    write(catalog, IntStream.range(0, 12).mapToObj(i -> i + "=" + text).toArray(String[]::new));

    ShardFormat format = WantedSettings.ANY.orDefaults().format();
    assertThat(Codecs.current(format).memory(new ShardSize(3, 3 << 20, 3))).isGreaterThan(32 << 20);
    assertThat(catalog.index("docs").version().shards())
        .hasSize(6)
        .allMatch(shard -> Codecs.current(format).memory(shard.size()) <= 32 << 20);
    assertFails(
        Reason.OUT_OF_MEMORY, "--build-memory", () -> write(catalog, "big=" + text.repeat(8)));
  }

  @Test
  void aWriteThatIsAbandonedOrStoppedLeavesNothing() {
    for (boolean commit : List.of(false, true)) {
      try (Write write = catalog.write(DOCS.withShardSize(1))) {
        for (int i = 0; i < 8; i++) {
          write.put(Put.of("d" + i, Put.Mode.ADD));
          write.append(utf8("text"));
        }
        if (commit) {
          assertThrows(
              CancellationException.class,
              () ->
                  write.commit((done, _) -> {
                    if (done > 20) {
                      throw new CancellationException();
                    }
                  }));
        }
      }
      assertNothingWasWritten();
    }
  }

  @Test
  void concurrentWritesQueue() {
    try (ExecutorService threads = Executors.newFixedThreadPool(6)) {
      List<CompletableFuture<Long>> versions =
          IntStream.range(0, 24)
              .mapToObj(i ->
                  CompletableFuture.supplyAsync(
                      () -> write(catalog, "own" + i + "=x", "shared=" + i).version(), threads))
              .toList();
      assertThat(versions.stream().map(CompletableFuture::join))
          .containsExactlyInAnyOrderElementsOf(LongStream.rangeClosed(1, 24).boxed().toList());
    }
    assertThat(read(catalog, "docs")).hasSize(25);
  }
}
