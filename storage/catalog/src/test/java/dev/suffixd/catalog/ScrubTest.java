package dev.suffixd.catalog;

import static dev.suffixd.catalog.Folders.assertFails;
import static dev.suffixd.catalog.Folders.read;
import static dev.suffixd.catalog.Folders.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.suffixd.catalog.report.Scrubbing;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.shard.Monitor;
import dev.suffixd.testing.Damage;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScrubTest {
  /** The scrub looks this often, and the test's clock decides when a pass is due. */
  private static final Duration EVERY = Duration.ofMillis(20);

  @TempDir Path folder;
  private volatile Instant now = Instant.parse("2020-01-01T00:00:00Z");
  private final List<String> notes = new CopyOnWriteArrayList<>();
  private final CatalogOptions options =
      CatalogOptions.defaults().withScrubEvery(EVERY).withClock(() -> now).withNotes(notes::add);
  private List<Path> files;

  /** Leaves a shard that only an old version has, two newer ones, and a file of deletions. */
  @BeforeEach
  void fill() {
    try (Catalog catalog = Catalog.open(folder, Faults.QUIET)) {
      write(catalog, "a=old");
      write(catalog, "a=one", "b=two", "c=three");
      write(catalog, "a=four");
    }
    files = Folders.files(folder.resolve("shards"));
    assertThat(files).hasSize(4);
  }

  private Scrubbing nextPass(Catalog catalog) {
    await().until(() -> catalog.scrubbing().finished().equals(Optional.of(now)));
    now = now.plus(EVERY);
    await().until(() -> catalog.scrubbing().finished().equals(Optional.of(now)));
    return catalog.scrubbing();
  }

  private long bytes(List<Path> some) {
    return some.stream().mapToLong(file -> file.toFile().length()).sum();
  }

  @Test
  void aPassReadsEveryKeptFileOnceAndARestartKeepsItsSchedule() {
    try (Catalog catalog = Catalog.open(folder, options)) {
      assertThat(nextPass(catalog)).isEqualTo(new Scrubbing(Optional.of(now), 2 * bytes(files), 0));
    }
    try (Catalog catalog = Catalog.open(folder, options)) {
      assertThat(nextPass(catalog).bytes()).isEqualTo(bytes(files));
    }
    assertThat(notes).isEmpty();
  }

  @Test
  void aPassThatWasCutOffGoesOnAfterItsLastFile() throws IOException {
    Files.writeString(
        folder.resolve("scrubbed"), now.toEpochMilli() + "\n0\n" + files.get(1).getFileName());

    try (Catalog catalog = Catalog.open(folder, options)) {
      await().until(() -> catalog.scrubbing().finished().isPresent());
      assertThat(catalog.scrubbing().bytes()).isEqualTo(bytes(files.subList(2, 4)));
    }
  }

  @Test
  void damageInAnyFileIsCountedAndNamedUntilItIsRepaired() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    try (Catalog catalog = Catalog.open(folder, options)) {
      nextPass(catalog);
      for (Path file : files) {
        long bit = random.nextLong(8 * Files.size(file));
        Damage.flip(file, bit);
        assertThat(nextPass(catalog).damagedFiles()).isOne();
        assertThat(notes.getLast()).contains(file.toString());
        Damage.flip(file, bit);
        assertThat(catalog.scrubbing().damagedFiles()).isZero();
      }
      Files.delete(files.getFirst());
      assertThat(nextPass(catalog).damagedFiles()).isOne();
      catalog.drop("docs", Monitor.NONE);
      await().until(() -> catalog.scrubbing().damagedFiles() == 0);
    }
  }

  /** Only the first write to a mapped page changes the file's times, so the second is as decay. */
  @Test
  void queriesFailOnDecayThatChangedNoTimes() throws IOException {
    try (Catalog catalog = Catalog.open(folder, options);
        Arena arena = Arena.ofConfined()) {
      nextPass(catalog);
      StoredFile newest = catalog.index("docs").version().files().getLast();
      Path path = Damage.writable(folder.resolve("shards").resolve(newest.name()));
      MemorySegment bytes;
      try (FileChannel file =
          FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
        bytes = file.map(FileChannel.MapMode.READ_WRITE, 0, file.size(), arena);
      }
      byte value = bytes.get(ValueLayout.JAVA_BYTE, 70);
      bytes.set(ValueLayout.JAVA_BYTE, 70, value);
      assertThat(read(catalog, "docs")).endsWith("a=four");
      bytes.set(ValueLayout.JAVA_BYTE, 70, (byte) ~value);

      assertThat(nextPass(catalog).damagedFiles()).isOne();

      assertFails(Reason.DAMAGED_FILE, newest.name(), () -> read(catalog, "docs"));
      assertThat(read(catalog, "docs@2")).hasSize(3);
    }
  }
}
