package dev.suffixd.catalog;

import dev.suffixd.catalog.report.Pruned;
import dev.suffixd.shard.Monitor;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A test with a catalog that does nothing unasked, and whose clock moves only when told. */
abstract class ClockedCatalog {
  @TempDir Path folder;
  Catalog catalog;
  private volatile Instant now = Instant.parse("2020-01-01T00:00:00Z");
  private final CatalogOptions options =
      CatalogOptions.defaults().withBuilds(64 << 20, 1).withBackground(false).withClock(() -> now);

  @BeforeEach
  void open() {
    catalog = Catalog.open(folder, options);
  }

  @AfterEach
  void close() {
    catalog.close();
  }

  void restart() {
    close();
    open();
  }

  Catalog openReader() {
    return Catalog.open(folder, options.withWritable(false));
  }

  void pass(Duration time) {
    now = now.plus(time);
  }

  WriteResult commit(WriteOptions how, Consumer<Write> changes) {
    try (Write write = catalog.write(how)) {
      changes.accept(write);
      return write.commit(Progress.NONE);
    }
  }

  WriteResult delete(String name) {
    return commit(Folders.DOCS, write -> write.delete(name, false));
  }

  void tag(long version, String tag) {
    catalog.tag(IndexRef.parse("docs").at(version), tag, Monitor.NONE);
  }

  Pruned prune(Retention keep) {
    return catalog.prune("docs", keep, Monitor.NONE);
  }

  List<Long> kept() {
    List<Long> numbers = new ArrayList<>();
    catalog.versions("docs", version -> numbers.add(version.number()));
    return numbers;
  }

  List<Path> shardFiles() {
    return Folders.files(folder.resolve("shards"));
  }
}
