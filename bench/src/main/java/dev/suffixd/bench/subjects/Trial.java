package dev.suffixd.bench.subjects;

import dev.suffixd.bench.harness.Answers;
import dev.suffixd.bench.harness.TreeOperation;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * Times one of suffixd's implementations on some questions. It runs for a time budget, since
 * implementations differ by orders of magnitude. The first half of the time or of the questions is
 * a warm-up.
 *
 * @param expected the answers that another implementation gave
 * @param units the amount of work in some answers
 */
public record Trial<Q>(
    String name, List<Q> questions, Answers expected, ToLongFunction<Answers> units) {
  private static final double HALF_SECONDS = 0.15;
  private static final int BATCH = 20;

  /** Returns a trial of a tree operation, whose expected answers are those of an index. */
  public static Trial<TreeOperation.Question> of(
      TreeOperation operation, List<TreeOperation.Question> questions, SuffixdIndex index) {
    return new Trial<>(
        operation.toString(),
        questions,
        index.operation(operation, questions),
        answers -> answers.numbers().size());
  }

  /**
   * Returns the microseconds for a unit of work.
   *
   * @throws Disagreement if an answer is not the expected one
   */
  public double run(Object subject, Function<List<Q>, Answers> side) {
    int half = questions.size() / 2;
    run(subject, side, 0, half);
    return run(subject, side, half, questions.size());
  }

  private double run(Object subject, Function<List<Q>, Answers> side, int from, int to) {
    double seconds = 0;
    long work = 0;
    for (int at = from; at < to && seconds < HALF_SECONDS; at += BATCH) {
      int first = at;
      int end = Math.min(to, at + BATCH);
      Answers answers = side.apply(questions.subList(first, end));
      answers.checkAgainst(
          new Answers(0, expected.numbers().subList(first, end)),
          i -> "%s, %s, question %d".formatted(subject, name, first + i));
      seconds += answers.seconds();
      work += units.applyAsLong(answers);
    }
    return seconds * 1e6 / (double) work;
  }
}
