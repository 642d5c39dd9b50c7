package dev.suffixd.catalog;

import static dev.suffixd.catalog.Folders.assertFails;
import static dev.suffixd.catalog.Folders.read;
import static dev.suffixd.catalog.Folders.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.catalog.store.Reserve;
import dev.suffixd.shard.Monitor;
import dev.suffixd.testing.SmallDisk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Another program takes all the room on the disk, again after each of our steps. */
@Tag("slow")
class RealFullDiskTest {
  @TempDir Path folder;
  private SmallDisk disk;
  private Path data;

  @BeforeEach
  void mount() throws Exception {
    disk = SmallDisk.mount(folder);
    data = folder.resolve("data");
    try (Catalog catalog = open()) {
      write(catalog, "a=one");
      write(catalog, "a=two");
      write(catalog, WriteOptions.to("other").creating(WantedSettings.ANY), "b=other");
    }
  }

  @AfterEach
  void unmount() throws Exception {
    if (disk != null) {
      disk.close();
    }
  }

  private Catalog open() {
    return Catalog.open(data, Faults.QUIET);
  }

  private void failToAdd(Catalog catalog) {
    String large = "a=" + "x".repeat(2 * Reserve.BYTES);
    for (String document : List.of(large, "a=small")) {
      disk.fill();
      assertFails(Reason.DISK_FULL, "free some space", () -> write(catalog, document));
    }
    disk.fill();
    assertThat(read(catalog, "docs")).containsExactly("a=two");
  }

  private void assertWholeOnceThereIsRoom() throws IOException {
    disk.free();
    try (Catalog catalog = open()) {
      assertThat(Faults.state(catalog).values()).containsExactly(List.of("a=two"));
      write(catalog, "a=three");
      Faults.assertNoLeftovers(catalog, data);
    }
    assertThat(data.resolve("reserve")).hasSize(Reserve.BYTES);
  }

  @Test
  void commandsThatFailToAddLeaveTheReserveForAPruneAndADrop() throws IOException {
    for (int command = 0; command < 20; command++) {
      disk.fill();
      try (Catalog catalog = open()) {
        failToAdd(catalog);
      }
    }
    disk.fill();
    try (Catalog catalog = open()) {
      disk.fill();
      catalog.prune("docs", Faults.NOTHING, Monitor.NONE);
    }
    disk.fill();
    try (Catalog catalog = open()) {
      disk.fill();
      catalog.drop("other", Monitor.NONE);
    }
    assertWholeOnceThereIsRoom();
  }

  @Test
  void anIndexWithDeletedDocumentsCanBeBackedUp() {
    try (Catalog catalog = open()) {
      write(catalog, "a=three", "b=four", "c=five");
      write(catalog, "b=six");
      disk.fill();
      assertThat(Faults.export(catalog, "docs")).isNotEmpty();
    }
  }

  @Test
  void aServerRefusesWhatTakesRoomBeforeTheReserveIsSpent() throws IOException {
    try (Catalog catalog = open()) {
      failToAdd(catalog);
      // More than the rest of the log's last page, so that RocksDB itself meets the full disk.
      assertThatThrownBy(
              () -> {
                for (int i = 0; i < 1000; i++) {
                  disk.fill();
                  catalog.tag(IndexRef.parse("docs"), "t".repeat(200) + i, Monitor.NONE);
                }
              })
          .hasMessageContaining("free some space");
      assertThat(Files.size(data.resolve("reserve"))).isGreaterThan(Reserve.BYTES * 3L / 4);
      disk.fill();
      catalog.prune("docs", Faults.NOTHING, Monitor.NONE);
      disk.fill();
      catalog.drop("other", Monitor.NONE);
    }
    assertWholeOnceThereIsRoom();
  }
}
