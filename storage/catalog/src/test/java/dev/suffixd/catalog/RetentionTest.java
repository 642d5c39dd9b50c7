package dev.suffixd.catalog;

import static dev.suffixd.catalog.Folders.assertFails;
import static dev.suffixd.catalog.Folders.read;
import static dev.suffixd.catalog.Folders.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.catalog.report.Pruned;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.shard.Monitor;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class RetentionTest extends ClockedCatalog {
  private static final Retention HOUR = new Retention(0, Duration.ofHours(1));
  private static final Retention NOTHING = new Retention(0, Duration.ZERO);

  private void replace(int times) {
    for (int i = 1; i <= times; i++) {
      write(catalog, "a=" + i);
    }
  }

  @Test
  void tagsAndTenWritesAndTheNewestStay() {
    replace(12);
    write(catalog, "b=1");
    catalog.merge("docs", 0, Progress.NONE);
    tag(2, "keep");
    pass(Duration.ofHours(1));
    assertEquals(2, prune(catalog.retention("")).versions());
    assertThat(kept()).containsExactly(2L, 4L, 5L, 6L, 7L, 8L, 9L, 10L, 11L, 12L, 13L, 14L);
    assertThat(read(catalog, "docs@keep")).containsExactly("a=2");
    assertFails(Reason.VERSION_NOT_FOUND, "no version 3", () -> read(catalog, "docs@3"));
    catalog.deleteTag("docs", "keep", Monitor.NONE);
    prune(NOTHING);
    assertThat(kept()).containsExactly(14L);
    assertThat(shardFiles()).hasSize(1);
  }

  @Test
  void nothingIsPrunedUnaskedWhilePruningIsHeld() {
    catalog.holdPruning(true);
    replace(12);
    pass(Duration.ofHours(1));
    catalog.tidy();
    assertThat(kept()).contains(1L);

    catalog.holdPruning(false);
    replace(1);
    catalog.tidy();
    assertThat(kept()).doesNotContain(1L);
  }

  @Test
  void hourCountsFromWhenVersionIsSuperseded() {
    replace(2);
    pass(Duration.ofDays(1));
    write(catalog, "a=3");
    pass(Duration.ofMinutes(59));
    prune(HOUR);
    assertThat(kept()).containsExactly(2L, 3L);
    pass(Duration.ofMinutes(1));
    prune(HOUR);
    assertThat(kept()).containsExactly(3L);
  }

  @Test
  void versionKeepsItsHourWhenItsSuccessorIsPurged() {
    write(catalog, "a=1");
    write(catalog, "b=2");
    catalog.purge("docs", List.of("b"), false, false, Progress.NONE);
    prune(HOUR);
    assertThat(kept()).containsExactly(1L, 3L);
  }

  @Test
  void readsCountAlsoFromReadersAndAcrossRestart() {
    replace(4);
    pass(Duration.ofDays(1));
    read(catalog, "docs@1");
    try (Catalog reader = openReader()) {
      read(reader, "docs@3");
    }
    restart();
    pass(Duration.ofMinutes(59));
    prune(HOUR);
    assertThat(kept()).containsExactly(1L, 3L, 4L);
    pass(Duration.ofMinutes(1));
    prune(HOUR);
    assertThat(kept()).containsExactly(4L);
  }

  @Test
  void longReadKeepsItsVersionUntilAnHourAfterItsEnd() {
    replace(1);
    try (var _ = catalog.snapshot(IndexRef.parse("docs"))) {
      write(catalog, "a=2");
      pass(Duration.ofDays(1));
      prune(HOUR);
    }
    prune(HOUR);
    assertThat(kept()).containsExactly(1L, 2L);
  }

  @Test
  void filesGoOnlyWhenNoCallHoldsThem() {
    replace(2);
    try (Snapshot held = catalog.snapshot(IndexRef.parse("docs@1"))) {
      assertEquals(new Pruned(1, held.version().bytes()), prune(NOTHING));
      assertThat(shardFiles()).hasSize(2);
      assertThat(read(held)).containsExactly("a=1");
    }
    assertThat(shardFiles()).hasSize(1);
  }

  @Test
  void readerBesidePruneIsToldOfTheVersionAndNotOfDamage() {
    write(catalog, "a=1", "b=2", "c=3");
    delete("a");
    try (Catalog reader = openReader()) {
      delete("b");
      prune(NOTHING);
      assertFails(Reason.VERSION_NOT_FOUND, "removed version 2", () -> read(reader, "docs"));
    }
    try (Catalog reader = openReader()) {
      write(catalog, "c=4");
      prune(NOTHING);
      assertFails(Reason.VERSION_NOT_FOUND, "removed version 3", () -> read(reader, "docs"));
    }
  }
}
