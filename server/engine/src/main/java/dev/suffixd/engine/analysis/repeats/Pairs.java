package dev.suffixd.engine.analysis.repeats;

import dev.suffixd.engine.analysis.Analysis;
import dev.suffixd.engine.api.analysis.Repeat;
import dev.suffixd.engine.api.analysis.Site;
import dev.suffixd.engine.array.ScopeArray;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;

/**
 * Pairs of occurrences that differ on both sides: rows in two children of a node, with different
 * left neighbours.
 *
 * <p>A list for each node and left neighbour would cost a factor of the alphabet's size. Here each
 * row knows where its run of equal left neighbours ends. A jump over a run lands on a pair or ends
 * a loop, so the time is linear in the text plus the pairs. Space: 4 bytes a row.
 */
final class Pairs {
  private final Analysis<Repeat> analysis;
  private final Suffixes suffixes;

  /** For each row, how many from it on have its left neighbour, as far as an int can say. */
  private final MemorySegment runs;

  private Pairs(Suffixes suffixes, Analysis<Repeat> analysis) {
    this.analysis = analysis;
    this.suffixes = suffixes;
    this.runs = analysis.arena().allocate(Integer.BYTES * analysis.rows(), Integer.BYTES);
  }

  static void find(Repeat.Options options, Analysis<Repeat> analysis) {
    // A run's length for each row, and at worst a split on the traversal's stack.
    ScopeArray scope = analysis.array((Integer.BYTES + Long.BYTES) * analysis.rows(), 1);
    Suffixes suffixes = new Suffixes(scope, options.minLength(), analysis);
    Pairs pairs = new Pairs(suffixes, analysis);
    pairs.measureRuns();
    suffixes.traverse(node -> {
      if (node.end() - node.start() >= options.minCount()) {
        for (long child = 1; child < node.children(); child++) {
          pairs.pair(
              node.start(), node.childStart(child), node.childStart(child + 1), node.depth());
        }
      }
    });
  }

  private void measureRuns() {
    long run = 0;
    for (long row = analysis.rows() - 1; row >= 0; row--) {
      suffixes.step();
      boolean goesOn =
          suffixes.joinsPrevious(row + 1) && suffixes.left(row) == suffixes.left(row + 1);
      run = goesOn ? run + 1 : 1;
      runs.setAtIndex(ValueLayout.JAVA_INT, row, (int) Math.min(run, Integer.MAX_VALUE));
    }
  }

  private long afterRun(long row) {
    return row + runs.getAtIndex(ValueLayout.JAVA_INT, row);
  }

  /** Pairs the rows of {@code [start, split)} with those of {@code [split, end)}. */
  private void pair(long start, long split, long end, int length) {
    for (long second = split; second < end; ) {
      long left = suffixes.left(second);
      boolean paired = false;
      for (long first = start; first < split; ) {
        if (suffixes.left(first) == left) {
          first = afterRun(first);
        } else {
          emit(suffixes.array().position(first++), suffixes.array().position(second), length);
          paired = true;
        }
      }
      second = paired ? second + 1 : afterRun(second);
    }
  }

  private void emit(long one, long other, int length) {
    long first = suffixes.isBefore(one, other, length) ? one : other;
    long second = first == one ? other : one;
    if (!suffixes.isMirror(first)) {
      List<Site> sites = List.of(analysis.site(first, length), analysis.site(second, length));
      analysis.emit(new Repeat(analysis.string(first, length), length, 2, sites), 0);
    }
  }
}
