package dev.suffixd.shard.sort;

import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.LittleEndian;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * Replaces each word by the rank of its <em>key</em>, found by radix sorting from the first symbol
 * on (Fischer 7.4, steps 1 and 2).
 *
 * <p>A key is the word, the delimiters after it, and one more symbol: the next word's first, or the
 * terminator. The paper needs no such symbol, since its words end at their first delimiter. Here
 * {@code "a "} is a prefix of {@code "a ,"}, and only what follows tells their order. With it no
 * key is a prefix of another, so suffixes are in the order of their sequences of keys.
 *
 * <p>Time: linear in the text. Space: an entry of 8 bytes for each word, with its number in the low
 * half and the next 4 bytes of its key in the high half. So the text is read at random once for
 * four passes.
 */
final class WordNames {
  private static final int RADIX = 1 << Byte.SIZE;
  private static final int TOP_DIGIT = Long.SIZE - Byte.SIZE;

  /** Up to this many entries are sorted by insertion. */
  private static final int FEW = 48;

  /** Marks the first entry with some key, once that is in its place. */
  private static final long FIRST = 1L << 31;

  private static final int NUMBER = Integer.MAX_VALUE;

  private final CodedText text;
  private final Ints starts;
  private final MemorySegment entries;
  private final Monitor monitor;
  private final int codesInHalf;

  /** For each byte of a half, where its buckets end. */
  private final int[][] ends = new int[Integer.BYTES][RADIX];

  private final int[] cursors = new int[RADIX];
  private long steps;

  private WordNames(CodedText text, Ints starts, Arena arena, Monitor monitor) {
    this.text = text;
    this.starts = starts;
    this.entries = arena.allocate((long) starts.length() * Long.BYTES, Long.BYTES);
    this.monitor = monitor;
    this.codesInHalf = Integer.BYTES >>> text.shift();
  }

  /**
   * Overwrites the {@link WordStarts} with names from 1 on, and 0 for a terminator. Returns the
   * largest.
   */
  static int assign(CodedText text, Ints starts, Arena arena, Monitor monitor) {
    return new WordNames(text, starts, arena, monitor).assign();
  }

  private int assign() {
    int words = 0;
    for (int number = 0; number < starts.length(); number++) {
      if (text.get(starts.get(number)) != 0) {
        set(words++, number);
      }
      step();
    }
    if (words > 0) {
      sortKeys(0, words, 0);
    }
    starts.clear(0, starts.length());
    int name = 0;
    for (int i = 0; i < words; i++) {
      long entry = get(i);
      name += (int) entry >>> 31;
      starts.set((int) entry & NUMBER, name);
      step();
    }
    return name;
  }

  /**
   * Sorts entries whose keys share {@code depth} symbols and have more. A group of more than half
   * of them is left to the loop, so calls nest only log(words) deep however long the keys are.
   */
  private void sortKeys(int from, int to, int depth) {
    for (; from < to; depth += codesInHalf) {
      load(from, to, depth);
      sortHalves(from, to, TOP_DIGIT);
      int largeFrom = 0;
      int largeTo = 0;
      for (int start = from, end; start < to; start = end) {
        end = groupEnd(start, to);
        if (end - start == 1 || keyLength((int) get(start)) <= depth + codesInHalf) {
          set(start, get(start) | FIRST);
        } else if (end - start > (to - from) / 2) {
          largeFrom = start;
          largeTo = end;
        } else {
          sortKeys(start, end, depth + codesInHalf);
        }
      }
      from = largeFrom;
      to = largeTo;
    }
  }

  private int groupEnd(int start, int to) {
    long half = get(start) >>> Integer.SIZE;
    int end = start + 1;
    while (end < to && get(end) >>> Integer.SIZE == half) {
      end++;
    }
    return end;
  }

  private int keyLength(int number) {
    return starts.get(number + 1) - starts.get(number) + 1;
  }

  /** Puts each key's codes from a depth on in the high half, the first highest, then zeros. */
  private void load(int from, int to, int depth) {
    for (int i = from; i < to; i++) {
      int number = (int) get(i);
      int bits = Math.min(codesInHalf, keyLength(number) - depth) * text.bits();
      int codes = (int) (text.word(starts.get(number) + depth) & ~(-1L << bits));
      int half =
          text.shift() == 0 ? Integer.reverseBytes(codes) : Integer.rotateLeft(codes, Short.SIZE);
      set(i, (long) half << Integer.SIZE | number);
      step();
    }
  }

  /** Sorts by the high halves, in place, from the byte that starts at bit {@code digit} down. */
  private void sortHalves(int from, int to, int digit) {
    if (to - from <= FEW) {
      insert(from, to);
      return;
    }
    int[] bucketEnds = ends[(TOP_DIGIT - digit) / Byte.SIZE];
    distribute(from, to, digit, bucketEnds);
    for (int bucket = 0, start = from; digit > Integer.SIZE && start < to; bucket++) {
      if (bucketEnds[bucket] - start > 1) {
        sortHalves(start, bucketEnds[bucket], digit - Byte.SIZE);
      }
      start = bucketEnds[bucket];
    }
  }

  /** Moves each entry to the bucket of one byte, along the cycles of that permutation. */
  private void distribute(int from, int to, int digit, int[] bucketEnds) {
    Arrays.fill(bucketEnds, 0);
    for (int i = from; i < to; i++) {
      bucketEnds[bucket(get(i), digit)]++;
    }
    boolean alike = bucketEnds[bucket(get(from), digit)] == to - from;
    for (int bucket = 0, end = from; bucket < RADIX; bucket++) {
      cursors[bucket] = end;
      end += bucketEnds[bucket];
      bucketEnds[bucket] = end;
    }
    for (int bucket = 0; !alike && bucket < RADIX; bucket++) {
      for (int i = cursors[bucket]; i < bucketEnds[bucket]; i++) {
        long entry = get(i);
        for (int home = bucket(entry, digit); home != bucket; home = bucket(entry, digit)) {
          long displaced = get(cursors[home]);
          set(cursors[home]++, entry);
          entry = displaced;
        }
        set(i, entry);
        step();
      }
    }
  }

  private static int bucket(long entry, int digit) {
    return (int) (entry >>> digit) & (RADIX - 1);
  }

  private void insert(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long entry = get(i);
      int at = i;
      for (; at > from && get(at - 1) >>> Integer.SIZE > entry >>> Integer.SIZE; at--) {
        set(at, get(at - 1));
      }
      set(at, entry);
    }
  }

  private void step() {
    LoopProgress.at(steps++, monitor);
  }

  private long get(int index) {
    return entries.get(LittleEndian.LONG, (long) index << 3);
  }

  private void set(int index, long entry) {
    entries.set(LittleEndian.LONG, (long) index << 3, entry);
  }
}
