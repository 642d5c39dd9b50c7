package dev.suffixd.catalog.upkeep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.catalog.WantedSettings;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.catalog.write.ShardLimit;
import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.read.Codecs;
import dev.suffixd.testing.Seeded;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class MergePolicyTest {
  private static final ShardLimit LIMIT =
      new ShardLimit(
          1 << 28, Long.MAX_VALUE, Codecs.current(WantedSettings.ANY.orDefaults().format()));
  private static final StoredFile FILE = new StoredFile("file", new UUID(0, 0), 0);

  private final List<ShardEntry> shards = new ArrayList<>();
  private long rewritten;

  private static ShardEntry shard(long symbols, long cap) {
    return ShardEntry.whole(FILE, new ShardSize(1, symbols, 0), 0, cap);
  }

  private Optional<Run> due() {
    return MergePolicy.tiered(shards, LIMIT, _ -> true);
  }

  private void write(long symbols, long cap) {
    shards.add(shard(symbols, cap));
    for (Optional<Run> run = due(); run.isPresent(); run = due()) {
      List<ShardEntry> inputs = shards.subList(run.get().from(), run.get().to());
      ShardSize size =
          inputs.stream().map(ShardEntry::liveSize).reduce(ShardSize.EMPTY, ShardSize::plus);
      inputs.clear();
      inputs.add(ShardEntry.whole(FILE, size, 0, cap));
      rewritten += size.symbols();
    }
  }

  @Seeded(6)
  void manyWritesLeaveFewShardsAndAreRewrittenFewTimes(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ShardEntry large = shard(200 << 20, 0);
    shards.add(large);
    long written = 0;
    for (int i = 0; i < 5000; i++) {
      long symbols =
          switch (Math.floorMod(seed, 3)) {
            case 0 -> random.nextInt(1, 200);
            case 1 -> random.nextInt(1, 20_000);
            default -> 1L << random.nextInt(18);
          };
      write(symbols, 0);
      written += symbols;
      assertThat(shards).hasSizeLessThanOrEqualTo(30);
    }
    assertEquals(large, shards.getFirst());
    // Each write may also pay for the size below which the policy takes rewriting to be free.
    assertThat(rewritten).isLessThan(6 * written + 5000L * (32 << 10));
  }

  @Test
  void mergesKeepToTheWritersShardSize() {
    for (int i = 0; i < 500; i++) {
      write(10, 1000);
    }
    assertThat(shards).hasSizeLessThan(50).allMatch(shard -> shard.symbols() <= 1000);
  }

  @Test
  void mostlyDeletedShardIsRewrittenUnlessItIsBusy() {
    ShardEntry whole = ShardEntry.whole(FILE, new ShardSize(10, 1_000_000, 0), 0, 0);
    shards.addAll(List.of(whole.with(FILE, 6, 600_000), whole.with(FILE, 4, 400_000)));
    assertThat(due()).contains(new Run(1, 2));
    assertThat(MergePolicy.tiered(shards, LIMIT, _ -> false)).isEmpty();
  }

  @Test
  void fullMergeFillsShardsAndLeavesCleanOnesAlone() {
    shards.addAll(
        List.of(shard(40, 0), shard(60, 0), shard(90, 0), shard(200, 0).with(FILE, 1, 90)));
    assertThat(
            MergePolicy.full(
                shards,
                new ShardLimit(
                    100, Long.MAX_VALUE, Codecs.current(WantedSettings.ANY.orDefaults().format())),
                Set.of()))
        .containsExactly(new Run(0, 2), new Run(3, 4));
  }
}
