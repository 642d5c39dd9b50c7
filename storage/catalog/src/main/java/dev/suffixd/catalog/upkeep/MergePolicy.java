package dev.suffixd.catalog.upkeep;

import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.catalog.write.ShardLimit;
import dev.suffixd.shard.ShardSize;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Chooses which shards become one. Only neighbours can, since shards are in document order. */
final class MergePolicy {
  private static final int FEWEST = 8;
  private static final int MOST = 64;

  /** Rows. Below this, rewriting a shard costs less than the commit does. */
  private static final long FLOOR = 32 << 10;

  private MergePolicy() {}

  /**
   * Returns the merge that removes shards most cheaply, among those in which no input is more than
   * half of the result. So a document is rewritten a logarithmic number of times, and the number of
   * shards is logarithmic too. If there is no such merge, it returns a shard that is mostly
   * deleted.
   *
   * @param free whether a shard may be merged
   */
  static Optional<Run> tiered(
      List<ShardEntry> shards, ShardLimit limit, Predicate<ShardEntry> free) {
    Run best = null;
    long bestCost = Long.MAX_VALUE;
    for (int from = 0; from < shards.size(); from++) {
      ShardSize size = ShardSize.EMPTY;
      long cap = Long.MAX_VALUE;
      long sum = 0;
      long largest = 0;
      for (int to = from + 1; to <= Math.min(shards.size(), from + MOST); to++) {
        ShardEntry shard = shards.get(to - 1);
        size = size.plus(shard.liveSize());
        cap = shard.cap() == 0 ? cap : Math.min(cap, shard.cap());
        if (!free.test(shard) || !limit.allows(size) || size.symbols() > cap) {
          break;
        }
        long weight = Math.max(FLOOR, shard.liveSize().rows());
        sum += weight;
        largest = Math.max(largest, weight);
        if (to - from >= FEWEST && 2 * largest <= sum && sum / (to - from - 1) < bestCost) {
          best = new Run(from, to);
          bestCost = sum / (to - from - 1);
        }
      }
    }
    return Optional.ofNullable(best)
        .or(() ->
            IntStream.range(0, shards.size())
                .filter(i ->
                    isMostlyDeleted(shards.get(i))
                        && free.test(shards.get(i))
                        && limit.allows(shards.get(i).liveSize()))
                .mapToObj(i -> new Run(i, i + 1))
                .findFirst());
  }

  private static boolean isMostlyDeleted(ShardEntry shard) {
    return shard.size().rows() > FLOOR && 2 * shard.liveSize().rows() < shard.size().rows();
  }

  /** Returns the merges that leave the fewest shards, no deleted documents and no old shard. */
  static List<Run> full(List<ShardEntry> shards, ShardLimit limit, Set<StoredFile> old) {
    List<Run> runs = new ArrayList<>();
    for (int from = 0, to; from < shards.size(); from = to) {
      ShardSize size = shards.get(from).liveSize();
      for (to = from + 1; to < shards.size(); to++) {
        size = size.plus(shards.get(to).liveSize());
        if (!limit.allows(size)) {
          break;
        }
      }
      if (to - from > 1
          || shards.get(from).deletions() != null
          || old.contains(shards.get(from).file())) {
        runs.add(new Run(from, to));
      }
    }
    return runs;
  }
}
