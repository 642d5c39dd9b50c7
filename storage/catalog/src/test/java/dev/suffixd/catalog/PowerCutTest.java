package dev.suffixd.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.disk.ForgetfulDisk;
import dev.suffixd.catalog.disk.ForgetfulDisk.Crash;
import dev.suffixd.catalog.disk.Image;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class PowerCutTest {
  static final List<String> SYNCS =
      List.of(
          "DataFolder.createDurably folder",
          "DataFolder.createCatalog folder",
          "FolderShardStore.put",
          "FolderShardStore.put folder",
          "FolderShardStore.delete folder");

  /** For each stage, the states that a crash in it may leave. */
  private static final List<List<Map<String, List<String>>>> ALLOWED = new ArrayList<>();

  private static final Map<Image, Map<String, List<String>>> RECOVERED = new HashMap<>();

  @TempDir static Path folder;
  private static ForgetfulDisk disk;

  @BeforeAll
  static void makeEveryKindOfChange() throws IOException {
    Path root = Files.createDirectory(folder.resolve("disk")).toRealPath();
    Path data = root.resolve("new/data");
    disk = new ForgetfulDisk(root, data.resolve("catalog"));
    ALLOWED.add(List.of(Map.of()));
    try (Catalog catalog = Catalog.open(disk.watch(data), Faults.QUIET)) {
      for (Consumer<Catalog> change : Faults.changes()) {
        disk.nextStage();
        change.accept(catalog);
        disk.nextStage();
        Map<String, List<String>> after = stateBeside(data);
        ALLOWED.add(List.of(ALLOWED.getLast().getFirst(), after));
        ALLOWED.add(List.of(after));
      }
    }
  }

  /** Reads a copy, so that the disk sees no marks of reads. */
  private static Map<String, List<String>> stateBeside(Path data) throws IOException {
    Path copy = Files.createTempDirectory(folder, "copy");
    Image.of(data).writeTo(copy);
    try (Catalog catalog = Catalog.open(copy, Faults.QUIET.withWritable(false))) {
      return Faults.state(catalog);
    }
  }

  private static Map<String, List<String>> recover(Image image) throws IOException {
    Path root = Files.createTempDirectory(folder, "crash");
    image.writeTo(root);
    Path data = root.resolve("new/data");
    try (Catalog catalog = Catalog.open(data, Faults.QUIET)) {
      Faults.assertNoLeftovers(catalog, data);
      Map<String, List<String>> state = Faults.state(catalog);
      Folders.write(catalog, "later=six");
      assertThat(Folders.read(catalog, "docs")).endsWith("later=six");
      return state;
    } finally {
      Files.deleteIfExists(data.resolve("reserve"));
    }
  }

  private static void check(Collection<Crash> crashes) throws IOException {
    for (Crash crash : crashes) {
      if (!RECOVERED.containsKey(crash.image())) {
        RECOVERED.put(crash.image(), recover(crash.image()));
      }
      assertThat(ALLOWED.get(crash.stage()))
          .as("stage %d", crash.stage())
          .contains(RECOVERED.get(crash.image()));
    }
  }

  @Test
  void aCutAtAnyStepLeavesTheAcknowledgedStateOrTheNext() throws IOException {
    assertThat(ALLOWED.getLast())
        .containsExactly(
            Map.of(
                "copy@1", List.of("c=three", "a=four", "d=five"),
                "copy/first", List.of(),
                "copy/second", List.of()));
    check(disk.crashes(Set.of()));
  }

  @Test
  void everyKnownSyncIsMade() {
    // The witness's sync matters only if the disk also damages what it has synced.
    assertThat(disk.sites())
        .hasSize(SYNCS.size() + 1)
        .containsAll(SYNCS)
        .contains("WriteCounter.write");
  }

  @ParameterizedTest
  @FieldSource("SYNCS")
  void withoutAnyOneSyncSomeCutGoesWrong(String site) {
    Set<Crash> added = disk.crashes(Set.of(site));
    added.removeAll(disk.crashes(Set.of()));
    org.assertj.core.api.Assertions.assertThatThrownBy(() -> check(List.copyOf(added).reversed()))
        .isInstanceOfAny(AssertionError.class, DatabaseException.class);
  }
}
