package dev.suffixd.shard.codec.sparse;

import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.file.Lazy;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.index.Costs;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.index.SparseIndex;
import dev.suffixd.shard.sort.Codes;
import java.util.function.Supplier;

/** The sections of a {@link SparseKind}, each opened when a query first needs it. */
final class SparseText implements SparseIndex {
  private static final Costs COSTS = new Costs(400, 400, 6, 40, 2, 2);

  private final Supplier<Codes> codes;
  private final Supplier<PackedText> text;
  private final Supplier<LinkedTrie> tree;
  private final Supplier<LinkedTrie> reversed;
  private final Supplier<PointGrid> grid;
  private final Supplier<BlockSearch> blocks;

  SparseText(int blockSize, Sections in, Supplier<Codes> codes) {
    this.codes = codes;
    this.text = in.lazy(SparseKind.TEXT, PackedText::new);
    this.tree = new Lazy<>(() -> LinkedTrie.open(Side.right(blockSize), in));
    this.reversed = new Lazy<>(() -> LinkedTrie.open(Side.left(blockSize), in));
    this.grid = in.lazy(SparseKind.GRID, PointGrid::new);
    this.blocks =
        new Lazy<>(() ->
            in.has(BlockIndex.TRANSFORM)
                ? BlockIndex.open(tree(), in)
                : new BlockScan(text(), blockSize));
  }

  PackedText text() {
    return text.get();
  }

  /** Returns the sparse suffix tree. */
  LinkedTrie tree() {
    return tree.get();
  }

  /** Returns the trie of the reversed blocks. */
  LinkedTrie reversed() {
    return reversed.get();
  }

  PointGrid grid() {
    return grid.get();
  }

  BlockSearch blocks() {
    return blocks.get();
  }

  @Override
  public SparseIndex.Search search(Patterns patterns, Monitor monitor) {
    BatchedMonitor progress = new BatchedMonitor(monitor);
    return new SparseSearch(
        this, new PackedPatterns(patterns, codes.get(), text(), progress), progress);
  }

  @Override
  public byte[] extract(Ranges ranges) {
    PackedText packed = text();
    Codes symbols = codes.get();
    byte[] out = new byte[ranges.symbols()];
    for (int range = 0, at = 0; range < ranges.size(); range++) {
      for (int position = ranges.start(range); position < ranges.end(range); position++) {
        symbols.decode(packed.code(position), out, at++, 1);
      }
    }
    return out;
  }

  @Override
  public Costs costs() {
    return COSTS;
  }
}
