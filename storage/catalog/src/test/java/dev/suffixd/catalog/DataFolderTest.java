package dev.suffixd.catalog;

import static dev.suffixd.catalog.Folders.assertFails;
import static dev.suffixd.catalog.Folders.files;
import static dev.suffixd.catalog.Folders.read;
import static dev.suffixd.catalog.Folders.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.shard.Monitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
  private static final CatalogOptions WRITER = CatalogOptions.defaults();
  private static final CatalogOptions READER = WRITER.withWritable(false);

  @TempDir Path folder;

  private void fill() {
    try (Catalog catalog = Catalog.open(folder, WRITER)) {
      write(catalog, "a=one");
    }
  }

  @Test
  void thereIsOneWriterBesideAnyReaders() {
    try (Catalog writer = Catalog.open(folder, WRITER)) {
      write(writer, "a=one");
      assertThrows(FolderBusyException.class, () -> Catalog.open(folder, WRITER));
      try (Catalog reader = Catalog.open(folder, READER)) {
        write(writer, "a=two");
        assertThat(read(reader, "docs")).containsExactly("a=one");
        assertFails(Reason.READ_ONLY, "reading only", () -> write(reader, "b=x"));
      }
    }
  }

  @Test
  void aReaderMakesNoFolder() {
    try (Catalog reader = Catalog.open(folder.resolve("none"), READER)) {
      assertThat(reader.indexes()).isEmpty();
    }
    assertThat(files(folder)).isEmpty();
  }

  @Test
  void aDroppedIndexKeepsItsFilesUntilItsLastReaderIsDone() {
    fill();
    try (Catalog catalog = Catalog.open(folder, WRITER)) {
      try (Snapshot snapshot = catalog.snapshot(IndexRef.parse("docs"))) {
        catalog.drop("docs", Monitor.NONE);
        assertFails(Reason.INDEX_NOT_FOUND, "docs", () -> read(catalog, "docs"));
        assertThat(read(snapshot)).containsExactly("a=one");
      }
      assertThat(files(folder.resolve("shards"))).isEmpty();
    }
  }

  @Test
  void aLostCatalogDeletesNoShard() throws IOException {
    fill();
    Files.move(folder.resolve("catalog"), folder.resolve("elsewhere"));

    assertFails(Reason.DAMAGED_FILE, "catalog", () -> Catalog.open(folder, WRITER));

    Files.move(folder.resolve("elsewhere"), folder.resolve("catalog"));
    try (Catalog catalog = Catalog.open(folder, WRITER)) {
      assertThat(read(catalog, "docs")).containsExactly("a=one");
    }
  }

  @Test
  void aMissingShardIsNamed() throws IOException {
    fill();
    Path shard = files(folder.resolve("shards")).getFirst();
    Files.delete(shard);
    try (Catalog catalog = Catalog.open(folder, WRITER)) {
      assertFails(
          Reason.DAMAGED_FILE, shard.getFileName() + " is missing", () -> read(catalog, "docs"));
    }
  }

  @Test
  void badNamesAreRefused() {
    for (String name : List.of("", "7up", "a/b", "../x", "é", "docs@", "docs@-1", "docs@1@2")) {
      assertFails(Reason.INVALID_REQUEST, "'" + name, () -> IndexRef.parse(name));
    }
  }
}
