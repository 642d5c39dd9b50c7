package dev.suffixd.catalog;

import static dev.suffixd.catalog.Folders.assertFails;
import static dev.suffixd.catalog.Folders.read;
import static dev.suffixd.catalog.Folders.write;
import static dev.suffixd.testing.Texts.utf8;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.catalog.report.Purged;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.read.Shard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PurgeTest extends ClockedCatalog {
  private static final String SECRET = "swordfish";

  private Purged purge(boolean force) {
    return catalog.purge("docs", List.of("s"), force, false, Progress.NONE);
  }

  /** Opens each shard by itself, and searches the bytes of every other file. */
  private List<Path> holders() throws IOException {
    List<Path> holders = new ArrayList<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        String name = file.getFileName().toString();
        if (name.endsWith(".shard")
            ? count(file) > 0
            : name.contains(".shard")
                || (!name.equalsIgnoreCase("lock")
                    && !name.equals("reserve")
                    && Files.readString(file, ISO_8859_1).contains(SECRET))) {
          holders.add(file);
        }
      }
    }
    return holders;
  }

  private static long count(Path file) throws IOException {
    String name = file.getFileName().toString();
    int end = name.lastIndexOf('.');
    try (Shard shard = Shard.open(file, UUID.fromString(name.substring(end - 36, end)))) {
      return RowRange.size(
          shard.suffixArray()
              .find(Patterns.of(List.of(utf8(SECRET)), Alphabet.BYTES), Monitor.NONE)[0]);
    }
  }

  @Test
  void everyCopyGoesWithItsVersions() throws IOException {
    write(catalog, "a=1");
    write(catalog, "s=old " + SECRET, "b=2");
    write(catalog, "s=new " + SECRET, "c=3");
    catalog.merge("docs", 0, Progress.NONE);
    assertThat(holders()).hasSize(3);
    assertEquals(new Purged(5, 1, 3, List.of(), List.of()), purge(false));
    assertThat(holders()).isEmpty();
    restart();
    assertThat(kept()).containsExactly(1L, 5L);
    assertThat(read(catalog, "docs")).containsExactly("a=1", "b=2", "c=3");
  }

  @Test
  void documentThatWasRemovedGoesToo() throws IOException {
    write(catalog, "s=" + SECRET, "a=1");
    delete("s");
    assertThat(holders()).hasSize(1);
    assertEquals(new Purged(3, 0, 2, List.of(), List.of()), purge(false));
    assertThat(holders()).isEmpty();
    assertEquals(4, write(catalog, Folders.DOCS.expecting(2), "b=2").version());
    assertThat(assertThrows(DatabaseException.class, () -> purge(false)))
        .hasMessageContaining("'s'");
  }

  @Test
  void taggedVersionNeedsForce() throws IOException {
    write(catalog, "a=1");
    write(catalog, "s=" + SECRET);
    tag(1, "clean");
    tag(2, "dirty");
    assertFails(Reason.TAG_IN_THE_WAY, "[dirty]", () -> purge(false));
    assertThat(read(catalog, "docs")).hasSize(2);
    assertThat(purge(true).tags()).containsExactly("dirty");
    assertThat(catalog.tags(catalog.index("docs").index())).containsOnlyKeys("clean");
    assertThat(holders()).isEmpty();
  }

  @Test
  void readersLoseTheTextAlsoOfPrunedVersions() throws IOException {
    write(catalog, "s=old " + SECRET);
    try (Snapshot pruned = catalog.snapshot(IndexRef.parse("docs"))) {
      write(catalog, "s=" + SECRET, "a=1");
      prune(new Retention(0, Duration.ZERO));
      try (Snapshot running = catalog.snapshot(IndexRef.parse("docs"))) {
        assertThat(holders()).hasSize(2);
        assertFails(
            Reason.VERSION_NOT_FOUND,
            "a purge",
            () ->
                running.read(
                    0,
                    shard -> {
                      purge(false);
                      return shard
                          .shard()
                          .suffixArray()
                          .find(Patterns.of(List.of(utf8(SECRET)), Alphabet.BYTES), Monitor.NONE);
                    }));
        assertThat(holders()).isEmpty();
        assertFails(Reason.VERSION_NOT_FOUND, "a purge", () -> read(pruned));
      }
    }
  }

  @Test
  void runningMergeLeavesNoCopy() throws Exception {
    write(catalog, "s=" + SECRET, "a=1");
    write(catalog, "b=2");
    Semaphore building = new Semaphore(0);
    AtomicBoolean first = new AtomicBoolean(true);
    try (ExecutorService thread = Executors.newSingleThreadExecutor()) {
      Future<?> merge =
          thread.submit(() ->
              catalog.merge(
                  "docs",
                  0,
                  (_, total) -> {
                    if (total > 0 && first.getAndSet(false)) {
                      building.release();
                      while (catalog.index("docs").version().number() == 2) {
                        Thread.onSpinWait();
                      }
                    }
                  }));
      building.acquire();
      purge(false);
      merge.get();
    }
    assertThat(holders()).isEmpty();
    assertThat(catalog.index("docs").version().shards()).hasSize(1);
    assertThat(read(catalog, "docs")).containsExactly("a=1", "b=2");
  }
}
