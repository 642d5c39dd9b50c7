package dev.suffixd.succinct;

import static dev.suffixd.succinct.LittleEndian.INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;

/** Takes a {@link BaseVector}'s symbols in order. */
final class BaseVectorBuilder implements Wavelet.Builder {
  private final int[] frequencies;
  private final Arena arena;

  /** The least frequent base has the digit 0, since only its queries are slowed by holes. */
  private final int[] bases;

  private final int[] digitOf;
  private final RawBits high;
  private final RawBits low;
  private final EliasFano.Builder holes;
  private final Wavelet.Builder rare;
  private final int[] one = new int[1];
  private long added;

  BaseVectorBuilder(int[] frequencies, Arena arena) {
    Objects.checkIndex(BaseVector.BASES - 1, frequencies.length);
    this.frequencies = frequencies.clone();
    this.arena = arena;
    this.bases =
        IntStream.range(0, frequencies.length)
            .boxed()
            .sorted(Comparator.comparingInt(symbol -> frequencies[symbol]))
            .skip(frequencies.length - BaseVector.BASES)
            .mapToInt(Integer::intValue)
            .toArray();
    this.digitOf = BaseVector.digits(bases, frequencies.length);
    int[] others = frequencies.clone();
    Arrays.stream(bases).forEach(base -> others[base] = 0);
    int length = new Places(frequencies).length();
    this.high = RawBits.allocate(length, arena);
    this.low = RawBits.allocate(length, arena);
    this.holes =
        EliasFano.builder(/* length= */ Arrays.stream(others).sum(), /* maximum= */ length, arena);
    this.rare = WaveletTree.builder(others, false, arena);
  }

  @Override
  public void add(int[] symbols, int count) {
    Objects.checkFromIndexSize(added, count, low.length());
    for (int first = 0; first < count; first += Long.SIZE) {
      addWord(symbols, first, Math.min(Long.SIZE, count - first));
    }
  }

  private void addWord(int[] symbols, int first, int count) {
    long highs = 0;
    long lows = 0;
    for (int i = 0; i < count; i++) {
      int digit = digitOf[symbols[first + i]];
      if (digit == BaseVector.RARE) {
        holes.add(added + i);
        one[0] = symbols[first + i];
        rare.add(one, 1);
      } else {
        highs |= (long) (digit >>> 1) << i;
        lows |= (long) (digit & 1) << i;
      }
    }
    high.put(added, highs);
    low.put(added, lows);
    added += count;
  }

  @Override
  public BaseVector build() {
    EliasFano positions = holes.build();
    MemorySegment others = rare.build().segment();
    long holesStart = BaseVector.headerBytes(frequencies.length);
    long othersStart = holesStart + Bits.wholeLines(positions.segment().byteSize());
    MemorySegment out =
        QuadVector.write(
            high, low, positions, othersStart + Bits.wholeLines(others.byteSize()), arena);
    out.set(INT, 0, frequencies.length);
    MemorySegment.copy(bases, 0, out, INT, Integer.BYTES, bases.length);
    MemorySegment.copy(
        frequencies, 0, out, INT, (1L + bases.length) * Integer.BYTES, frequencies.length);
    out.asSlice(holesStart).copyFrom(positions.segment());
    out.asSlice(othersStart).copyFrom(others);
    BaseVector built = BaseVector.open(out);
    for (int digit = 0; digit < bases.length; digit++) {
      if (built.place(digit, (int) added) != built.smaller(bases[digit] + 1)
          || added != built.length()) {
        throw new IllegalStateException("other symbols were added than the frequencies say");
      }
    }
    return built;
  }
}
