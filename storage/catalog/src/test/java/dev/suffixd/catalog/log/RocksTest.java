package dev.suffixd.catalog.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.store.DataFolder;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RocksTest {
  @Test
  void everyWriteIsSynced(@TempDir Path path) {
    try (DataFolder folder = DataFolder.open(path, true);
        Rocks rocks = new Rocks(folder)) {
      for (int i = 0; i < 3; i++) {
        rocks.write(batch -> batch.put(Rocks.bytes("key"), Rocks.bytes("value")));
      }
      assertThat(rocks.property("rocksdb.dbstats")).contains("Cumulative WAL: 3 writes, 3 syncs");
    }
  }
}
