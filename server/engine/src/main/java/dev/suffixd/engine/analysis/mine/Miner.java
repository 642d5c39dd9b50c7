package dev.suffixd.engine.analysis.mine;

import dev.suffixd.engine.analysis.Analysis;
import dev.suffixd.engine.analysis.Groups;
import dev.suffixd.engine.api.analysis.Mined;
import dev.suffixd.engine.array.View;
import dev.suffixd.shard.esa.EnhancedSuffixArray;
import org.jspecify.annotations.Nullable;

/**
 * Finds strings by how many documents of each group hold them (Fischer 6.3), in one bottom-up pass.
 * The strings that end on the edge above a node or a leaf have the same occurrences, and make one
 * result (6.3.4). Results come in post-order.
 *
 * <p>It has its own traversal, since it visits leaves, passes over the rows of documents with no
 * group, and has to keep its stack small.
 */
public final class Miner {
  private static final int REPORT = 1 << 18;

  /** The stack's size for a text of one repeated symbol, which has the deepest tree. */
  private static final int STACK_BYTES_PER_ROW = 3;

  /** Stands for no occurrence: further from every position than a string is long. */
  private static final long NOWHERE = 1L << 47;

  // The numbers in an open node's frame: its first row, its depth, its least position on the
  // forward strand, and the least end on the forward strand of an occurrence on the reverse one.
  private static final int START = 0;
  private static final int DEPTH = 1;
  private static final int FIRST = 2;
  private static final int FIRST_END = 3;

  private final Mined.Options options;
  private final Analysis<Mined> analysis;
  private final Groups groups;
  private final Conditions conditions;
  private final View view;
  private final EnhancedSuffixArray array;
  private final Frequencies frequencies;
  private final Tallies tallies;

  /** For each group, whether a string passes that only one of its documents holds. */
  private final boolean[] leafPasses;

  private final @Nullable BaseRuns runs;

  /** The deepest open node, and those above it. */
  private final long[] open = {0, 0, NOWHERE, NOWHERE};

  private final DeltaStack above;
  private long groupsVisited;

  private Miner(Mined.Options options, Analysis<Mined> analysis) {
    this.options = options;
    this.analysis = analysis;
    this.groups = analysis.groups(options.by());
    this.conditions = new Conditions(options, groups);
    this.view = analysis.view();
    this.frequencies = new Frequencies(groups.count());
    this.leafPasses = new boolean[groups.count()];
    boolean needsRuns = false;
    for (int group = 0; group < groups.count(); group++) {
      frequencies.setOne(group);
      leafPasses[group] = conditions.holdFor(frequencies);
      needsRuns |= leafPasses[group] && view != View.PLAIN;
    }
    long bytes =
        Tallies.bytes(groups, groups.documents())
            + STACK_BYTES_PER_ROW * analysis.rows()
            + (needsRuns ? BaseRuns.bytes(analysis.rows()) : 0);
    this.array = analysis.array(bytes, needsRuns ? 2 : 1).array();
    this.runs = needsRuns ? new BaseRuns(array, view, analysis.arena(), analysis) : null;
    this.tallies = new Tallies(groups, groups.documents(), analysis.arena());
    this.above = new DeltaStack(view.isReverse(1) ? FIRST_END + 1 : FIRST + 1, analysis.arena());
  }

  /** Gives the strings that meet every condition. */
  public static void find(Mined.Options options, Analysis<Mined> analysis) {
    Conditions.check(options);
    new Miner(options, analysis).traverse();
  }

  private void traverse() {
    long latest = -1;
    long latestDocument = 0;
    int shared = 0;
    for (long row = array.documents(); row < array.rows(); row++) {
      if (row % REPORT == 0) {
        analysis.worked(REPORT);
      }
      shared = Math.min(shared, array.lcp(row));
      long document = array.document(array.position(row));
      int group = groups.ofDocument(document);
      if (group == Groups.NONE) {
        continue;
      }
      if (shared < options.minLength()) {
        // Nodes this shallow give nothing, so they count as the root.
        shared = 0;
        tallies.forgetBefore(row);
      }
      if (latest >= 0) {
        leave(latest, latestDocument, shared);
      }
      tallies.add(row, document / view.copies(), group);
      latest = row;
      latestDocument = document;
      shared = Integer.MAX_VALUE;
    }
    if (latest >= 0) {
      leave(latest, latestDocument, 0);
    }
  }

  /** Finishes a leaf and the nodes that end with it, given what it shares with the next leaf. */
  private void leave(long row, long document, int shared) {
    long position = array.position(row);
    boolean reverse = view.isReverse(document);
    long start = row;
    long first = reverse ? NOWHERE : position;
    long firstEnd = reverse ? mirror(position, document) : NOWHERE;
    int group = groups.ofDocument(document);
    if (leafPasses[group]) {
      long depth =
          runs == null ? array.start(document + 1) - 1 - position : runs.lengthFrom(position);
      frequencies.setOne(group);
      give(Math.max(shared, open[DEPTH]), depth, first, firstEnd);
    }
    while (shared < open[DEPTH]) {
      long depth = open[DEPTH];
      start = open[START];
      first = Math.min(first, open[FIRST]);
      firstEnd = Math.min(firstEnd, open[FIRST_END]);
      above.pop(open);
      count(start);
      if (conditions.holdFor(frequencies)) {
        give(Math.max(shared, open[DEPTH]), depth, first, firstEnd);
      }
    }
    if (shared > open[DEPTH]) {
      above.push(open);
      open[START] = start;
      open[DEPTH] = shared;
      open[FIRST] = first;
      open[FIRST_END] = firstEnd;
    } else {
      open[FIRST] = Math.min(first, open[FIRST]);
      open[FIRST_END] = Math.min(firstEnd, open[FIRST_END]);
    }
  }

  /** Also lets the monitor cancel, since one row can end any number of nodes. */
  private void count(long start) {
    tallies.close(start, frequencies);
    groupsVisited += frequencies.size();
    if (groupsVisited >= REPORT) {
      groupsVisited = 0;
      analysis.worked(0);
    }
  }

  /**
   * Returns where a string that starts on a reverse strand ends on the forward one. With only
   * reverse strands in the array each stands in for its forward one, and this is its own inverse.
   */
  private long mirror(long position, long document) {
    long forward = document - (view.copies() - 1);
    return array.start(forward) + (array.start(document + 1) - 1 - position);
  }

  /** Gives the strings of an edge; on both strands, those that come before their mirror image. */
  private void give(long parentDepth, long depth, long first, long firstEnd) {
    long shortest = Math.max(options.minLength(), parentDepth + 1);
    long longest = view == View.BOTH ? Math.min(depth, firstEnd - first) : depth;
    if (shortest > longest || (view == View.BOTH && first == NOWHERE)) {
      return;
    }
    long position = view == View.REVERSE ? mirror(firstEnd, array.document(firstEnd)) : first;
    for (long next = options.expand() ? shortest : longest; next <= longest; next++) {
      int length = (int) next;
      analysis.emit(
          new Mined(
              analysis.string(position, length),
              length,
              options.expand() ? length : (int) shortest,
              analysis.site(position, length),
              frequencies.toArray()),
          (long) Long.BYTES * groups.count());
    }
  }
}
