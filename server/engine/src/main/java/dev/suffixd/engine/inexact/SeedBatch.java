package dev.suffixd.engine.inexact;

import dev.suffixd.engine.exact.Needles;
import dev.suffixd.engine.exact.TextScan;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.Alphabet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Gathers the seeds of many needles, so that they are searched for together. */
public final class SeedBatch {
  private static final int SIZE = 1 << 12;

  private final Alphabet alphabet;
  private final Consumer<SeedBatch> searcher;
  private final List<Seeds.Seed> seeds = new ArrayList<>();
  private final int[] owners = new int[SIZE];
  private boolean flushed;

  SeedBatch(StepContext context, Consumer<SeedBatch> searcher) {
    this.alphabet = context.live().shard().format().alphabet();
    this.searcher = searcher;
  }

  void add(int needle, Seeds own) {
    for (Seeds.Seed seed : own.all()) {
      owners[seeds.size()] = needle;
      seeds.add(seed);
      if (seeds.size() == SIZE) {
        flush();
      }
    }
  }

  void flush() {
    if (!seeds.isEmpty()) {
      searcher.accept(this);
      seeds.clear();
      flushed = true;
    }
  }

  /** Returns the seeds, each an exact pattern. */
  public Needles seeds() {
    return Needles.exact(seeds.stream().map(Seeds.Seed::symbols).toList(), alphabet);
  }

  /** Returns the needle that a seed belongs to. */
  public int owner(int seed) {
    return owners[seed];
  }

  int offset(int seed) {
    return seeds.get(seed).offset();
  }

  int[] owners() {
    return Arrays.copyOf(owners, seeds.size());
  }

  /** Tells whether these are all the seeds, and a scan would find their needles in order of key. */
  boolean suitsScan() {
    return !flushed
        && seeds.size() <= TextScan.MAX_NEEDLES
        && seeds.stream().allMatch(seed -> seed.offset() == 0);
  }
}
