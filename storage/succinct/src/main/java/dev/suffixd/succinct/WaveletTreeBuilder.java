package dev.suffixd.succinct;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * Takes a {@link WaveletTree}'s symbols in order, a block at a time. Each block is dealt down the
 * tree while it is in the cache, so no copy of the whole sequence is needed.
 */
public final class WaveletTreeBuilder implements Wavelet.Builder {
  private static final int BLOCK = 1 << 12;

  private final int[] missing;
  private final HuffmanShape shape;
  private final MemorySegment segment;
  private final QuadVector digits;

  /** For each node, where its next digit goes. */
  private final long[] ends;

  /** For each depth, each symbol's digit there. */
  private final byte[][] digitsByDepth;

  /** For each depth, room for a block's symbols under each of the four digits. */
  private final char[][] dealt;

  private final char[] block;
  private int filled;

  WaveletTreeBuilder(
      int[] frequencies, HuffmanShape shape, MemorySegment segment, QuadVector digits) {
    this.missing = frequencies.clone();
    this.shape = shape;
    this.segment = segment;
    this.digits = digits;
    this.ends = shape.starts.clone();
    byte[][] byDepth = {new byte[frequencies.length]};
    for (int symbol = 0; symbol < frequencies.length; symbol++) {
      boolean more = shape.paths[symbol] >= 0;
      for (int depth = 0; more; depth++) {
        if (depth == byDepth.length) {
          byDepth = Arrays.copyOf(byDepth, depth + 1);
          byDepth[depth] = new byte[frequencies.length];
        }
        int step = shape.steps[shape.paths[symbol] + depth];
        byDepth[depth][symbol] = (byte) (step >>> 1 & 3);
        more = (step & 1) != 0;
      }
    }
    this.digitsByDepth = byDepth;
    this.block = new char[(int) Math.clamp(shape.digits(), 1L, BLOCK)];
    this.dealt = new char[byDepth.length][4 * block.length];
  }

  @Override
  public void add(int[] symbols, int count) {
    for (int i = 0; i < count; i++) {
      if (--missing[symbols[i]] < 0) {
        throw new IllegalArgumentException("symbol " + symbols[i] + " exceeds its frequency");
      }
      block[filled++] = (char) symbols[i];
      if (filled == block.length) {
        flush();
      }
    }
  }

  @Override
  public WaveletTree build() {
    if (Arrays.stream(missing).anyMatch(count -> count != 0)) {
      throw new IllegalStateException("fewer symbols were added than the frequencies say");
    }
    flush();
    digits.finish();
    return WaveletTree.open(segment);
  }

  private void flush() {
    descend(0, 0, block, 0, filled);
    filled = 0;
  }

  /** Recurses on the Huffman tree, whose depth is logarithmic in the length. */
  private void descend(int node, int depth, char[] symbols, int from, int to) {
    int size = block.length;
    int[] next = {0, size, 2 * size, 3 * size};
    while (from < to) {
      int count = Math.min(to - from, Long.SIZE - (int) (ends[node] & 63));
      deal(ends[node], depth, symbols, from, count, next);
      ends[node] += count;
      from += count;
    }
    for (int digit = 0; digit < 4; digit++) {
      int target = shape.targets[4 * node + digit];
      if (target >= 0 && next[digit] > digit * size) {
        descend(target / 4, depth + 1, dealt[depth], digit * size, next[digit]);
      }
    }
  }

  private void deal(long position, int depth, char[] symbols, int from, int count, int[] next) {
    byte[] digitOf = digitsByDepth[depth];
    char[] out = dealt[depth];
    long high = 0;
    long low = 0;
    for (int i = 0; i < count; i++) {
      char symbol = symbols[from + i];
      int digit = digitOf[symbol];
      high |= (long) (digit >>> 1) << i;
      low |= (long) (digit & 1) << i;
      out[next[digit]++] = symbol;
    }
    digits.put(position, high << position, low << position);
  }
}
