package dev.suffixd.bench.harness;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * One side's answers to a list of questions.
 *
 * @param seconds the time for all of them
 * @param numbers for each question, its count, its positions or its symbols
 */
public record Answers(double seconds, List<long[]> numbers) {
  /** Returns a copy with each answer sorted, for answers whose order means nothing. */
  public Answers sorted() {
    return new Answers(
        seconds, numbers.stream().map(answer -> Arrays.stream(answer).sorted().toArray()).toList());
  }

  /** Returns the numbers in all answers. */
  public long total() {
    return numbers.stream().mapToLong(answer -> answer.length).sum();
  }

  /**
   * Compares these answers, which are suffixd's, with a peer's.
   *
   * @param question describes the question at a place in the list
   * @throws Disagreement at the first that differs
   */
  public void checkAgainst(Answers peer, IntFunction<String> question) {
    if (numbers.size() != peer.numbers.size()) {
      throw new Disagreement(
          "suffixd gave %d answers and the peer %d".formatted(numbers.size(), peer.numbers.size()));
    }
    for (int i = 0; i < numbers.size(); i++) {
      long[] ours = numbers.get(i);
      long[] theirs = peer.numbers.get(i);
      int at = Arrays.mismatch(ours, theirs);
      if (at >= 0) {
        throw new Disagreement(
            "%s: at place %d of the answer, suffixd has %s and the peer %s"
                .formatted(question.apply(i), at, numberAt(ours, at), numberAt(theirs, at)));
      }
    }
  }

  private static String numberAt(long[] answer, int place) {
    return place < answer.length ? Long.toString(answer[place]) : "nothing";
  }
}
