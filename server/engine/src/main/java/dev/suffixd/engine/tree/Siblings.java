package dev.suffixd.engine.tree;

import dev.suffixd.shard.RowRange;
import dev.suffixd.shard.SuffixArray;
import org.jspecify.annotations.Nullable;

/** A node's children in order: a merge of each shard's, ends of documents first. */
final class Siblings {
  private final VersionTree tree;
  private final Locus parent;
  private final int[] shards;

  /** For each shard, its part of a coming child, and the symbol that leads there. */
  private final @Nullable Part[] heads;

  private final long[] symbols;

  /** For each shard, where to look for the part after that, or -1 if there is none. */
  private final int[] rows;

  /** Starts after a child, or with null before the first. */
  Siblings(VersionTree tree, Locus parent, @Nullable Locus after) {
    this.tree = tree;
    this.parent = parent;
    this.shards = parent.isLeaf() ? new int[0] : parent.shards();
    this.heads = new Part[parent.parts().length];
    this.symbols = new long[heads.length];
    this.rows = new int[heads.length];
    long passed =
        after == null || shards.length == 1 ? SuffixArray.END : tree.letter(after, parent.depth());
    for (int shard : shards) {
      Part part = parent.part(shard);
      boolean fromStart = after == null || (passed == SuffixArray.END && shard > after.home());
      if (!part.branchesAt(parent.depth())) {
        rows[shard] = -1;
        hold(shard, part);
        heads[shard] = fromStart || symbols[shard] > passed ? part : null;
      } else if (after != null && after.has(shard)) {
        rows[shard] = RowRange.end(after.part(shard).rows());
      } else {
        rows[shard] =
            tree.on(shard, own -> fromStart ? own.firstRow(part) : own.rowAfter(part, passed));
      }
    }
  }

  private void hold(int shard, Part part) {
    heads[shard] = part;
    symbols[shard] =
        shards.length == 1
            ? 0
            : tree.on(shard, own -> own.array().symbol(part.row(), parent.depth()));
  }

  /** Returns the next child, or null after the last. */
  @Nullable Locus next() {
    long least = Long.MAX_VALUE;
    for (int shard : shards) {
      if (heads[shard] == null && rows[shard] >= 0) {
        LiveTree.Branch branch =
            tree.on(shard, own -> own.childFrom(parent.part(shard), rows[shard]));
        rows[shard] = branch == null ? -1 : branch.end();
        if (branch != null) {
          hold(shard, branch.part());
        }
      }
      least = heads[shard] == null ? least : Math.min(least, symbols[shard]);
    }
    @Nullable Part[] parts = new Part[heads.length];
    for (int shard : shards) {
      if (heads[shard] != null && symbols[shard] == least) {
        parts[shard] = heads[shard];
        heads[shard] = null;
        if (least == SuffixArray.END) {
          break;
        }
      }
    }
    return tree.join(parts, parent.depth() + 1);
  }
}
