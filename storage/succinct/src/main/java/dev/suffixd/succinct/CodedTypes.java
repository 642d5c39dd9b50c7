package dev.suffixd.succinct;

import static dev.suffixd.succinct.BlockTypes.SHIFT;
import static dev.suffixd.succinct.BlockTypes.SIZE;
import static dev.suffixd.succinct.LittleEndian.LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/**
 * The {@link BlockTypes types} of an array's blocks in the code of Ferragina and Venturini (Fischer
 * 3.9.2). The types that occur are ranked by falling frequency, and rank r gets the r-th of the bit
 * strings ε, 0, 1, 00, 01, …: r + 1 without its highest bit. That is no prefix code, so a codeword
 * ends where the next one starts.
 *
 * <p>Format: the number of ranks and the bits in all codewords (8 bytes each); each rank's table of
 * answers (8 bytes, the paper's P); {@link PackedArray}s of where each superblock's codewords start
 * (D') and where each block's does from there (D), each as narrow as its values allow, with an
 * entry for the end; the codewords (V).
 */
final class CodedTypes implements Windows.Blocks {
  /** A superblock has 32 blocks. */
  static final int SUPER_LEVEL = 5;

  private final MemorySegment answers;
  private final PackedArray superStarts;
  private final PackedArray starts;
  private final RawBits codewords;

  private CodedTypes(
      MemorySegment answers, PackedArray superStarts, PackedArray starts, RawBits codewords) {
    this.answers = answers;
    this.superStarts = superStarts;
    this.starts = starts;
    this.codewords = codewords;
  }

  static CodedTypes read(Parts in, long length) {
    long blocks = Math.ceilDiv(length, SIZE);
    long ranks = in.number(BlockTypes.PLAIN.count());
    long bits = in.number(blocks * Bits.log(BlockTypes.PLAIN.count()));
    return new CodedTypes(
        in.bytes(ranks * Long.BYTES),
        in.array((blocks >>> SUPER_LEVEL) + 1),
        in.array(blocks + 1),
        new RawBits(in.bytes(RawBits.bytes(bits)), bits));
  }

  static CodedTypes write(Parts.Writer out, long length, LongUnaryOperator values, Work work) {
    long[] frequencies = new long[BlockTypes.PLAIN.count()];
    PackedArray types = types(length, values, frequencies, out.scratch(), work);
    List<Integer> ranked =
        IntStream.range(0, frequencies.length)
            .filter(type -> frequencies[type] > 0)
            .boxed()
            .sorted(Comparator.comparingLong(type -> -frequencies[type]))
            .toList();
    MemorySegment answers = out.scratch().allocate(LONG, ranked.size());
    int[] codes = new int[frequencies.length];
    long bits = 0;
    for (int rank = 0; rank < ranked.size(); rank++) {
      int type = ranked.get(rank);
      answers.setAtIndex(LONG, rank, BlockTypes.PLAIN.answers(type));
      codes[type] = rank + 1;
      bits += frequencies[type] * Bits.log(rank + 1);
    }
    out.number(ranked.size());
    out.number(bits);
    out.add(answers);

    long blocks = types.length();
    PackedArray.Builder superStarts = out.array((blocks >>> SUPER_LEVEL) + 1, bits);
    PackedArray.Builder starts = out.array(blocks + 1, farthestStart(types, codes, work));
    RawBits codewords = RawBits.allocate(bits, out.scratch());
    out.add(codewords.segment());
    long at = 0;
    for (long block = 0; block <= blocks; block++) {
      if ((block & Bits.below(SUPER_LEVEL)) == 0) {
        superStarts.set(block >>> SUPER_LEVEL, at);
      }
      starts.set(block, at - superStarts.get(block >>> SUPER_LEVEL));
      if (block < blocks) {
        int code = codes[(int) types.get(block)];
        codewords.put(at, code ^ Integer.highestOneBit(code));
        at += Bits.log(code);
      }
      work.did(1);
    }
    return new CodedTypes(answers, superStarts.build(), starts.build(), codewords);
  }

  /** Returns each block's type, and counts them. */
  private static PackedArray types(
      long length, LongUnaryOperator values, long[] frequencies, Arena arena, Work work) {
    PackedArray.Builder types =
        PackedArray.builder(Math.ceilDiv(length, SIZE), frequencies.length - 1, arena);
    long[] block = new long[SIZE];
    for (long start = 0; start < length; start += SIZE) {
      for (int i = 0; i < SIZE; i++) {
        block[i] = start + i < length ? values.applyAsLong(start + i) : Long.MAX_VALUE;
      }
      int type = BlockTypes.PLAIN.typeOf(block);
      types.set(start >>> SHIFT, type);
      frequencies[type]++;
      work.did(SIZE);
    }
    return types.build();
  }

  /** Returns the largest entry of D. */
  private static long farthestStart(PackedArray types, int[] codes, Work work) {
    long farthest = 0;
    long start = 0;
    for (long next = 1; next <= types.length(); next++) {
      boolean first = (next & Bits.below(SUPER_LEVEL)) == 0;
      start = first ? 0 : start + Bits.log(codes[(int) types.get(next - 1)]);
      farthest = Math.max(farthest, start);
      work.did(1);
    }
    return farthest;
  }

  @Override
  public long leftmost(long block) {
    return leftmost(block << SHIFT, (block + 1) << SHIFT);
  }

  @Override
  public long leftmost(long from, long to) {
    long block = from >>> SHIFT;
    long start = start(block);
    long width = start(block + 1) - start;
    long rank = (1L << width | (codewords.word(start) & Bits.below(width))) - 1;
    int minima =
        BlockTypes.minimaIn(
            answers.get(LONG, rank * Long.BYTES),
            (int) from & (SIZE - 1),
            (int) (to - 1) & (SIZE - 1));
    return (block << SHIFT) + Integer.numberOfTrailingZeros(minima);
  }

  private long start(long block) {
    return superStarts.get(block >>> SUPER_LEVEL) + starts.get(block);
  }
}
