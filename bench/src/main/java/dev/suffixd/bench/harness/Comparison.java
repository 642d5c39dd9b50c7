package dev.suffixd.bench.harness;

import dev.suffixd.bench.report.Figures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * Puts the same questions to suffixd and a peer, round by round. The sides take turns, so that a
 * slow spell of the machine falls on both.
 *
 * @param describe names a question, for when the answers to it differ
 * @param units the amount of work in a round's answers, such as patterns or occurrences
 */
public record Comparison<Q>(
    Side<Q> ours, Side<Q> peer, Function<Q, String> describe, ToLongFunction<Answers> units) {
  /** The first rounds compile the code and map the pages. They are checked, but not timed. */
  public static final int WARM_ROUNDS = 4;

  /** How many rounds a suite should prepare. */
  public static final int ROUNDS = WARM_ROUNDS + 5;

  /** Answers questions, and times itself. */
  @FunctionalInterface
  public interface Side<Q> {
    Answers answer(List<Q> questions) throws IOException;
  }

  /**
   * Returns each side's median microseconds for a unit of work.
   *
   * @param rounds each with new questions, so that none finds its answer in the processor's cache
   * @throws Disagreement if any answer differs
   */
  public Figures run(List<List<Q>> rounds) throws IOException {
    List<Figures> times = new ArrayList<>();
    for (List<Q> questions : rounds) {
      Answers mine = ours.answer(questions);
      Answers theirs = peer.answer(questions);
      mine.checkAgainst(theirs, i -> describe.apply(questions.get(i)));
      times.add(
          new Figures(mine.seconds() * 1e6, theirs.seconds() * 1e6).per(units.applyAsLong(mine)));
    }
    return Figures.median(times.subList(WARM_ROUNDS, times.size()));
  }
}
