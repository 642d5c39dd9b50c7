package dev.suffixd.shard.sparse;

import java.util.Objects;
import dev.suffixd.succinct.PackedArray;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.file.SectionWriter;
import java.io.IOException;
import dev.suffixd.succinct.RankedBits;
import dev.suffixd.shard.sort.Workspace;

/**
 * The distinct blocks, for the occurrences that the tries cannot find: those that start after a
 * block's first symbol and end within it, which only a pattern shorter than a block has.
 *
 * <p>Equal blocks are a run of ranks in the sparse suffix tree. So the table is one bit a rank, each
 * distinct block is read once, and a count adds up the lengths of runs. A {@link GramFilter} passes
 * over most of them, unless the pattern is very short or common.
 *
 * @param runs for each rank, whether a run starts there
 */
record BlockTable(PackedText text, LinkedTrie tree, RankedBits runs, GramFilter filter) {
  private static final String RUNS = "blocks.runs";
  private static final String GRAMS = "blocks.grams";

  /** About how many times a block is read for one pattern in the time of once for many. */
  private static final int JOINT_COST = 8;

  /** Hears of a pattern in a distinct block. */
  interface Visitor {
    /** Takes the block's ranks {@code [start, end)} and the offset in it, and tells whether to go on. */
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
    Pace pace = suffixes.pace();
    try (Workspace workspace = new Workspace()) {
      RankedBits.Builder starts = RankedBits.builder(leaves.length(), workspace);
      for (int rank = 0; rank < leaves.length(); rank++) {
        if (rank == 0 || !suffixes.sameBlock((int) leaves.get(rank - 1), (int) leaves.get(rank))) {
          starts.set(rank);
        }
        pace.add(1);
      }
      RankedBits runs = starts.build();
      GramFilter filter = GramFilter.allocate(text, blockSize, (int) runs.ones(), workspace, pace);
      for (int run = 0; run < runs.ones(); run++) {
        int origin = suffixes.side().origin((int) leaves.get(runs.select(run)));
        filter.add(run, text, origin + 1, origin + blockSize);
        pace.add(blockSize);
      }
      out.add(RUNS, runs.segment());
      out.add(GRAMS, filter.segment());
    }
  }

  /** Adds to the counts of some patterns, each shorter than a block. */
  void count(PackedPatterns patterns, int[] chosen, int[] counts, Pace pace) {
    if (chosen.length > JOINT_COST && overlapMuch(patterns, chosen, pace)) {
      countJointly(patterns, chosen, counts, pace);
      return;
    }
    for (int pattern : chosen) {
      find(
          patterns,
          pattern,
          0,
          (start, end, _) -> {
            counts[pattern] += end - start;
            return true;
          },
          pace);
    }
  }

  /** Tells whether the patterns' groups add up to more than one pass for them all costs. */
  private boolean overlapMuch(PackedPatterns patterns, int[] chosen, Pace pace) {
    long left = (long) JOINT_COST * filter.groups();
    for (int i = 0; i < chosen.length && left >= 0; i++) {
      long[] rows = filter.rows(patterns, chosen[i]);
      for (int first = 0; first < filter.groups(); first += GramFilter.SPAN) {
        left -= Long.bitCount(filter.candidates(rows, first));
        pace.add(1);
      }
    }
    return left < 0;
  }

  private void countJointly(PackedPatterns patterns, int[] chosen, int[] counts, Pace pace) {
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
        pace.add(1 + found);
      }
      start = end;
    }
  }

  /**
   * Visits a pattern's places by rank and offset, from the run that holds a rank on, and tells
   * whether the visitor went on to the end.
   */
  boolean find(PackedPatterns patterns, int pattern, int rank, Visitor visitor, Pace pace) {
    long[] rows = filter.rows(patterns, pattern);
    int firstRun = (int) runs.rank(rank + 1L) - 1;
    int size = filter.groupSize();
    for (int first = firstRun / size; first < filter.groups(); first += GramFilter.SPAN) {
      pace.add(1);
      for (long left = filter.candidates(rows, first); left != 0; left &= left - 1) {
        int run = (first + Long.numberOfTrailingZeros(left)) * size;
        int end = (int) Math.min(runs.ones(), run + size);
        pace.add(size * tree.side().blockSize());
        if (!read(patterns, pattern, Math.max(run, firstRun), end, visitor)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean read(PackedPatterns patterns, int pattern, int fromRun, int toRun, Visitor visitor) {
    int index = patterns.start(pattern);
    int length = patterns.length(pattern);
    long mask = text.mask(length);
    long head = patterns.word(index) & mask;
    int lastOffset = tree.side().blockSize() - length;
    for (int run = fromRun, start = (int) runs.select(fromRun); run < toRun; run++) {
      int end = end(run, start);
      int origin = tree.origin(start);
      for (int offset = 1; offset <= lastOffset; offset++) {
        if ((text.word(origin + offset) & mask) == head
            && patterns.occursAt(index, length, origin + offset)
            && !visitor.visit(start, end, offset)) {
          return false;
        }
      }
      start = end;
    }
    return true;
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
