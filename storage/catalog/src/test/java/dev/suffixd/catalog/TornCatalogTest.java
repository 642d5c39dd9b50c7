package dev.suffixd.catalog;

import static dev.suffixd.catalog.Folders.assertFails;
import static dev.suffixd.catalog.Folders.read;
import static dev.suffixd.catalog.Folders.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.disk.Image;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A power cut leaves a file with its new size, and zeros for the bytes that were not written. */
class TornCatalogTest {
  @TempDir Path folder;
  private Path data;
  private byte[] acknowledged;
  private long logBefore;

  /** Leaves the folder of a server that was killed at the end of its third write. */
  @BeforeEach
  void kill() throws IOException {
    Path running = folder.resolve("running");
    data = folder.resolve("data");
    try (Catalog catalog = Catalog.open(running, Faults.QUIET)) {
      write(catalog, "a=one");
      write(catalog, "b=two");
      acknowledged = Files.readAllBytes(running.resolve("catalog.writes"));
      logBefore = Files.size(last(running, ".*\\.log"));
      write(catalog, "c=three");
      Image.of(running).writeTo(data);
    }
  }

  private static Path last(Path data, String name) {
    return Folders.files(data.resolve("catalog")).stream()
        .filter(file -> file.getFileName().toString().matches(name))
        .toList()
        .getLast();
  }

  private void zeroLastRecord(int fromPercent, int toPercent) throws IOException {
    Path log = last(data, ".*\\.log");
    byte[] bytes = Files.readAllBytes(log);
    long record = bytes.length - logBefore;
    Arrays.fill(
        bytes,
        (int) (logBefore + record * fromPercent / 100),
        (int) (logBefore + record * toPercent / 100),
        (byte) 0);
    Files.write(log, bytes);
  }

  private void assertOpensWith(String... documents) {
    try (Catalog reader = Catalog.open(data, Faults.QUIET.withWritable(false))) {
      assertThat(read(reader, "docs")).containsExactly(documents);
    }
    try (Catalog catalog = Catalog.open(data, Faults.QUIET)) {
      assertThat(read(catalog, "docs")).containsExactly(documents);
      write(catalog, "d=four");
    }
    try (Catalog catalog = Catalog.open(data, Faults.QUIET)) {
      assertThat(read(catalog, "docs")).startsWith(documents).endsWith("d=four");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 25, 50})
  void aTornRecordThatWasNotAcknowledgedIsLeftOut(int from) throws IOException {
    zeroLastRecord(from, from + 50);
    Files.write(data.resolve("catalog.writes"), acknowledged);

    assertOpensWith("a=one", "b=two");
  }

  @Test
  void aDamagedRecordThatWasAcknowledgedIsNeverLeftOutSilently() throws IOException {
    zeroLastRecord(50, 100);
    Path log = last(data, ".*\\.log");
    byte[] damaged = Files.readAllBytes(log);

    for (int opens = 0; opens < 2; opens++) {
      assertFails(
          Reason.DAMAGED_FILE, "lost its last 1 changes", () -> Catalog.open(data, Faults.QUIET));
    }
    assertThat(log).hasBinaryContent(damaged);
    Files.delete(data.resolve("catalog.writes"));
    assertOpensWith("a=one", "b=two");
    assertThat(Folders.files(data.resolve("unknown"))).hasSize(1);
  }

  @Test
  void aManifestWithOtherDamageIsLeftAsItIs() throws IOException {
    Path manifest = last(data, "MANIFEST-.*");
    byte[] damaged = Arrays.copyOf(Files.readAllBytes(manifest), (int) Files.size(manifest) + 9);
    damaged[10] ^= 1;
    Files.write(manifest, damaged);

    assertFails(Reason.DAMAGED_FILE, "checksum", () -> Catalog.open(data, Faults.QUIET));

    assertThat(manifest).hasBinaryContent(damaged);
  }

  @Test
  void aTornRecordInTheManifestLosesNothing() throws IOException {
    Path manifest = last(data, "MANIFEST-.*");
    byte[] whole = Files.readAllBytes(manifest);
    // A further record, of which only the 7 bytes of its header and 3 more reached the disk.
    int record = 7 + Byte.toUnsignedInt(whole[4]) + 256 * Byte.toUnsignedInt(whole[5]);
    byte[] torn = Arrays.copyOf(whole, whole.length + record);
    System.arraycopy(whole, 0, torn, whole.length, 10);
    Files.write(manifest, torn);

    assertOpensWith("a=one", "b=two", "c=three");
  }
}
