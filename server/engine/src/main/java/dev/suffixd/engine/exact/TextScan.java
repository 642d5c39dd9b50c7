package dev.suffixd.engine.exact;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.Ranges;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds a few short needles in a shard's stored text. It works on strings of Latin-1, whose {@code
 * indexOf} the JVM compiles to vector instructions.
 */
final class TextScan {
  /** Each needle takes a pass of its own. */
  private static final int MAX_NEEDLES = 32;

  /** In the worst case, {@code indexOf} compares a whole needle at every position. */
  private static final int MAX_LENGTH = 64;

  /** Decoding the text takes as long as this many passes. */
  private static final int DECODING_PASSES = 4;

  private final StepContext context;
  private final String[] needles;
  private final int longest;

  private TextScan(StepContext context, Patterns patterns) {
    this.context = context;
    this.needles = new String[patterns.size()];
    Arrays.setAll(
        needles,
        i -> new String(patterns.symbols(), patterns.starts()[i], patterns.length(i), ISO_8859_1));
    this.longest = Arrays.stream(needles).mapToInt(String::length).max().orElse(1);
  }

  /** Returns a scan, if the shard reads its text faster than its rows and the needles allow one. */
  static Optional<TextScan> of(StepContext context, Needles needles) {
    Patterns patterns = needles.patterns();
    boolean suits =
        context.text().extractSpeed() > 1
            && needles.fixed().isEmpty()
            && patterns.width() == 1
            && patterns.size() <= MAX_NEEDLES
            && IntStream.range(0, patterns.size()).allMatch(i -> patterns.length(i) <= MAX_LENGTH);
    return suits ? Optional.of(new TextScan(context, patterns)) : Optional.empty();
  }

  /** Returns how many times faster this is than a scan of the rows. */
  int speed() {
    int passes = DECODING_PASSES + needles.length;
    return Math.max(1, context.text().extractSpeed() * DECODING_PASSES / passes);
  }

  /** Does what {@link Matched#scan} does. */
  Hits scan(Ranges window, long key, int most) {
    Ranges padded = context.documents().padded(window, 0, longest - 1);
    String text = new String(context.text().extract(padded), ISO_8859_1);
    Hits hits = new Hits(most);
    for (int range = 0, offset = 0; range < window.size(); range++) {
      int start = window.start(range);
      int end = offset + padded.end(range) - start;
      if (!addHits(
          hits, key, text, offset, offset + window.end(range) - start, end, start - offset)) {
        break;
      }
      hits.next = Hits.key(window.end(range), 0);
      offset = end;
    }
    return hits;
  }

  /**
   * Adds the occurrences that start in {@code [from, limit)} of the text and end by {@code end},
   * and tells whether all of them fit.
   *
   * @param base turns an offset in the text into a position
   */
  private boolean addHits(
      Hits hits, long key, String text, int from, int limit, int end, int base) {
    int[] next = new int[needles.length];
    for (int needle = 0; needle < next.length; needle++) {
      next[needle] = find(text, needle, from, end);
    }
    while (true) {
      int first = 0;
      for (int needle = 1; needle < next.length; needle++) {
        first = next[needle] < next[first] ? needle : first;
      }
      int at = next[first];
      if (at >= limit) {
        return true;
      }
      long found = Hits.key(base + at, first);
      if (found >= key && !hits.add(found, first, base + at)) {
        return false;
      }
      next[first] = find(text, first, at + 1, end);
    }
  }

  private int find(String text, int needle, int from, int end) {
    int at = text.indexOf(needles[needle], from, end);
    return at < 0 ? Integer.MAX_VALUE : at;
  }
}
