package dev.suffixd.shard.codec.sparse;

import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.sort.CodedText;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.PackedArray;
import dev.suffixd.succinct.Wavelet;
import dev.suffixd.succinct.WaveletTree;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.Arrays;

/**
 * Builds a {@link BlockIndex} without a suffix array, by the method of Bauer, Cox and Rosone: round
 * j inserts each block's suffix of j symbols into the transform of the shorter ones.
 *
 * <p>Time: r passes over the transform. Space: the transform, and 16 bytes a block.
 */
final class BlockIndexWriter {
  private static final int PART = 1 << 12;

  private final Boundaries strings;
  private final CodedText transform;
  private final int count;

  /** How often each symbol is in the transform, and how many blocks end in it. */
  private final int[] frequencies;

  private final int[] ending;
  private int length;

  /** The longest suffix so far of each block, in the order of their rows. */
  private record Longest(Ints blocks, Ints rows) {}

  private BlockIndexWriter(Boundaries strings, Arena arena) {
    this.strings = strings;
    this.count = strings.count();
    this.frequencies = new int[strings.codes() + 1];
    this.ending = new int[frequencies.length];
    this.transform =
        CodedText.allocate(count * strings.side().blockSize(), frequencies.length, arena);
  }

  /**
   * Writes the sections.
   *
   * @param leftOrder the boundaries by the reversed block before each. Equal suffixes keep this
   *     order, which gives the transform long runs.
   */
  static void write(Boundaries strings, PackedArray leftOrder, SectionWriter out)
      throws IOException {
    try (Workspace workspace = new Workspace()) {
      BlockIndexWriter writer = new BlockIndexWriter(strings, workspace);
      writer.fill(leftOrder);
      out.add(BlockIndex.TRANSFORM, writer.compress(workspace).segment());
      Ints sums = Ints.allocate(writer.ending.length, workspace);
      for (int symbol = 1; symbol < writer.ending.length; symbol++) {
        sums.set(symbol, sums.get(symbol - 1) + writer.ending[symbol]);
      }
      out.add(BlockIndex.ENDING, sums.segment());
    }
  }

  private void fill(PackedArray leftOrder) {
    try (Workspace workspace = new Workspace()) {
      Longest[] rounds = new Longest[2];
      Arrays.setAll(
          rounds,
          _ -> new Longest(Ints.allocate(count, workspace), Ints.allocate(count, workspace)));
      int last = strings.side().blockSize() - 1;
      start(leftOrder, rounds[last % 2]);
      for (int offset = last; offset >= 0; offset--) {
        Longest longest = rounds[offset % 2];
        Longest longer = rounds[1 - offset % 2];
        int[] inserted = insert(longest, offset, longer.rows());
        if (offset > 0) {
          lengthen(longest, inserted, longer);
        }
      }
    }
  }

  private int symbol(int block, int offset) {
    return offset < 0 ? BlockIndex.MARKER : strings.side().code(strings.text(), block, offset) + 1;
  }

  /** Sorts the blocks by their last symbols. The last block takes the place of boundary 0. */
  private void start(PackedArray leftOrder, Longest first) {
    int last = strings.side().blockSize() - 1;
    for (int block = 0; block < count; block++) {
      ending[symbol(block, last)]++;
    }
    int[] next = startsOf(ending);
    for (int rank = 0; rank < count; rank++) {
      int block = Math.floorMod(leftOrder.get(rank) - 1, count);
      first.blocks().set(next[symbol(block, last)]++, block);
      first.rows().set(rank, rank);
      strings.progress().alive();
    }
  }

  /**
   * Opens a row for each suffix from an offset, with the symbol before it. Returns how often each
   * symbol was inserted.
   */
  private int[] insert(Longest longest, int offset, Ints symbols) {
    int[] inserted = new int[frequencies.length];
    // The text is read in a loop of its own, so that its cache misses overlap.
    for (int i = 0; i < count; i++) {
      symbols.set(i, symbol(longest.blocks().get(i), offset - 1));
    }
    int from = length;
    length += count;
    for (int i = count - 1, to = length; i >= 0; i--) {
      for (int row = longest.rows().get(i); --to > row; ) {
        transform.set(to, transform.get(--from));
      }
      transform.set(to, symbols.get(i));
      inserted[symbols.get(i)]++;
      strings.progress().add(1);
    }
    Arrays.setAll(frequencies, symbol -> frequencies[symbol] + inserted[symbol]);
    return inserted;
  }

  /** Finds the rows that the suffixes one symbol longer will have (LF). */
  private void lengthen(Longest longest, int[] inserted, Longest longer) {
    int[] starting = new int[frequencies.length];
    Arrays.setAll(starting, symbol -> frequencies[symbol] + ending[symbol]);
    int[] rows = startsOf(starting);
    Arrays.setAll(rows, symbol -> rows[symbol] + ending[symbol]);
    int[] next = startsOf(inserted);
    for (int i = 0, row = 0; i < count; i++) {
      for (int own = longest.rows().get(i); row < own; row++) {
        rows[transform.get(row)]++;
      }
      int symbol = transform.get(row);
      longer.blocks().set(next[symbol], longest.blocks().get(i));
      longer.rows().set(next[symbol]++, rows[symbol]);
      strings.progress().alive();
    }
  }

  private static int[] startsOf(int[] counts) {
    int[] starts = new int[counts.length];
    for (int symbol = 1; symbol < starts.length; symbol++) {
      starts[symbol] = starts[symbol - 1] + counts[symbol - 1];
    }
    return starts;
  }

  private Wavelet compress(Arena arena) {
    Wavelet.Builder builder = WaveletTree.builder(frequencies, true, arena);
    int[] symbols = new int[Math.min(PART, length)];
    for (int row = 0, part; row < length; row += part) {
      part = Math.min(PART, length - row);
      transform.read(row, part, symbols);
      builder.add(symbols, part);
      strings.progress().alive(part);
    }
    return builder.build();
  }
}
