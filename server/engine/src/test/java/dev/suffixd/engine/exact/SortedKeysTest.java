package dev.suffixd.engine.exact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.catalog.system.MemoryBudget;
import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.Monitor;
import dev.suffixd.testing.Seeded;
import java.util.List;
import java.util.NavigableSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SortedKeysTest {
  @Seeded(20)
  void keysComeInOrderWithAnyMemory(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] all = random.longs(random.nextInt(3000), 0, random.nextInt(1, 5000)).toArray();
    NavigableSet<Long> expected = new TreeSet<>(List.of(SortedKeys.NONE));
    LongStream.of(all).forEach(expected::add);
    MemoryBudget budget = new MemoryBudget(random.nextInt(20_000));
    SortedKeys keys =
        new SortedKeys(budget, 16, Monitor.NONE, sink -> LongStream.of(all).forEach(sink));
    for (long key = 0; key < 5000; key = Math.max(0, key + random.nextInt(-3, 12))) {
      assertEquals(expected.ceiling(key), keys.ceiling(key));
    }
    keys.release();
    assertEquals(budget.total(), budget.free());
  }

  @Test
  void millionsOfKeysAreSortedInPiecesThatCanBeStopped() {
    long[] keys = new SplittableRandom(1).longs(2_500_000, 0, 1_000_000).toArray();
    long[] sorted = LongStream.of(keys).sorted().toArray();
    BatchedMonitor stopping =
        new BatchedMonitor(_ -> {
          throw new CancellationException();
        });

    assertThrows(
        CancellationException.class, () -> StoppableSort.sort(keys, 0, keys.length, stopping));
    StoppableSort.sort(keys, 0, keys.length, new BatchedMonitor(Monitor.NONE));

    assertArrayEquals(sorted, keys);
  }
}
