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
 * Finds a few short needles in a shard's text, many positions at a time. A pass compares three
 * bytes of a needle but for their case bit, so needles that differ only in case share a pass. The
 * positions that it leaves are compared in full. Safe to share between threads.
 */
public final class TextScan {
  /** The most needles. */
  public static final int MAX_NEEDLES = 32;

  /** In the worst case, a whole needle is compared at every position. */
  private static final int MAX_LENGTH = 256;

  private static final double PASS_NANOS = 0.2;

  /** All passes take so many positions before their hits are merged. */
  private static final int CHUNK = 1 << 12;

  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int CASE_BIT = 0x20;

  /** Multiplying by this moves the top bit of each byte into the top byte. */
  private static final long GATHER_TOP_BITS = 0x0002040810204081L;

  /** A needle's length, and its first, middle and last byte with the case bit set. */
  private record Probe(int length, int first, int middle, int last) {}

  private record Pass(Probe probe, int[] needles) {}

  private final Patterns patterns;
  private final List<Pass> passes = new ArrayList<>();
  private final int longest;

  /** Each needle's first eight bytes. */
  private final long[] heads;

  private TextScan(Patterns patterns) {
    this.patterns = patterns;
    byte[] padded = Arrays.copyOf(patterns.symbols(), patterns.symbols().length + Long.BYTES);
    this.heads =
        IntStream.range(0, patterns.size())
            .mapToLong(i -> (long) WORD.get(padded, patterns.starts()[i]))
            .toArray();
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
        symbols[start] | CASE_BIT,
        symbols[start + length / 2] | CASE_BIT,
        symbols[start + length - 1] | CASE_BIT);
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

  /** Does what {@link Matched#scan} does, and takes about how many hits there will be. */
  Hits scan(StepContext context, Ranges window, long key, int most, int expected) {
    Ranges padded = context.documents().padded(window, 0, longest - 1);
    Chunks chunks = new Chunks(context.readBriefly(padded));
    Hits hits = new Hits(most);
    hits.reserve(Math.min(most, expected + expected / 4));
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
    private final byte[] flags = new byte[CHUNK + Long.SIZE];
    private final byte[] middles = new byte[CHUNK];
    private final byte[] lasts = new byte[CHUNK];
    private final int[] marked = new int[CHUNK];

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
      if (patterns.size() > 1) {
        Arrays.sort(found, 0, size);
      }
    }

    private void run(Pass pass, int from, int limit) {
      int count = mark(pass.probe(), from, limit);
      for (int needle : pass.needles()) {
        compare(needle, count);
      }
    }

    /** Lists the positions that pass a probe. It branches once in 64, since hits may be dense. */
    private int mark(Probe probe, int from, int limit) {
      int length = limit - from;
      if (length <= 0) {
        return 0;
      }
      System.arraycopy(text, from, flags, 0, length);
      System.arraycopy(text, from + probe.length() / 2, middles, 0, length);
      System.arraycopy(text, from + probe.length() - 1, lasts, 0, length);
      flag(flags, middles, lasts, length, probe);
      Arrays.fill(flags, length, length + Long.SIZE, (byte) 0);
      int count = 0;
      for (int at = 0; at < length; at += Long.SIZE) {
        for (long marks = gather(flags, at); marks != 0; marks &= marks - 1) {
          marked[count++] = from + at + Long.numberOfTrailingZeros(marks);
        }
      }
      return count;
    }

    /**
     * Sets the top bit of each first byte that passes, and clears all other bits. The JIT compiler
     * makes vector instructions of this only if all arrays have the same index, hence the copies.
     */
    private static void flag(byte[] firsts, byte[] middles, byte[] lasts, int length, Probe probe) {
      int first = probe.first();
      int middle = probe.middle();
      int last = probe.last();
      for (int i = 0; i < length; i++) {
        int differing =
            ((firsts[i] ^ first) | (middles[i] ^ middle) | (lasts[i] ^ last)) & ~CASE_BIT;
        firsts[i] = (byte) ((differing - 1) & ~differing & 0x80);
      }
    }

    /** Returns the top bits of 64 bytes. */
    private static long gather(byte[] flags, int at) {
      long any = 0;
      for (int i = 0; i < Long.BYTES; i++) {
        any |= (long) WORD.get(flags, at + Long.BYTES * i);
      }
      if (any == 0) {
        return 0;
      }
      long bits = 0;
      for (int i = 0; i < Long.BYTES; i++) {
        long word = (long) WORD.get(flags, at + Long.BYTES * i);
        bits |= (word * GATHER_TOP_BITS) >>> (Long.SIZE - Byte.SIZE) << (Byte.SIZE * i);
      }
      return bits;
    }

    private void compare(int needle, int count) {
      found = size + count <= found.length ? found : Arrays.copyOf(found, 2 * (size + count));
      int start = patterns.starts()[needle];
      int length = patterns.length(needle);
      int lastWord = length <= Long.BYTES ? text.length - Long.BYTES : -1;
      long head = heads[needle];
      int kept = size;
      for (int i = 0; i < count; i++) {
        int at = marked[i];
        boolean equal =
            at <= lastWord
                ? ((long) WORD.get(text, at) ^ head) << (-Byte.SIZE * length) == 0
                : Arrays.equals(text, at, at + length, patterns.symbols(), start, start + length);
        found[kept] = Hits.key(at, needle);
        kept += equal ? 1 : 0;
      }
      size = kept;
    }

    /**
     * Adds the chunk's hits from a key on, and tells whether all of them fit.
     *
     * @param base turns an offset in the text into a position
     */
    boolean addTo(Hits hits, int base, long from) {
      int first = 0;
      while (first < size && found[first] + Hits.key(base, 0) < from) {
        first++;
      }
      return hits.addAll(found, first, size, Hits.key(base, 0));
    }
  }
}
