package dev.suffixd.shard.codec.sparse;

import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;

import dev.suffixd.shard.BatchedMonitor;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.Objects;

/**
 * Tells which groups of blocks can hold a pattern. It has a row of bits for each hash of a q-gram,
 * with a one for each group that has such a gram; a pattern's groups are the AND of its grams'
 * rows.
 *
 * <p>Space: 2 bits for each gram of a block. Format: q, the blocks in a group and the number of
 * groups (4 bytes each); the rows, with no padding between them; 8 spare bytes.
 */
final class GramFilter {
  /** The groups that one call of {@link #candidates} covers. */
  static final int SPAN = 56;

  private static final int HEADER = 12;
  private static final int ROW_BITS = 11;
  private static final int GROUP_GRAMS = 1 << (ROW_BITS - 1);

  /** Grams are long enough that two random ones are equal less often than this. */
  private static final double COINCIDENCE = 1.0 / 4096;

  private final MemorySegment segment;
  private final int gram;
  private final long mask;
  private final int groupSize;
  private final int groups;

  GramFilter(MemorySegment segment, PackedText text) {
    this.segment = segment;
    this.gram = 1 + Objects.checkIndex(segment.get(INT, 0) - 1, text.perWord());
    this.mask = text.mask(gram);
    this.groupSize = 1 + Objects.checkIndex(segment.get(INT, 4) - 1, GROUP_GRAMS);
    this.groups = segment.get(INT, 8);
  }

  /** Returns an empty filter for so many blocks. */
  static GramFilter allocate(
      PackedText text, int blockSize, int blocks, Arena arena, BatchedMonitor progress) {
    int gram = gramLength(text, progress);
    int groupSize = GROUP_GRAMS / Math.max(1, blockSize - gram);
    int groups = Math.ceilDiv(blocks, groupSize);
    long bytes = gram < blockSize ? ((long) groups << ROW_BITS) / Byte.SIZE : 0;
    MemorySegment out = arena.allocate(HEADER + bytes + Long.BYTES, Long.BYTES);
    out.set(INT, 0, gram);
    out.set(INT, 4, groupSize);
    out.set(INT, 8, groups);
    return new GramFilter(out, text);
  }

  private static int gramLength(PackedText text, BatchedMonitor progress) {
    long[] frequencies = new long[1 << text.bits()];
    for (int position = 0; position < text.length(); position++) {
      frequencies[text.code(position)]++;
      progress.add(1);
    }
    double equalPairs = (double) Arrays.stream(frequencies).map(count -> count * count).sum();
    double chance = equalPairs / text.length() / text.length();
    int gram = 1;
    for (double all = chance; all > COINCIDENCE && gram < text.perWord(); all *= chance) {
      gram++;
    }
    return gram;
  }

  /** Adds the grams that lie in the positions {@code [from, to)} of a block. */
  void add(int block, PackedText text, int from, int to) {
    int group = block / groupSize;
    for (int position = from; position + gram <= to; position++) {
      long bit = row(text.word(position)) + group;
      long offset = HEADER + (bit >>> 3);
      int others = segment.get(ValueLayout.JAVA_BYTE, offset);
      segment.set(ValueLayout.JAVA_BYTE, offset, (byte) (others | 1 << (bit & 7)));
    }
  }

  /** Returns the first bit of the row of the gram that starts a word. */
  private long row(long word) {
    return (((word & mask) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - ROW_BITS)) * groups;
  }

  /** Returns the rows of a pattern's grams. One that is shorter than q has none. */
  long[] rows(PackedPatterns patterns, int pattern) {
    long[] rows = new long[Math.max(0, patterns.length(pattern) - gram + 1)];
    Arrays.setAll(rows, i -> row(patterns.word(patterns.start(pattern) + i)));
    return rows;
  }

  /** Returns a bit for each of {@link #SPAN} groups from {@code first} on that is in all rows. */
  long candidates(long[] rows, int first) {
    long candidates = ~(-1L << Math.min(SPAN, groups - first));
    for (int i = 0; i < rows.length && candidates != 0; i++) {
      long bit = rows[i] + first;
      candidates &= segment.get(LONG, HEADER + (bit >>> 3)) >>> (bit & 7);
    }
    return candidates;
  }

  int groupSize() {
    return groupSize;
  }

  int groups() {
    return groups;
  }

  MemorySegment segment() {
    return segment;
  }
}
