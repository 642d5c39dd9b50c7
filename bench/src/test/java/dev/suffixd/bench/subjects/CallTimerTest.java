package dev.suffixd.bench.subjects;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.bench.harness.Answers;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class CallTimerTest {
  private static final List<Integer> CALLS = IntStream.range(0, 100).boxed().toList();

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void theFreeThreadMakesAllOtherCallsAndTheAnswersKeepTheirOrder() {
    var made = new ConcurrentLinkedQueue<Integer>();
    var ended = new Semaphore(0);
    Answers answers =
        CallTimer.time(
            2,
            CALLS,
            call -> {
              if (call == 0) {
                ended.acquireUninterruptibly(CALLS.size() - 1);
              }
              made.add(call);
              ended.release();
              return call;
            },
            (_, result) -> Stream.of(new long[] {result}));

    assertThat(made).containsExactlyInAnyOrderElementsOf(CALLS).endsWith(0);
    assertThat(answers.numbers()).map(numbers -> (int) numbers[0]).isEqualTo(CALLS);
  }
}
