package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Answers;
import dev.suffixd.bench.harness.Comparison;
import dev.suffixd.bench.harness.Disagreement;
import dev.suffixd.bench.harness.TreeOperation;
import dev.suffixd.bench.peers.PeerIndex;
import dev.suffixd.bench.report.Figures;
import dev.suffixd.bench.report.Measure;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.NodeQuestions;
import dev.suffixd.bench.subjects.SuffixdIndex;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.read.Shard;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * Compares the five operations in one of our trees and one of sdsl-lite's, in batches and one at a
 * time.
 */
record TreeComparisons(String corpus, NodeQuestions questions, double warmSeconds, Report report) {
  /** Takes the number of questions in a round of each operation. */
  void compare(String pair, SuffixdIndex ours, PeerIndex peer, ToIntFunction<TreeOperation> counts)
      throws IOException {
    for (TreeOperation operation : TreeOperation.values()) {
      List<TreeOperation.Question> asked = questions.draw(operation, counts.applyAsInt(operation));
      warm(side(ours, operation, operation::answerInBatches), asked);
      warm(side(ours, operation, operation::answer), asked);
    }
    List<Figures> batched = new ArrayList<>();
    List<Figures> single = new ArrayList<>();
    for (TreeOperation operation : TreeOperation.values()) {
      int count = counts.applyAsInt(operation);
      batched.add(
          comparison(
              pair, operation, count, peer, side(ours, operation, operation::answerInBatches)));
      report.add(Measure.speed(pair + ", " + operation, "µs"), corpus, batched.getLast());
      single.add(
          comparison(pair, operation, count / 4, peer, side(ours, operation, operation::answer)));
    }
    String mean = pair + ", geometric mean of the five";
    report.add(Measure.speed(mean, "µs").withTarget(2), corpus, Figures.geometricMean(batched));
    report.add(
        Measure.speed(mean + ", one at a time", "µs").withTarget(1),
        corpus,
        Figures.geometricMean(single));
  }

  /** A comparison's own warm-up rounds have too few batches for the JIT compiler. */
  private void warm(
      Comparison.Side<TreeOperation.Question> ours, List<TreeOperation.Question> asked)
      throws IOException {
    for (double seconds = 0; seconds < warmSeconds; ) {
      seconds += ours.answer(asked).seconds();
    }
  }

  private Figures comparison(
      String pair,
      TreeOperation operation,
      int count,
      PeerIndex peer,
      Comparison.Side<TreeOperation.Question> ours)
      throws IOException {
    return new Comparison<>(
            ours,
            asked -> peer.operation(operation, asked),
            question -> "%s, %s, %s of %s".formatted(corpus, pair, operation, question),
            _ -> count)
        .run(
            Stream.generate(() -> questions.draw(operation, count))
                .limit(Comparison.ROUNDS)
                .toList());
  }

  /**
   * The peer looks up each node from its rows just before the operation, which warms the caches.
   * This side does the same.
   */
  private static Comparison.Side<TreeOperation.Question> side(
      SuffixdIndex ours,
      TreeOperation operation,
      BiFunction<Shard, List<TreeOperation.Question>, Answers> way) {
    return asked ->
        ours.read(shard -> {
          long[] nodes =
              asked.stream()
                  .mapToLong(TreeOperation.Question::rows)
                  .filter(rows -> operation != TreeOperation.LCA && RowRange.size(rows) > 1)
                  .toArray();
          if (!Arrays.equals(nodes, shard.tree().lcas(nodes))) {
            throw new Disagreement("one of suffixd's trees lacks a node that another has");
          }
          return way.apply(shard, asked);
        });
  }
}
