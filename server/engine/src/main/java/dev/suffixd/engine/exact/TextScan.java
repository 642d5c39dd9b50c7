package dev.suffixd.engine.exact;

import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.Ability;
import dev.suffixd.shard.index.Costs;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.Ranges;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds a few short needles in a shard's text, eight positions at a time. A pass compares three
 * bytes of a needle but for their case bit, so needles that differ only in case share a pass. The
 * positions that it leaves are compared in full. Safe to share between threads.
 */
public final class TextScan {
  /** The most needles. */
  public static final int MAX_NEEDLES = 32;

  /** In the worst case, a whole needle is compared at every position. */
  private static final int MAX_LENGTH = 256;

  private static final double PASS_NANOS = 0.15;

  /** All passes take so many positions before their hits are merged. */
  private static final int CHUNK = 1 << 12;

  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long CASE_BITS = 0x20 * EACH_BYTE;

  /** A needle's length, and its first, middle and last byte in each byte of a word. */
  private record Probe(int length, long first, long middle, long last) {}

  private record Pass(Probe probe, int[] needles) {}

  private final Patterns patterns;
  private final List<Pass> passes = new ArrayList<>();
  private final int longest;

  private TextScan(Patterns patterns) {
    this.patterns = patterns;
    this.longest = IntStream.range(0, patterns.size()).map(patterns::length).max().orElse(1);
    IntStream.range(0, patterns.size())
        .boxed()
        .collect(Collectors.groupingBy(this::probe))
        .forEach((probe, needles) ->
            passes.add(new Pass(probe, needles.stream().mapToInt(Integer::intValue).toArray())));
  }

  private Probe probe(int needle) {
    byte[] symbols = patterns.symbols();
    int start = patterns.starts()[needle];
    int length = patterns.length(needle);
    return new Probe(
        length,
        spread(symbols[start]),
        spread(symbols[start + length / 2]),
        spread(symbols[start + length - 1]));
  }

  private static long spread(byte symbol) {
    return (symbol & 255) * EACH_BYTE | CASE_BITS;
  }

  /** Returns a scan, if the shard and the needles allow one. */
  static Optional<TextScan> of(StepContext context, Needles needles) {
    Patterns patterns = needles.patterns();
    boolean suits =
        context.live().shard().has(Ability.ALL_POSITIONS)
            && needles.fixed().isEmpty()
            && patterns.width() == 1
            && patterns.size() <= MAX_NEEDLES
            && IntStream.range(0, patterns.size()).allMatch(i -> patterns.length(i) <= MAX_LENGTH);
    return suits ? Optional.of(new TextScan(patterns)) : Optional.empty();
  }

  /** Returns the nanoseconds for each symbol of the text, with so many passes. */
  public static double nanos(Costs costs, int passes) {
    return costs.symbol() + passes * PASS_NANOS;
  }

  /** Returns the nanoseconds for each symbol of the text. */
  double nanos(Costs costs) {
    return nanos(costs, passes.size());
  }

  /** Does what {@link Matched#scan} does. */
  Hits scan(StepContext context, Ranges window, long key, int most) {
    Ranges padded = context.documents().padded(window, 0, longest - 1);
    Chunks chunks = new Chunks(context.read(padded));
    Hits hits = new Hits(most);
    for (int range = 0, offset = 0; range < window.size(); range++) {
      int base = window.start(range) - offset;
      int limit = window.end(range) - base;
      int end = padded.end(range) - base;
      for (int from = offset; from < limit; from += CHUNK) {
        chunks.find(from, Math.min(limit, from + CHUNK), end);
        if (!chunks.addTo(hits, base, key)) {
          return hits;
        }
      }
      hits.next = Hits.key(window.end(range), 0);
      offset = end;
    }
    return hits;
  }

  /** Finds the hits in one chunk of a text after another. */
  private final class Chunks {
    private final byte[] text;

    /** Keys of an offset in the text and a needle. */
    private long[] found = new long[64];

    private int size;

    Chunks(byte[] text) {
      this.text = text;
    }

    /** Finds the occurrences that start in {@code [from, limit)} and end by {@code end}. */
    void find(int from, int limit, int end) {
      size = 0;
      for (Pass pass : passes) {
        run(pass, from, Math.min(limit, end - pass.probe().length() + 1));
      }
      if (passes.size() > 1) {
        Arrays.sort(found, 0, size);
      }
    }

    private void run(Pass pass, int from, int limit) {
      byte[] text = this.text;
      Probe probe = pass.probe();
      int middle = probe.length() / 2;
      int last = probe.length() - 1;
      int at = from;
      for (; at < limit - Long.BYTES; at += Long.BYTES) {
        long differing =
            (((long) WORD.get(text, at) | CASE_BITS) ^ probe.first())
                | (((long) WORD.get(text, at + middle) | CASE_BITS) ^ probe.middle())
                | (((long) WORD.get(text, at + last) | CASE_BITS) ^ probe.last());
        // Marks each byte that is zero, and perhaps some after such a byte.
        long equal = (differing - EACH_BYTE) & ~differing & EACH_BYTE << 7;
        if (equal != 0) {
          compareMarked(pass, at, equal);
        }
      }
      for (; at < limit; at++) {
        compare(pass, at);
      }
    }

    private void compareMarked(Pass pass, int at, long marks) {
      for (; marks != 0; marks &= marks - 1) {
        compare(pass, at + (Long.numberOfTrailingZeros(marks) >>> 3));
      }
    }

    private void compare(Pass pass, int at) {
      int length = pass.probe().length();
      for (int needle : pass.needles()) {
        int start = patterns.starts()[needle];
        if (Arrays.equals(text, at, at + length, patterns.symbols(), start, start + length)) {
          found = size < found.length ? found : Arrays.copyOf(found, 2 * size);
          found[size++] = Hits.key(at, needle);
        }
      }
    }

    /**
     * Adds the chunk's hits from a key on, and tells whether all of them fit.
     *
     * @param base turns an offset in the text into a position
     */
    boolean addTo(Hits hits, int base, long from) {
      for (int i = 0; i < size; i++) {
        long key = found[i] + Hits.key(base, 0);
        if (key >= from && !hits.add(key, Hits.second(key), Hits.first(key))) {
          return false;
        }
      }
      return true;
    }
  }
}
