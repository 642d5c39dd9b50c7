package dev.suffixd.shard.codec.sparse;

import dev.suffixd.shard.BatchedMonitor;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Probe} that compares parts of the text with the text itself, in a time that does not
 * grow with their length. Copies of one long document would otherwise make finding the suffix links
 * quadratic.
 *
 * <p>Past its first 2,048 symbols a comparison uses Karp and Rabin's fingerprints modulo 2^61 − 1.
 * The base is random, so whatever the text, unequal strings of m symbols compare as equal with a
 * probability below m / 2^61. Space: n / 4 bytes, taken at the first such comparison.
 */
final class Fingerprints implements Probe {
  private static final int DIRECT = 2048;
  private static final int STRIDE = 32;
  private static final long PRIME = (1L << 61) - 1;

  private final PackedText text;
  private final Arena arena;
  private final BatchedMonitor progress;
  private final long base = ThreadLocalRandom.current().nextLong(PRIME);

  /** The fingerprint of every prefix of whole strides. */
  private @Nullable MemorySegment prefixes;

  Fingerprints(PackedText text, Arena arena, BatchedMonitor progress) {
    this.text = text;
    this.arena = arena;
    this.progress = progress;
  }

  @Override
  public int code(int index) {
    return text.code(index);
  }

  @Override
  public boolean occursAt(int index, int count, int position) {
    if (count > text.length() - position || !text.equal(index, position, Math.min(count, DIRECT))) {
      return false;
    }
    return count <= DIRECT
        || minus(prefix(index + count), prefix(position + count))
            == times(minus(prefix(index), prefix(position)), power(count));
  }

  private long prefix(int length) {
    if (prefixes == null) {
      int strides = text.length() / STRIDE;
      prefixes = arena.allocate(ValueLayout.JAVA_LONG, strides + 1L);
      long print = 0;
      for (int stride = 1; stride <= strides; stride++) {
        print = extend(print, (stride - 1) * STRIDE, stride * STRIDE);
        prefixes.setAtIndex(ValueLayout.JAVA_LONG, stride, print);
        progress.add(1);
      }
    }
    long whole = prefixes.getAtIndex(ValueLayout.JAVA_LONG, length / STRIDE);
    return extend(whole, length - length % STRIDE, length);
  }

  private long extend(long print, int from, int to) {
    for (int position = from; position < to; position++) {
      print = reduce(times(print, base) + text.code(position));
    }
    return print;
  }

  private long power(int exponent) {
    long power = 1;
    for (int bit = Integer.highestOneBit(exponent); bit != 0; bit >>>= 1) {
      power = times(times(power, power), (exponent & bit) == 0 ? 1 : base);
    }
    return power;
  }

  private static long times(long a, long b) {
    long low = a * b;
    return reduce((low & PRIME) + (Math.multiplyHigh(a, b) << 3 | low >>> 61));
  }

  private static long minus(long a, long b) {
    return reduce(a + PRIME - b);
  }

  private static long reduce(long value) {
    return value >= PRIME ? value - PRIME : value;
  }
}
