package dev.suffixd.bench.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.bench.report.Figures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  @Test
  void givesEachSidesMedianPerUnitAfterTheWarmRounds() throws IOException {
    // A question is the seconds that each side claims for it.
    List<List<Figures>> rounds =
        new ArrayList<>(Collections.nCopies(Comparison.WARM_ROUNDS, List.of(new Figures(99, 99))));
    rounds.add(List.of(new Figures(2, 80)));
    rounds.add(List.of(new Figures(50, 10)));
    rounds.add(List.of(new Figures(4, 6)));
    List<long[]> twoUnits = List.of(new long[] {7, 8});
    Comparison<Figures> comparison =
        new Comparison<>(
            questions -> new Answers(questions.getFirst().ours(), twoUnits),
            questions -> new Answers(questions.getFirst().peer(), twoUnits),
            Figures::toString,
            Answers::total);
    assertThat(comparison.run(rounds)).isEqualTo(new Figures(2e6, 5e6));
  }

  @Test
  void countsWithTheSameSumDisagree() {
    assertDisagree(
        new long[][] {{1}, {2}, {3}},
        new long[][] {{1}, {3}, {2}},
        "y: at place 0 of the answer, suffixd has 2 and the peer 3");
  }

  @Test
  void positionGivenToTheWrongPatternDisagrees() {
    assertDisagree(
        new long[][] {{4}, {9, 12}, {}},
        new long[][] {{4, 9}, {12}, {}},
        "x: at place 1 of the answer, suffixd has nothing and the peer 9");
  }

  @Test
  void missingAnswerDisagrees() {
    assertDisagree(
        new long[][] {{1}, {2}},
        new long[][] {{1}, {2}, {3}},
        "suffixd gave 2 answers and the peer 3");
  }

  @Test
  void sortingForgetsOrderButKeepsRepeats() {
    Answers answers = new Answers(1, List.of(new long[] {9, 4, 9}, new long[] {2, 1}));
    assertThat(answers.sorted().numbers()).containsExactly(new long[] {4, 9, 9}, new long[] {1, 2});
  }

  private static void assertDisagree(long[][] ours, long[][] peer, String message) {
    Comparison<String> comparison =
        new Comparison<>(
            _ -> new Answers(1, List.of(ours)),
            _ -> new Answers(1, List.of(peer)),
            question -> question,
            Answers::total);
    assertThatThrownBy(
            () -> comparison.run(Collections.nCopies(Comparison.ROUNDS, List.of("x", "y", "z"))))
        .isInstanceOf(Disagreement.class)
        .hasMessage(message);
  }
}
