package dev.suffixd.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.suffixd.shard.Monitor;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UpkeepThreadsTest {
  private static final int INDEXES = 100;

  @Test
  void manyIndexesShareAFewThreads(@TempDir Path folder) {
    try (Catalog catalog = Catalog.open(Faults.unsynced(folder), Faults.QUIET)) {
      for (int i = 0; i < INDEXES; i++) {
        catalog.create("index" + i, WantedSettings.ANY.orDefaults(), Monitor.NONE);
      }
    }
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    AtomicInteger prunes = new AtomicInteger();
    // Every prune and merge asks the time. A slow answer stands for work that takes a while.
    CatalogOptions options =
        CatalogOptions.defaults()
            .withClock(() -> {
              threads.add(Thread.currentThread());
              LockSupport.parkNanos(5_000_000);
              if (StackWalker.getInstance()
                  .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("kept")))) {
                prunes.incrementAndGet();
              }
              return Instant.now();
            });

    try (var _ = Catalog.open(folder, options)) {
      await().atMost(Duration.ofMinutes(1)).until(() -> prunes.get() >= INDEXES);
    }

    assertThat(threads).hasSizeBetween(1, 8);
  }
}
