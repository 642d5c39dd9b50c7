package dev.suffixd.shard.codec.sparse;

import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.PackedArray;
import dev.suffixd.succinct.RankedBits;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;

/**
 * The distinct blocks, for the occurrences that the tries cannot find: those that start after a
 * block's first symbol and end within it, which only a pattern shorter than a block has.
 *
 * <p>Equal blocks are a run of ranks in the sparse suffix tree. So the table is one bit a rank,
 * each distinct block is read once, and a count adds up the lengths of runs. A {@link GramFilter}
 * skips most of them, unless the pattern is very short or common.
 *
 * @param runs for each rank, whether a run starts there
 */
record BlockTable(PackedText text, LinkedTrie tree, RankedBits runs, GramFilter filter) {
  private static final String RUNS = "blocks.runs";
  private static final String GRAMS = "blocks.grams";

  /**
   * One pass over the blocks for many patterns costs about this many passes for a single pattern.
   */
  private static final int JOINT_COST = 8;

  /** A walk may take one step for so many blocks that it would save reading. */
  private static final int WALK_COST = 4;

  /** Receives the occurrences of a pattern in distinct blocks. */
  interface Visitor {
    /**
     * Takes the block's ranks {@code [start, end)} and the offset in it, and tells whether to go
     * on.
     */
    boolean visit(int start, int end, int offset);
  }

  static BlockTable open(PackedText text, LinkedTrie tree, Sections in) {
    return new BlockTable(
        text, tree, RankedBits.open(in.section(RUNS)), new GramFilter(in.section(GRAMS), text));
  }

  /** Writes the table of the suffixes whose boundaries are in order in {@code leaves}. */
  static void write(Boundaries suffixes, PackedArray leaves, PackedText text, SectionWriter out)
      throws IOException {
    int blockSize = suffixes.side().blockSize();
    BatchedMonitor progress = suffixes.progress();
    try (Workspace workspace = new Workspace()) {
      RankedBits.Builder starts = RankedBits.builder(leaves.length(), workspace);
      for (int rank = 0; rank < leaves.length(); rank++) {
        if (rank == 0 || !suffixes.sameBlock((int) leaves.get(rank - 1), (int) leaves.get(rank))) {
          starts.set(rank);
        }
        progress.add(1);
      }
      RankedBits runs = starts.build();
      GramFilter filter =
          GramFilter.allocate(text, blockSize, (int) runs.ones(), workspace, progress);
      for (int run = 0; run < runs.ones(); run++) {
        int origin = suffixes.side().origin((int) leaves.get(runs.select(run)));
        filter.add(run, text, origin + 1, origin + blockSize);
        progress.add(blockSize);
      }
      out.add(RUNS, runs.segment());
      out.add(GRAMS, filter.segment());
    }
  }

  /**
   * Adds to the counts of some patterns, each shorter than a block. A {@link WildcardCount} tries
   * each pattern first, for a fraction of the time that reading its groups would take. Once the
   * patterns have together cost as much as one pass over all blocks, the remaining ones share such
   * a pass.
   */
  void count(PackedPatterns patterns, int[] chosen, int[] counts, BatchedMonitor progress) {
    WildcardCount walk = new WildcardCount(tree, patterns, progress);
    long left = JOINT_COST * runs.ones();
    for (int i = 0; i < chosen.length; i++) {
      if (left < 0) {
        countJointly(patterns, Arrays.copyOfRange(chosen, i, chosen.length), counts, progress);
        return;
      }
      int pattern = chosen[i];
      long blocks = candidates(patterns, pattern, progress);
      int walked = blocks == 0 ? 0 : walk.count(pattern, blocks / WALK_COST);
      left -= blocks == 0 ? 0 : walk.steps();
      if (walked >= 0) {
        counts[pattern] += walked;
      } else {
        left -= blocks;
        Visitor add =
            (start, end, _) -> {
              counts[pattern] += end - start;
              return true;
            };
        find(patterns, pattern, 0, add, progress);
      }
    }
  }

  /** Returns about how many distinct blocks the filter leaves to read for a pattern. */
  private long candidates(PackedPatterns patterns, int pattern, BatchedMonitor progress) {
    long[] rows = filter.rows(patterns, pattern);
    long groups = 0;
    for (int first = 0; first < filter.groups(); first += GramFilter.SPAN) {
      groups += Long.bitCount(filter.candidates(rows, first));
      progress.add(1);
    }
    return Math.min(runs.ones(), groups * filter.groupSize());
  }

  private void countJointly(
      PackedPatterns patterns, int[] chosen, int[] counts, BatchedMonitor progress) {
    PatternSet set = new PatternSet(patterns, chosen, text);
    int blockSize = tree.side().blockSize();
    for (int run = 0, start = 0; run < runs.ones(); run++) {
      int end = end(run, start);
      int origin = tree.origin(start);
      for (int offset = 1; offset < blockSize; offset++) {
        int found = set.startingAt(origin + offset, blockSize - offset);
        for (int i = 0; i < found; i++) {
          counts[set.found(i)] += end - start;
        }
        progress.add(1 + found);
      }
      start = end;
    }
  }

  /**
   * Visits a pattern's places by rank and offset, from the run that holds a rank on, and tells
   * whether the visitor went on to the end.
   */
  boolean find(
      PackedPatterns patterns, int pattern, int rank, Visitor visitor, BatchedMonitor progress) {
    long[] rows = filter.rows(patterns, pattern);
    int firstRun = (int) runs.rank(rank + 1L) - 1;
    int size = filter.groupSize();
    Group group = new Group();
    for (int first = firstRun / size; first < filter.groups(); first += GramFilter.SPAN) {
      progress.add(1);
      for (long left = filter.candidates(rows, first); left != 0; left &= left - 1) {
        int run = (first + Long.numberOfTrailingZeros(left)) * size;
        group.load(Math.max(run, firstRun), (int) Math.min(runs.ones(), run + size));
        progress.add((long) size * tree.side().blockSize());
        if (!group.find(patterns, pattern, visitor)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * A group of distinct blocks. They are scattered over the text, so a prefetch pass overlaps their
   * cache misses.
   */
  private final class Group {
    private final int[] starts = new int[filter.groupSize() + 1];
    private final int[] origins = new int[filter.groupSize()];
    private int size;

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loading pass.
    private long loaded;

    void load(int fromRun, int toRun) {
      size = toRun - fromRun;
      starts[0] = (int) runs.select(fromRun);
      for (int i = 0; i < size; i++) {
        starts[i + 1] = end(fromRun + i, starts[i]);
        origins[i] = tree.origin(starts[i]);
      }
      int last = tree.side().blockSize() - 1;
      for (int i = 0; i < size; i++) {
        loaded ^= text.word(origins[i]) ^ text.word(origins[i] + last);
      }
    }

    boolean find(PackedPatterns patterns, int pattern, Visitor visitor) {
      int index = patterns.start(pattern);
      int length = patterns.length(pattern);
      long mask = text.mask(length);
      long head = patterns.word(index) & mask;
      int lastOffset = tree.side().blockSize() - length;
      for (int i = 0; i < size; i++) {
        for (int offset = 1; offset <= lastOffset; offset++) {
          if ((text.word(origins[i] + offset) & mask) == head
              && patterns.occursAt(index, length, origins[i] + offset)
              && !visitor.visit(starts[i], starts[i + 1], offset)) {
            return false;
          }
        }
      }
      return true;
    }
  }

  /** Returns the rank after a run. Most runs of long blocks have one rank, and need no select. */
  private int end(int run, int start) {
    if (run + 1 == runs.ones()) {
      return (int) runs.length();
    }
    int end = runs.get(start + 1L) ? start + 1 : (int) runs.select(run + 1L);
    Objects.checkIndex(start, end); // Places must grow, even in a damaged table.
    return end;
  }
}
