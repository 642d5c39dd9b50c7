package dev.suffixd.engine.regex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Maps each character to the first one of the same length in UTF-8 that an expression cannot tell
 * from it. ASCII maps to itself. The library's automaton has a column for each range of its
 * classes, and {@code \w} alone has 800 ranges. So it gets only these characters, in the expression
 * and in the text, which keeps its states forty times smaller.
 */
final class Representatives {
  private static final int FIRST = 0x80;

  /** Where lengths change, and around the surrogates, which no text has. */
  private static final int[] BANDS = {FIRST, 0x800, 0xD800, 0xE000, 0x10000};

  /** Where each interval starts in which no set changes, and its representative. */
  private final int[] starts;

  private final int[] mapped;

  /** The representatives, in order. */
  private final int[] all;

  Representatives(Collection<CodePoints> sets) {
    IntStream.Builder edges = IntStream.builder();
    Arrays.stream(BANDS).forEach(edges);
    for (CodePoints set : sets) {
      for (int range = 0; range < set.ranges(); range++) {
        edges.add(set.start(range)).add(set.end(range));
      }
    }
    this.starts =
        edges
            .build()
            .filter(edge -> edge >= FIRST && edge < CodePoints.END)
            .sorted()
            .distinct()
            .toArray();
    int[] kinds = Arrays.stream(starts).map(start -> intervalOf(BANDS, start)).toArray();
    int unused = BANDS.length;
    for (CodePoints set : sets) {
      // A set splits the kinds as its complement does, and one of the two is often small.
      unused = split(kinds, set.contains(CodePoints.END - 1) ? set.complement() : set, unused);
    }
    Map<Integer, Integer> firsts = new HashMap<>();
    this.mapped = new int[starts.length];
    for (int i = 0; i < starts.length; i++) {
      mapped[i] = Objects.requireNonNullElse(firsts.putIfAbsent(kinds[i], starts[i]), starts[i]);
    }
    this.all =
        firsts.values().stream()
            .mapToInt(Integer::intValue)
            .filter(first -> !isSurrogate(first))
            .sorted()
            .toArray();
  }

  /** Gives the intervals in a set new kinds, and returns the next unused kind. */
  private int split(int[] kinds, CodePoints set, int unused) {
    Map<Integer, Integer> renamed = new HashMap<>();
    for (int range = 0; range < set.ranges(); range++) {
      for (int i = intervalOf(starts, Math.max(FIRST, set.start(range)));
          i < starts.length && starts[i] < set.end(range);
          i++) {
        int next = unused + renamed.size();
        kinds[i] = renamed.computeIfAbsent(kinds[i], _ -> next);
      }
    }
    return unused + renamed.size();
  }

  private static int intervalOf(int[] starts, int character) {
    int found = Arrays.binarySearch(starts, character);
    return found < 0 ? ~found - 1 : found;
  }

  private static boolean isSurrogate(int character) {
    return character >= Character.MIN_SURROGATE && character <= Character.MAX_SURROGATE;
  }

  /** Returns a character's representative. */
  int of(int character) {
    return character < FIRST ? character : mapped[intervalOf(starts, character)];
  }

  /** Returns a character that represents none. */
  int unused() {
    return IntStream.range(FIRST, CodePoints.END)
        .filter(character -> of(character) != character && !isSurrogate(character))
        .findFirst()
        .orElseThrow();
  }

  /** Returns a set of few ranges that has the same representatives as one of the expression's. */
  CodePoints reduce(CodePoints set) {
    List<CodePoints> parts = new ArrayList<>();
    int runStart = 0;
    int runEnd = 0;
    for (int range = 0; range < set.ranges(); range++) {
      if (set.start(range) < FIRST) {
        parts.add(CodePoints.range(set.start(range), Math.min(FIRST, set.end(range)) - 1));
      }
      int from = intervalOf(all, set.start(range) - 1) + 1;
      int to = intervalOf(all, set.end(range) - 1) + 1;
      if (from < to) {
        if (from == runEnd && runStart < runEnd) {
          parts.remove(CodePoints.range(all[runStart], all[runEnd - 1]));
        } else {
          runStart = from;
        }
        runEnd = to;
        parts.add(CodePoints.range(all[runStart], all[runEnd - 1]));
      }
    }
    return CodePoints.union(parts);
  }
}
