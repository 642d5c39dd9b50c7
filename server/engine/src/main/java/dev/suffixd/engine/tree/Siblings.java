package dev.suffixd.engine.tree;

import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixArray;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A node's children in order: a merge of each shard's, ends of documents first. */
final class Siblings {
  /** A shard's first batch is no larger, since a tree may read as much as is asked for. */
  private static final int FIRST_BATCH = 8;

  private final VersionTree tree;
  private final Locus parent;
  private final List<Source> sources = new ArrayList<>();
  private final boolean merges;

  /** A shard's part of a coming child, and the symbol that leads there. */
  private record Head(Part part, long symbol) {}

  /** Starts after a child, or with null before the first. */
  Siblings(VersionTree tree, Locus parent, @Nullable Locus after) {
    this.tree = tree;
    this.parent = parent;
    int[] shards = parent.isLeaf() ? new int[0] : parent.shards();
    this.merges = shards.length > 1;
    long passed =
        after == null || !merges
            ? SuffixArray.END
            : tree.letters(List.of(after), new int[] {parent.depth()})[0];
    for (int shard : shards) {
      Source source = new Source(shard);
      Part part = parent.part(shard);
      boolean fromStart = after == null || (passed == SuffixArray.END && shard > after.home());
      if (!part.branchesAt(parent.depth())) {
        source.row = RowRange.end(part.rows());
        source.hold(List.of(part));
        source.heads.removeIf(head -> !fromStart && head.symbol() <= passed);
      } else if (after != null && after.has(shard)) {
        source.row = RowRange.end(after.part(shard).rows());
      } else {
        source.row =
            fromStart
                ? tree.on(shard, new ShardMove.FirstRow(part))
                : tree.on(shard, new ShardMove.RowAfter(part, passed));
      }
      sources.add(source);
    }
  }

  /** Returns the next children: so many, unless there are no more. */
  List<Locus> next(int most) {
    List<Locus> children = new ArrayList<>();
    while (children.size() < most) {
      Locus child = merge(most - children.size());
      if (child == null) {
        break;
      }
      children.add(child);
    }
    return children;
  }

  /** Returns the next child, or null after the last. */
  @Nullable Locus next() {
    return merge(1);
  }

  private @Nullable Locus merge(int wanted) {
    long least = Long.MAX_VALUE;
    for (Source source : sources) {
      source.refill(wanted);
      least = source.heads.isEmpty() ? least : Math.min(least, source.heads.element().symbol());
    }
    @Nullable Part[] parts = new Part[parent.parts().length];
    for (Source source : sources) {
      if (!source.heads.isEmpty() && source.heads.element().symbol() == least) {
        parts[source.shard] = source.heads.remove().part();
        if (least == SuffixArray.END) {
          break;
        }
      }
    }
    return tree.join(parts, parent.depth() + 1);
  }

  /** One shard's children, which it reads a batch at a time. */
  private final class Source {
    final int shard;
    final Queue<Head> heads = new ArrayDeque<>(1);

    /** Where to look for the part after the heads. */
    int row;

    private int taken;

    Source(int shard) {
      this.shard = shard;
    }

    void refill(int wanted) {
      Part part = parent.part(shard);
      if (heads.isEmpty() && row < RowRange.end(part.rows())) {
        int most = Math.min(wanted, FIRST_BATCH + taken);
        LiveTree.Branches branches = tree.on(shard, new ShardMove.ChildrenFrom(part, row, most));
        row = branches.end();
        taken += branches.parts().size();
        hold(branches.parts());
      }
    }

    void hold(List<Part> parts) {
      int[] depths = new int[parts.size()];
      Arrays.fill(depths, parent.depth());
      long[] symbols =
          merges ? tree.on(shard, new ShardMove.Letters(parts, depths)) : new long[parts.size()];
      for (int i = 0; i < symbols.length; i++) {
        heads.add(new Head(parts.get(i), symbols[i]));
      }
    }
  }
}
