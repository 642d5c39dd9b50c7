package dev.suffixd.catalog;

import static dev.suffixd.catalog.Faults.export;
import static dev.suffixd.catalog.Faults.importAs;
import static dev.suffixd.catalog.Folders.assertFails;
import static dev.suffixd.catalog.Folders.read;
import static dev.suffixd.catalog.Folders.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.archive.Forgery;
import dev.suffixd.shard.Monitor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveTest {
  @TempDir Path folder;
  private Catalog catalog;

  @BeforeEach
  void fill() {
    catalog = Catalog.open(Faults.unsynced(folder), Faults.QUIET);
    write(catalog, "a=one", "b=two\nlines", "empty=");
    write(catalog, "a=three", "c=four");
  }

  @AfterEach
  void close() {
    try (var _ = catalog) {
      Faults.assertNoLeftovers(catalog, folder);
    }
  }

  @Test
  void anImportHasTheDocumentsOfTheExportedVersionAndTakesWrites() {
    Version copy = importAs(catalog, "copy", export(catalog, "docs")).version();
    assertThat(copy.number()).isEqualTo(1);
    assertThat(copy.files()).hasSize(2);
    importAs(catalog, "old", export(catalog, "docs@1"));
    catalog.drop("docs", Monitor.NONE);
    write(catalog, WriteOptions.to("copy"), "c=five");
    catalog.merge("copy", 0, Progress.NONE);
    assertThat(read(catalog, "copy"))
        .containsExactly("b=two\nlines", "empty=", "a=three", "c=five");
    assertThat(read(catalog, "old")).containsExactly("a=one", "b=two\nlines", "empty=");
  }

  @Test
  void cutAndFlippedArchivesAreRefused() {
    refuseDamageAtEvery(13);
  }

  @Test
  @Tag("slow")
  void everyCutAndEveryFlippedByteIsRefused() {
    refuseDamageAtEvery(1);
  }

  private void refuseDamageAtEvery(int step) {
    byte[] archive = export(catalog, "docs");
    assertFails(
        Reason.INVALID_ARCHIVE,
        "goes on",
        () -> importAs(catalog, "copy", Arrays.copyOf(archive, archive.length + 1)));
    for (int at = 0; at < archive.length; at += step) {
      byte[] cut = Arrays.copyOf(archive, at);
      assertFails(
          Reason.INVALID_ARCHIVE, "nothing was imported", () -> importAs(catalog, "copy", cut));
      byte[] flipped = archive.clone();
      flipped[at] ^= 0x10;
      boolean inFormat = at >= 16 && at < 20;
      assertFails(
          inFormat ? Reason.FORMAT_TOO_NEW : Reason.INVALID_ARCHIVE,
          "the archive",
          () -> importAs(catalog, "copy", flipped));
    }
    assertThat(catalog.indexes()).hasSize(1);
  }

  @Test
  void aShardAlteredUnderRightChecksumsIsRefusedUnlessTrustedAndThenDeepVerifyFindsIt() {
    long bytes = catalog.merge("docs", 0, Progress.NONE).version().bytes();
    byte[] archive = export(catalog, "docs");
    for (String section :
        List.of(
            "bwt",
            "samples.marks",
            "samples.positions",
            "samples.starts",
            "samples.rows",
            "lines",
            "documents.starts",
            "documents.names",
            "documents.digests")) {
      assertFails(
          Reason.INVALID_ARCHIVE,
          "nothing was imported",
          () -> importAs(catalog, "copy", Forgery.flip(archive, bytes, section)));
    }
    byte[] forged = Forgery.flip(archive, bytes, "documents.digests");
    catalog.importIndex("copy", new ByteArrayInputStream(forged), true, 0, Progress.NONE);
    assertThat(catalog.verify(IndexRef.parse("copy"), false, Progress.NONE).damage()).isEmpty();
    assertThat(catalog.verify(IndexRef.parse("copy"), true, Progress.NONE).damage()).hasSize(1);
    assertThat(catalog.verify(IndexRef.parse("docs"), true, Progress.NONE).damage()).isEmpty();
  }

  @Test
  void aNameThatIsLiveTwiceIsRefused() throws IOException {
    byte[] forged = Forgery.undelete(catalog.index("docs"), folder.resolve("shards"));
    assertFails(Reason.INVALID_ARCHIVE, "'a' twice", () -> importAs(catalog, "copy", forged));
  }

  @Test
  void anImportNeverReplacesAnIndex() {
    assertFails(
        Reason.INDEX_EXISTS, "docs", () -> importAs(catalog, "docs", export(catalog, "docs@1")));
  }

  @Test
  void aDamagedIndexIsNotExported() throws IOException {
    for (StoredFile file : catalog.index("docs").version().files()) {
      Path path = folder.resolve("shards").resolve(file.name());
      byte[] bytes = Files.readAllBytes(path);
      bytes[70] ^= 1;
      Files.write(path, bytes);
      assertFails(Reason.DAMAGED_FILE, file.name(), () -> export(catalog, "docs"));
      bytes[70] ^= 1;
      Files.write(path, bytes);
    }
  }

  @Test
  void aFileThatIsCutDuringAnExportFailsIt() throws IOException {
    StoredFile file = catalog.index("docs").version().files().getLast();
    try (Archive archive = catalog.exportIndex(IndexRef.parse("docs"), Monitor.NONE)) {
      Files.write(folder.resolve("shards").resolve(file.name()), new byte[10]);
      assertFails(
          Reason.DAMAGED_FILE,
          file.name(),
          () -> IntStream.range(0, 5).forEach(_ -> archive.next(1 << 20)));
    }
  }
}
