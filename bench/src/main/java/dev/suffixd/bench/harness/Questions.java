package dev.suffixd.bench.harness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Draws the rounds of a {@link Comparison} from random positions of a text, the same in every run.
 */
public final class Questions {
  public static final int PATTERN_LENGTH = 20;

  /** A more frequent pattern would make up much of a round by itself. */
  private static final int MOST_OCCURRENCES = 10_000;

  private final byte[] text;
  private final int rounds;
  private final Random random = new Random(1);

  public Questions(byte[] text) {
    this(text, Comparison.ROUNDS);
  }

  public Questions(byte[] text, int rounds) {
    this.text = text;
    this.rounds = rounds;
  }

  /** Returns rounds of {@code count} patterns. */
  public List<List<byte[]>> patterns(int count) {
    return patterns(count, _ -> true);
  }

  /** Returns rounds of {@code count} patterns, from positions that pass a test. */
  public List<List<byte[]>> patterns(int count, IntPredicate starts) {
    return rounds(() -> Stream.generate(() -> pattern(starts)).limit(count).toList());
  }

  /** Returns rounds of patterns that together have at least the given number of occurrences. */
  public List<List<byte[]>> patternsWithOccurrences(
      int occurrences, IntPredicate starts, ToLongFunction<byte[]> counter) {
    return rounds(() -> {
      List<byte[]> patterns = new ArrayList<>();
      long found = 0;
      while (found < occurrences) {
        byte[] pattern = pattern(starts);
        long count = counter.applyAsLong(pattern);
        if (count <= MOST_OCCURRENCES) {
          patterns.add(pattern);
          // An index that wrongly finds nothing must still get to the check of its answers.
          found += Math.max(1, count);
        }
      }
      return patterns;
    });
  }

  /** Returns rounds of {@code count} spans. */
  public List<List<Span>> spans(int count, int length) {
    return rounds(() -> Stream.generate(() -> span(length)).limit(count).toList());
  }

  private <Q> List<List<Q>> rounds(Supplier<List<Q>> round) {
    return Stream.generate(round).limit(rounds).toList();
  }

  private byte[] pattern(IntPredicate starts) {
    int start =
        IntStream.generate(() -> span(PATTERN_LENGTH).start())
            .filter(starts)
            .findFirst()
            .orElseThrow();
    return Arrays.copyOfRange(text, start, start + PATTERN_LENGTH);
  }

  private Span span(int length) {
    return new Span(random.nextInt(text.length - length + 1), length);
  }
}
