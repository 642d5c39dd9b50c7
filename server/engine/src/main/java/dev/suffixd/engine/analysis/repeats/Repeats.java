package dev.suffixd.engine.analysis.repeats;

import dev.suffixd.engine.analysis.Analysis;
import dev.suffixd.engine.api.analysis.Repeat;
import dev.suffixd.engine.text.Refusals;
import dev.suffixd.shard.esa.BottomUp;
import java.util.List;
import java.util.function.Predicate;

/**
 * Maximal and supermaximal repeats, and pairs (Gröpl 12), in time linear in the text plus the
 * output. Strings come in the suffix tree's post-order.
 */
public final class Repeats {
  /** At worst two rows wait as one split and two first occurrences. */
  private static final int STACK_BYTES_PER_ROW = 12;

  private final Analysis<Repeat> analysis;
  private final Suffixes suffixes;
  private final long minCount;

  /** The rows before this have been compared with their predecessors. */
  private long compared;

  /** The last of them whose left neighbour differs from its predecessor's. */
  private long lastChange;

  private Repeats(Repeat.Options options, long bytes, Analysis<Repeat> analysis) {
    this.analysis = analysis;
    this.minCount = options.minCount();
    this.suffixes =
        new Suffixes(
            analysis.array(bytes + STACK_BYTES_PER_ROW * analysis.rows(), 1),
            options.minLength(),
            analysis);
  }

  /** Gives an analysis the repeats that the options ask for. */
  public static void find(Repeat.Options options, Analysis<Repeat> analysis) {
    Refusals.checkPositive(options.minLength(), "the minimum length");
    Refusals.checkPositive(options.minCount(), "the minimum count");
    switch (options.kind()) {
      case MAXIMAL -> {
        Repeats repeats = new Repeats(options, 0, analysis);
        repeats.strings(repeats::isMaximal);
      }
      case SUPERMAXIMAL -> {
        long bytes = LeftNeighbours.bytes(analysis.alphabet(), analysis.rows());
        Repeats repeats = new Repeats(options, bytes, analysis);
        LeftNeighbours neighbours =
            new LeftNeighbours(repeats.suffixes, analysis.alphabet(), analysis.arena());
        // Nodes with only leaves below them share no row, so each row is looked at once.
        repeats.strings(node -> node.children() == count(node) && neighbours.allDiffer(node));
      }
      case PAIRS -> Pairs.find(options, analysis);
    }
  }

  private void strings(Predicate<BottomUp> wanted) {
    FirstOccurrences firsts = new FirstOccurrences(suffixes, analysis.arena());
    suffixes.traverse(node -> {
      long first = firsts.of(node);
      if (wanted.test(node) && count(node) >= minCount && !suffixes.isMirror(first)) {
        int length = node.depth();
        analysis.emit(
            new Repeat(
                analysis.string(first, length),
                length,
                count(node),
                List.of(analysis.site(first, length))),
            0);
      }
    });
  }

  private static long count(BottomUp node) {
    return node.end() - node.start();
  }

  private boolean isMaximal(BottomUp node) {
    for (; compared < node.end(); compared++) {
      if (suffixes.joinsPrevious(compared)
          && suffixes.left(compared) != suffixes.left(compared - 1)) {
        lastChange = compared;
      }
    }
    return lastChange > node.start();
  }
}
