package dev.suffixd.catalog;

import static dev.suffixd.catalog.Faults.export;
import static dev.suffixd.catalog.Faults.importAs;
import static dev.suffixd.catalog.Folders.assertFails;
import static dev.suffixd.catalog.Folders.read;
import static dev.suffixd.catalog.Folders.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.archive.Forgery;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.testing.Damage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveTest {
  @TempDir Path folder;
  private Catalog catalog;

  @BeforeEach
  void fill() {
    catalog = Catalog.open(Faults.unsynced(folder), Faults.QUIET);
    write(catalog, "a=one", "b=two\nlines", "empty=");
    write(catalog, "a=three", "c=four");
  }

  private void restart() {
    catalog.close();
    catalog = Catalog.open(Faults.unsynced(folder), Faults.QUIET);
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
  void anArchiveHoldsNothingOfARemovedOrReplacedDocument() {
    // This layout stores its text as it is.
    WriteOptions fast =
        WriteOptions.to("fast")
            .creating(WantedSettings.of(ShardFormat.of(Alphabet.BYTES, Layout.FAST, null, null)));
    write(catalog, fast, "secret-name=removed text", "b=replaced text", "c=live text");
    write(catalog, fast, "b=new text");
    try (Write write = catalog.write(fast)) {
      write.delete("secret-name", false);
      write.commit(Progress.NONE);
    }

    byte[] archive;
    try (Catalog reader = Catalog.open(folder, Faults.QUIET.withWritable(false))) {
      archive = export(reader, "fast");
    }

    assertThat(new String(archive, StandardCharsets.ISO_8859_1))
        .contains("live text", "new text")
        .doesNotContain("secret-name", "removed text", "replaced text");
    Version copy = importAs(catalog, "copy", archive).version();
    assertThat(copy.shards()).allMatch(shard -> shard.size().documents() == shard.documents());
    assertThat(read(catalog, "copy")).containsExactly("c=live text", "b=new text");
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
  void aShardAlteredUnderRightChecksumsIsRefusedOrBuiltAnew() {
    long bytes = catalog.merge("docs", 0, Progress.NONE).version().bytes();
    byte[] archive = export(catalog, "docs");
    for (String section : List.of("documents.names", "documents.digests")) {
      assertFails(
          Reason.INVALID_ARCHIVE,
          "nothing was imported",
          () -> importAs(catalog, "copy", Forgery.flip(archive, bytes, section)));
    }
    int rebuilt = 0;
    for (String section :
        List.of(
            "bwt",
            "documents.starts",
            "samples.marks",
            "samples.positions",
            "samples.starts",
            "samples.rows",
            "lines")) {
      try {
        importAs(catalog, "copy", Forgery.flip(archive, bytes, section));
      } catch (DatabaseException refused) {
        assertThat(refused.reason()).isEqualTo(Reason.INVALID_ARCHIVE);
        continue;
      }
      rebuilt++;
      assertThat(sections(export(catalog, "copy"), bytes))
          .as(section)
          .isEqualTo(sections(archive, bytes));
      catalog.drop("copy", Monitor.NONE);
    }
    assertThat(rebuilt).isPositive();
  }

  /** Returns an archive's one shard without its header, which has a random id. */
  private static byte[] sections(byte[] archive, long shardBytes) {
    return Arrays.copyOfRange(archive, archive.length - (int) shardBytes + 64, archive.length);
  }

  @Test
  void deepVerifyFindsWhatATrustedImportLetIn() {
    long bytes = catalog.merge("docs", 0, Progress.NONE).version().bytes();
    byte[] archive = export(catalog, "docs");
    for (byte[] forged :
        List.of(
            Forgery.flip(archive, bytes, "documents.digests"),
            Forgery.flipValue(archive, bytes, "samples.starts"))) {
      catalog.importIndex("copy", new ByteArrayInputStream(forged), true, 0, Progress.NONE);
      assertThat(catalog.verify(IndexRef.parse("copy"), false, Progress.NONE).damage()).isEmpty();
      assertThat(catalog.verify(IndexRef.parse("copy"), true, Progress.NONE).damage()).hasSize(1);
      catalog.drop("copy", Monitor.NONE);
    }
    assertThat(catalog.verify(IndexRef.parse("docs"), true, Progress.NONE).damage()).isEmpty();
  }

  @Test
  void deepVerifyAcceptsOtherBytesThatGiveTheSameAnswers() {
    long bytes = catalog.merge("docs", 0, Progress.NONE).version().bytes();
    // A packed array ends in spare bytes.
    byte[] other = Forgery.flipLast(export(catalog, "docs"), bytes, "samples.rows");
    catalog.importIndex("copy", new ByteArrayInputStream(other), true, 0, Progress.NONE);
    assertThat(catalog.verify(IndexRef.parse("copy"), true, Progress.NONE).damage()).isEmpty();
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
      restart();
      Path path = folder.resolve("shards").resolve(file.name());
      byte[] bytes = Files.readAllBytes(path);
      bytes[70] ^= 1;
      Damage.overwrite(path, bytes);
      assertFails(Reason.DAMAGED_FILE, file.name(), () -> export(catalog, "docs"));
      bytes[70] ^= 1;
      Damage.overwrite(path, bytes);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFileThatIsCutOrChangedDuringAnExportFailsIt(boolean cut) throws IOException {
    StoredFile file = catalog.index("docs").version().files().getLast();
    Path path = folder.resolve("shards").resolve(file.name());
    try (Archive archive = catalog.exportIndex(IndexRef.parse("docs"), Monitor.NONE)) {
      for (long left = archive.bytes(); left >= file.bytes(); ) {
        left -= archive.next(10).length;
      }
      if (cut) {
        Damage.overwrite(path, new byte[10]);
      } else {
        Damage.flip(path, 8 * 70);
      }
      assertFails(Reason.DAMAGED_FILE, file.name(), () -> archive.next(1 << 20));
    }
  }
}
