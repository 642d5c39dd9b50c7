package dev.suffixd.engine.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.catalog.MemoryBudget;
import dev.suffixd.testing.Seeded;
import java.util.List;
import java.util.NavigableSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.LongStream;

class SortedKeysTest {
  @Seeded(20)
  void keysComeInOrderWithAnyMemory(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] all = random.longs(random.nextInt(3000), 0, random.nextInt(1, 5000)).toArray();
    NavigableSet<Long> expected = new TreeSet<>(List.of(SortedKeys.NONE));
    LongStream.of(all).forEach(expected::add);
    MemoryBudget budget = new MemoryBudget(random.nextInt(20_000));
    SortedKeys keys = new SortedKeys(budget, 16, sink -> LongStream.of(all).forEach(sink));
    for (long key = 0; key < 5000; key = Math.max(0, key + random.nextInt(-3, 12))) {
      assertEquals(expected.ceiling(key), keys.ceiling(key));
    }
    keys.release();
    assertEquals(budget.total(), budget.free());
  }
}
