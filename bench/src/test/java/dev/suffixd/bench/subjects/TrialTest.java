package dev.suffixd.bench.subjects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.bench.harness.Answers;
import dev.suffixd.bench.harness.Disagreement;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrialTest {
  private static final List<Integer> QUESTIONS = IntStream.range(0, 100).boxed().toList();
  private static final Trial<Integer> TRIAL =
      new Trial<>("echo", QUESTIONS, answers(QUESTIONS, 0, -1), Answers::total);

  @Test
  void theWarmUpIsNotTimed() {
    double micros = TRIAL.run("it", asked -> answers(asked, asked.getFirst() < 50 ? 1 : 2e-6, -1));
    assertThat(micros).isBetween(1.999, 2.001);
  }

  @Test
  void aWrongAnswerFailsAndIsNamed() {
    assertThatThrownBy(() -> TRIAL.run("it", asked -> answers(asked, 0, 77)))
        .isInstanceOf(Disagreement.class)
        .hasMessageContaining("it, echo, question 77");
  }

  private static Answers answers(List<Integer> asked, double secondsEach, int wrong) {
    return new Answers(
        secondsEach * asked.size(),
        asked.stream().map(number -> new long[] {number == wrong ? -1 : number}).toList());
  }
}
