package dev.suffixd.catalog;

import static dev.suffixd.testing.Texts.utf8;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.catalog.spi.LiveShard;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.catalog.store.DataFolder;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.Ranges;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Short ways to write to a catalog and to see what it holds. */
final class Folders {
  static final WriteOptions DOCS = WriteOptions.to("docs").creating(WantedSettings.ANY);

  private Folders() {}

  /** Replaces documents, each given as {@code name=text}. */
  static WriteResult write(Catalog catalog, String... documents) {
    return write(catalog, DOCS, documents);
  }

  static WriteResult write(Catalog catalog, WriteOptions options, String... documents) {
    try (Write write = catalog.write(options)) {
      put(write, documents);
      return write.commit(Progress.NONE);
    }
  }

  static void put(Write write, String... documents) {
    for (String document : documents) {
      String[] parts = document.split("=", 2);
      write.put(Put.of(parts[0], Put.Mode.REPLACE));
      write.append(utf8(parts[1]));
    }
  }

  /** Returns a version's documents in order, each as {@code name=text}. */
  static List<String> read(Catalog catalog, String index) {
    try (Snapshot snapshot = catalog.snapshot(IndexRef.parse(index))) {
      return read(snapshot);
    }
  }

  static List<String> read(Snapshot snapshot) {
    return IntStream.range(0, snapshot.shards())
        .mapToObj(shard -> snapshot.read(shard, Folders::read))
        .flatMap(List::stream)
        .toList();
  }

  private static List<String> read(LiveShard shard) {
    DocumentTable table = shard.shard().documents();
    return IntStream.range(0, table.count())
        .filter(shard.live()::contains)
        .mapToObj(d ->
            table.name(d)
                + "="
                + new String(
                    shard.shard().text().extract(new Ranges().add(d, table.start(d), table.end(d))),
                    UTF_8))
        .toList();
  }

  static List<Path> files(Path folder) {
    try {
      return DataFolder.list(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static DatabaseException assertFails(Reason reason, String words, Runnable call) {
    DatabaseException failure = assertThrows(DatabaseException.class, call::run);
    assertThat(failure.reason()).as(failure.getMessage()).isEqualTo(reason);
    assertThat(failure.getMessage()).contains(words).doesNotContain("\n");
    return failure;
  }
}
