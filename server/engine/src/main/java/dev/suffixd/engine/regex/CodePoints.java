package dev.suffixd.engine.regex;

import dev.suffixd.engine.pattern.CaseFolding;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** An immutable set of characters. */
final class CodePoints {
  static final int END = Character.MAX_CODE_POINT + 1;
  static final CodePoints ALL = range(0, END - 1);
  static final CodePoints ASCII = range(0, 0x7F);

  /** Where each range starts, and then where it has ended, in increasing order. */
  private final int[] edges;

  private final int hash;

  private CodePoints(int[] edges) {
    this.edges = edges;
    this.hash = Arrays.hashCode(edges);
  }

  static CodePoints of(int character) {
    return range(character, character);
  }

  /** Returns the characters from {@code first} to {@code last}, which is no less. */
  static CodePoints range(int first, int last) {
    return new CodePoints(new int[] {first, last + 1});
  }

  /** Tests every character. */
  static CodePoints matching(IntPredicate test) {
    IntStream.Builder edges = IntStream.builder();
    boolean inside = false;
    for (int character = 0; character <= END; character++) {
      if (inside != (character < END && test.test(character))) {
        edges.add(character);
        inside = !inside;
      }
    }
    return new CodePoints(edges.build().toArray());
  }

  static CodePoints union(Collection<CodePoints> sets) {
    LongStream.Builder ranges = LongStream.builder();
    for (CodePoints set : sets) {
      for (int range = 0; range < set.ranges(); range++) {
        ranges.add((long) set.start(range) << 32 | set.end(range));
      }
    }
    long[] sorted = ranges.build().sorted().toArray();
    int[] edges = new int[2 * sorted.length];
    int size = 0;
    for (long range : sorted) {
      if (size == 0 || edges[size - 1] < range >>> 32) {
        edges[size] = (int) (range >>> 32);
        size += 2;
      }
      edges[size - 1] = Math.max(edges[size - 1], (int) range);
    }
    return new CodePoints(Arrays.copyOf(edges, size));
  }

  CodePoints with(CodePoints others) {
    return union(List.of(this, others));
  }

  CodePoints without(int character) {
    return contains(character) ? complement().with(of(character)).complement() : this;
  }

  CodePoints complement() {
    IntStream inner = Arrays.stream(edges).filter(edge -> edge != 0 && edge != END);
    return new CodePoints(
        IntStream.concat(
                contains(0) ? IntStream.empty() : IntStream.of(0),
                IntStream.concat(inner, contains(END - 1) ? IntStream.empty() : IntStream.of(END)))
            .toArray());
  }

  /** Adds the other cases of its characters: all of them, or those within ASCII. */
  CodePoints folded(boolean unicode) {
    IntStream members =
        size() < CaseFolding.CASED_ABOUT ? stream() : CaseFolding.cased().filter(this::contains);
    return with(
        union(
            members
                .filter(character -> unicode || ASCII.contains(character))
                .flatMap(CaseFolding::cases)
                .filter(character -> unicode || ASCII.contains(character))
                .mapToObj(CodePoints::of)
                .toList()));
  }

  boolean contains(int character) {
    int found = Arrays.binarySearch(edges, character);
    return (found < 0 ? ~found : found + 1) % 2 == 1;
  }

  int ranges() {
    return edges.length / 2;
  }

  int start(int range) {
    return edges[2 * range];
  }

  int end(int range) {
    return edges[2 * range + 1];
  }

  int size() {
    int size = 0;
    for (int range = 0; range < ranges(); range++) {
      size += end(range) - start(range);
    }
    return size;
  }

  IntStream stream() {
    return IntStream.range(0, ranges()).flatMap(range -> IntStream.range(start(range), end(range)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CodePoints set && Arrays.equals(edges, set.edges);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
