package dev.suffixd.shard.codec.fast;

import static dev.suffixd.succinct.LittleEndian.LONG;

import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.sort.CodedText;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The Huffman codes of a {@link CompressedText} for one order h. A <em>gram</em> is a context of h
 * codes and the code after it, as a number in base σ.
 *
 * <p>Space: 8 bytes for each possible gram, and the entries.
 */
final class ContextCodes {
  /** No code counts as rarer than 2^-15 of its context, which keeps codewords within 24 bits. */
  private static final int RAREST_SHIFT = 15;

  private final SortedSuffixes suffixes;
  private final int codes;
  private final int contexts;
  private final Ints counts;

  /** The entry of each gram that occurs. */
  private final Ints numbers;

  private final MemorySegment entries;
  private long bits;

  ContextCodes(SortedSuffixes suffixes, int contexts, Arena arena, BatchedMonitor progress) {
    this.suffixes = suffixes;
    this.codes = suffixes.codes();
    this.contexts = contexts;
    this.counts = Ints.allocate((long) contexts * codes, arena);
    this.numbers = Ints.allocate(counts.length(), arena);
    forEachGram((_, gram) -> counts.set(gram, counts.get(gram) + 1), progress);
    int[] firsts = new int[contexts + 1];
    for (int context = 0; context < contexts; context++) {
      firsts[context + 1] = firsts[context] + (int) grams(context).count();
    }
    this.entries = arena.allocate(LONG, firsts[contexts]);
    for (int context = 0; context < contexts; context++) {
      assign(context, firsts);
      progress.alive(codes);
    }
  }

  /** Receives the gram that ends at a position. */
  interface Visitor {
    void visit(int position, int gram);
  }

  void forEachGram(Visitor visitor, BatchedMonitor progress) {
    CodedText text = suffixes.text();
    for (int position = 0, gram = 0; position < text.length(); position++) {
      int context = position % CompressedText.BLOCK == 0 ? 0 : gram % contexts;
      gram = context * codes + text.get(position);
      visitor.visit(position, gram);
      progress.alive();
    }
  }

  private IntStream grams(int context) {
    return IntStream.range(context * codes, (context + 1) * codes)
        .filter(gram -> counts.get(gram) > 0);
  }

  /** Gives a context's grams their canonical codewords. */
  private void assign(int context, int[] firsts) {
    int[] grams =
        grams(context)
            .boxed()
            .sorted(Comparator.comparingInt(gram -> -counts.get(gram)))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] lengths = lengths(IntStream.of(grams).mapToLong(counts::get).toArray());
    long codeword = -1;
    for (int i = 0; i < grams.length; i++) {
      codeword = (codeword + 1) << (i == 0 ? 0 : lengths[i] - lengths[i - 1]);
      long symbol = suffixes.symbols().applyAsLong(grams[i] % codes);
      numbers.set(grams[i], firsts[context] + i);
      entries.setAtIndex(
          LONG,
          firsts[context] + i,
          CompressedText.entry(codeword, lengths[i], symbol) + firsts[grams[i] % contexts]);
      bits += (long) lengths[i] * counts.get(grams[i]);
    }
  }

  /** Returns the lengths of a Huffman code for falling weights. They rise. */
  private static int[] lengths(long[] falling) {
    int count = falling.length;
    if (count <= 1) {
      return new int[count];
    }
    long least = LongStream.of(falling).sum() >>> RAREST_SHIFT;
    long[] weights = new long[2 * count - 1];
    Arrays.setAll(weights, i -> i < count ? Math.max(least, falling[i]) : 0);
    int[] parents = new int[weights.length];
    for (int node = count, leaf = count - 1, inner = count; node < weights.length; node++) {
      for (int i = 0; i < 2; i++) {
        int child =
            leaf >= 0 && (inner == node || weights[leaf] <= weights[inner]) ? leaf-- : inner++;
        parents[child] = node;
        weights[node] += weights[child];
      }
    }
    int[] depths = new int[weights.length];
    for (int node = weights.length - 2; node >= 0; node--) {
      depths[node] = depths[parents[node]] + 1;
    }
    return Arrays.copyOf(depths, count);
  }

  long entry(int gram) {
    return entries.getAtIndex(LONG, numbers.get(gram));
  }

  MemorySegment entries() {
    return entries;
  }

  /** Returns the bits of the text's codewords. */
  long bits() {
    return bits;
  }
}
