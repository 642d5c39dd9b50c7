package dev.suffixd.shard.codec.sparse;

import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.codec.LayoutKind;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.index.SparseIndex;
import dev.suffixd.shard.sort.BuildWorkers;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.shard.sort.GatheredText;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.Transform;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.PackedArray;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The {@code sparse} layout: the packed text, O(n / r) words of index on its block boundaries
 * (Kolpakov, Kucherov and Starikovskaya), and a compressed index of the blocks. {@link
 * SparseSearch} says how the parts are used.
 *
 * @param blockSize r, the distance between boundaries
 */
public record SparseKind(int blockSize) implements LayoutKind {
  /** {@link PackedText}. */
  static final String TEXT = "text";

  /**
   * A {@link PointGrid} with a point for each boundary: x is its rank on the left, y on the right.
   */
  static final String GRID = "grid";

  /**
   * The peak bytes for a boundary, while a trie is shaped: order 4, leaves 4, common prefixes 4,
   * stacks 12, trie 24.
   */
  private static final int BOUNDARY_BYTES = 48;

  /** About what the grid's levels and the passes over both tries report for a boundary. */
  private static final int BOUNDARY_WORK = 48;

  /** Returns the layout of a format. */
  public static LayoutKind of(ShardFormat format) {
    return new SparseKind(format.blockSize());
  }

  /**
   * The packed text uses the memory that is budgeted for the full suffix array, which is never
   * built.
   */
  @Override
  public int memoryPerRow() {
    return Math.ceilDiv(BOUNDARY_BYTES, blockSize);
  }

  @Override
  public int workPerRow() {
    return 1 + BOUNDARY_WORK / blockSize;
  }

  /** Sorts only the suffixes at the boundaries. */
  @Override
  public SortedSuffixes sort(
      GatheredText.Coded coded,
      int documents,
      Arena arena,
      @Nullable Transform transform,
      BuildWorkers workers) {
    Codes codes = coded.codes();
    Ints sorted =
        new Boundaries(
                coded.text(), codes.count(), Side.right(blockSize), new BatchedMonitor(workers))
            .bySuffix(arena, workers);
    for (int rank = 0; rank < sorted.length(); rank++) {
      sorted.set(rank, sorted.get(rank) * blockSize);
    }
    return new SortedSuffixes(coded.text(), codes.count(), codes::symbol, documents, sorted);
  }

  @Override
  public void write(SortedSuffixes suffixes, SectionWriter out, BuildWorkers workers)
      throws IOException {
    BatchedMonitor progress = new BatchedMonitor(workers);
    Boundaries right =
        new Boundaries(suffixes.text(), suffixes.codes(), Side.right(blockSize), progress);
    Boundaries left =
        new Boundaries(suffixes.text(), suffixes.codes(), Side.left(blockSize), progress);
    try (Workspace kept = new Workspace()) {
      PackedText text = PackedText.of(suffixes.text(), suffixes.codes(), kept, progress);
      out.add(TEXT, text.segment());
      PackedArray leftOrder;
      try (Workspace whileRight = new Workspace()) {
        PackedArray rightOrder = pack(suffixes.positions(), blockSize, whileRight);
        writeTrie(right, rightOrder, text, out);
        try (Workspace workspace = new Workspace()) {
          Ints points = left.byBlock(workspace);
          leftOrder = pack(points, 1, kept);
          Ints ranks = right.ranks(rightOrder, workspace);
          for (int x = 0; x < points.length(); x++) {
            points.set(x, ranks.get(points.get(x)));
            progress.add(1);
          }
          out.add(GRID, PointGrid.write(points, workspace, progress));
        }
      }
      writeTrie(left, leftOrder, text, out);
      BlockIndexWriter.write(right, leftOrder, out);
    }
  }

  /** Packs a permutation, which is given with each value times {@code divisor}. */
  static PackedArray pack(Ints values, int divisor, Arena arena) {
    PackedArray.Builder packed = PackedArray.builder(values.length(), values.length() - 1L, arena);
    for (int i = 0; i < values.length(); i++) {
      packed.set(i, values.get(i) / divisor);
    }
    return packed.build();
  }

  private static void writeTrie(
      Boundaries strings, PackedArray order, PackedText text, SectionWriter out)
      throws IOException {
    try (Workspace workspace = new Workspace()) {
      TrieBuilder.build(strings, order, text, workspace).write(out);
    }
  }

  @Override
  public SparseIndex open(Sections in, DocumentTable documents, Supplier<Codes> codes) {
    return new SparseText(blockSize, in, codes);
  }
}
