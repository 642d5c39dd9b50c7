package dev.suffixd.bench;

import dev.suffixd.shard.RowRange;
import dev.suffixd.shard.Shard;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** The five moves in one of our trees and one of sdsl-lite's, in batches and one at a time. */
record TreeDuels(String corpus, NodeQuestions questions, double warmSeconds, Report report) {
  /** Takes how many questions a round of each move has. */
  void compare(String pair, SuffixdIndex ours, PeerIndex peer, ToIntFunction<Move> counts)
      throws IOException {
    for (Move move : Move.values()) {
      List<Move.Question> asked = questions.draw(move, counts.applyAsInt(move));
      warm(side(ours, move, move::answerInBatches), asked);
      warm(side(ours, move, move::answer), asked);
    }
    List<Figures> batched = new ArrayList<>();
    List<Figures> single = new ArrayList<>();
    for (Move move : Move.values()) {
      int count = counts.applyAsInt(move);
      batched.add(duel(pair, move, count, peer, side(ours, move, move::answerInBatches)));
      report.add(Measure.speed(pair + ", " + move, "µs"), corpus, batched.getLast());
      single.add(duel(pair, move, count / 4, peer, side(ours, move, move::answer)));
    }
    String mean = pair + ", geometric mean of the five";
    report.add(Measure.speed(mean, "µs").withTarget(2), corpus, Figures.geometricMean(batched));
    report.add(
        Measure.speed(mean + ", one at a time", "µs").withTarget(1),
        corpus,
        Figures.geometricMean(single));
  }

  /** A duel's own first rounds are too few batches for the compiler. */
  private void warm(Duel.Side<Move.Question> ours, List<Move.Question> asked) throws IOException {
    for (double seconds = 0; seconds < warmSeconds; ) {
      seconds += ours.answer(asked).seconds();
    }
  }

  private Figures duel(
      String pair, Move move, int count, PeerIndex peer, Duel.Side<Move.Question> ours)
      throws IOException {
    return new Duel<>(
            ours,
            asked -> peer.move(move, asked),
            question -> "%s, %s, %s of %s".formatted(corpus, pair, move, question),
            _ -> count)
        .run(Stream.generate(() -> questions.draw(move, count)).limit(Duel.ROUNDS).toList());
  }

  /** The peer finds each node from its rows just before, which fills caches. So does this side. */
  private static Duel.Side<Move.Question> side(
      SuffixdIndex ours, Move move, BiFunction<Shard, List<Move.Question>, Answers> way) {
    return asked ->
        ours.read(shard -> {
          long[] nodes =
              asked.stream()
                  .mapToLong(Move.Question::rows)
                  .filter(rows -> move != Move.LCA && RowRange.size(rows) > 1)
                  .toArray();
          if (!Arrays.equals(nodes, shard.tree().lcas(nodes))) {
            throw new Disagreement("one of suffixd's trees lacks a node that another has");
          }
          return way.apply(shard, asked);
        });
  }
}
