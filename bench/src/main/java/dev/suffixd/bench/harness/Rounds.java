package dev.suffixd.bench.harness;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Repeats a measurement three times, or fewer if it is slow. */
public final class Rounds {
  private static final int MOST = 3;

  /** No round starts after this much time. */
  private static final Duration BUDGET = Duration.ofSeconds(4);

  private static final Duration WARM_UP = Duration.ofMillis(300);

  private Rounds() {}

  /** Measures once. */
  @FunctionalInterface
  public interface Round<T> {
    T run() throws IOException;
  }

  public static <T> List<T> of(Round<T> round) throws IOException {
    List<T> results = new ArrayList<>();
    long start = System.nanoTime();
    do {
      results.add(round.run());
    } while (results.size() < MOST && System.nanoTime() - start < BUDGET.toNanos());
    return results;
  }

  /** Repeats work for a moment, so that a server has compiled its code and mapped its pages. */
  public static void warmUp(Round<?> round) throws IOException {
    long start = System.nanoTime();
    do {
      round.run();
    } while (System.nanoTime() - start < WARM_UP.toNanos());
  }
}
