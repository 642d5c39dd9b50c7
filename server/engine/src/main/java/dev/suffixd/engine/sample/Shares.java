package dev.suffixd.engine.sample;

import dev.suffixd.engine.api.search.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Divides a sample among shards, as a uniform draw from all their items would. */
public final class Shares {
  private Shares() {}

  /**
   * Returns each shard's own sample, or null if it has no share.
   *
   * @param counts the items of each shard, in document order
   */
  public static List<@Nullable Sample> of(Sample sample, long[] counts) {
    SplittableRandom random = new SplittableRandom(sample.seed());
    long total = LongStream.of(counts).sum();
    // Floyd's algorithm.
    NavigableSet<Long> drawn = new TreeSet<>();
    for (long last = Math.max(0, total - sample.size()); last < total; last++) {
      if (!drawn.add(random.nextLong(last + 1))) {
        drawn.add(last);
      }
    }
    List<@Nullable Sample> shares = new ArrayList<>();
    long first = 0;
    for (long count : counts) {
      int share = drawn.subSet(first, first + count).size();
      shares.add(share == 0 ? null : new Sample(share, random.nextLong()));
      first += count;
    }
    return shares;
  }
}
