package dev.suffixd.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws the rounds of a {@link Duel} from random positions of a text, the same in every run. */
final class Questions {
  static final int PATTERN_LENGTH = 20;

  /** A more frequent pattern would make up much of a round by itself. */
  private static final int MOST_OCCURRENCES = 10_000;

  private final byte[] text;
  private final int rounds;
  private final Random random = new Random(1);

  Questions(byte[] text) {
    this(text, Duel.ROUNDS);
  }

  Questions(byte[] text, int rounds) {
    this.text = text;
    this.rounds = rounds;
  }

  /** Returns rounds of so many patterns. */
  List<List<byte[]>> patterns(int count) {
    return patterns(count, _ -> true);
  }

  /** Returns rounds of so many patterns, from positions that pass a test. */
  List<List<byte[]>> patterns(int count, IntPredicate starts) {
    return rounds(() -> Stream.generate(() -> pattern(starts)).limit(count).toList());
  }

  /** Returns rounds of patterns that have, together, at least so many occurrences. */
  List<List<byte[]>> patternsWithOccurrences(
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

  /** Returns rounds of so many spans. */
  List<List<Span>> spans(int count, int length) {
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
