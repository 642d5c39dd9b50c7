package dev.suffixd.engine.tree;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.engine.text.LongStrings;
import dev.suffixd.shard.DocumentSet;
import dev.suffixd.shard.DocumentTable;
import dev.suffixd.shard.Live;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.Patterns;
import dev.suffixd.shard.RowRange;
import dev.suffixd.shard.Shard;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.SuffixArray;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A shard's tree as that of the documents in scope: a node is the lowest one that covers its first
 * and last live row. Where a method returns null, no row is in scope.
 */
final class LiveTree {
  private final Shard shard;
  private final SuffixArray array;
  private final DocumentTable table;
  private final DocumentSet documents;
  private final @Nullable Live mask;

  /** A child, and the row from which its next sibling is looked for. */
  record Branch(Part part, int end) {}

  LiveTree(StepContext context, Filter filter) {
    this.shard = context.live().shard();
    this.array = shard.suffixArray();
    this.table = shard.documents();
    Scope scope = context.scope(filter);
    this.documents = scope.documents();
    Live cached = scope.mask(shard, array.length(), context.monitor());
    this.mask =
        cached != null || documents.isAll()
            ? cached
            : Live.derive(shard, documents, null, context.monitor());
  }

  SuffixArray array() {
    return array;
  }

  @Nullable Part root() {
    long rows = RowRange.of(0, array.length());
    int leaves = count(rows) - documents.size();
    return leaves == 0 ? null : new Part(rows, 0, leaves, table.count());
  }

  /** Takes all rows that start with some string, or a single one. */
  @Nullable Part locus(long rows) {
    if (RowRange.size(rows) <= 0 || count(rows) == 0) {
      return null;
    }
    int first = liveFrom(RowRange.start(rows));
    if (count(rows) == 1) {
      return leaf(first, array.position(first));
    }
    return inner(
        mask == null
            ? rows
            : shard.tree().lca(RowRange.of(first, liveBefore(RowRange.end(rows)) + 1)));
  }

  private Part leaf(int row, int position) {
    return new Part(RowRange.of(row, row + 1), table.end(table.at(position)) - position, 1, row);
  }

  @Nullable Part leafAt(int position) {
    int row = documents.contains(table.at(position)) ? array.row(position) : SuffixArray.NO_ROW;
    return row == SuffixArray.NO_ROW ? null : leaf(row, position);
  }

  private Part inner(long node) {
    return RowRange.start(node) == 0
        ? Objects.requireNonNull(root())
        : new Part(node, shard.tree().depth(node), count(node), liveFrom(RowRange.start(node)));
  }

  private int count(long rows) {
    return mask == null ? RowRange.size(rows) : mask.count(rows);
  }

  /** Returns the number of rows if there is none. */
  private int liveFrom(int row) {
    if (mask == null) {
      return row;
    }
    return mask.rank(row) == mask.rank(array.length())
        ? array.length()
        : mask.select(mask.rank(row));
  }

  /** There always is one before a part: the end of its document. */
  private int liveBefore(int row) {
    return mask == null ? row - 1 : mask.select(mask.rank(row) - 1);
  }

  @Nullable Part find(byte[] pattern) {
    return locus(
        array.find(Patterns.of(List.of(pattern), shard.format().alphabet()), Monitor.NONE)[0]);
  }

  @Nullable Part findLong(int position, int length) {
    return locus(LongStrings.rows(shard, position, length));
  }

  ShardFormat format() {
    return shard.format();
  }

  Part lca(int row, int otherRow) {
    return inner(
        shard.tree().lca(RowRange.of(Math.min(row, otherRow), Math.max(row, otherRow) + 1)));
  }

  /** Returns the lowest node above two parts, which may be one of them. */
  Part lca(Part one, Part other) {
    int start = Math.min(RowRange.start(one.rows()), RowRange.start(other.rows()));
    int end = Math.max(RowRange.end(one.rows()), RowRange.end(other.rows()));
    return end - start == 1 ? one : lca(start, end - 1);
  }

  Part parent(Part part) {
    if (mask == null) {
      return inner(shard.tree().parent(part.rows()));
    }
    Part left = lca(liveBefore(RowRange.start(part.rows())), part.row());
    int next = liveFrom(RowRange.end(part.rows()));
    return next >= RowRange.end(left.rows()) ? left : lca(part.row(), next);
  }

  /** Takes a part of depth 2 or more. */
  Part suffixLink(Part part) {
    int first = shard.links().next(RowRange.start(part.rows()));
    return part.count() == 1
        ? new Part(RowRange.of(first, first + 1), part.depth() - 1, 1, first)
        : lca(first, shard.links().next(RowRange.end(part.rows()) - 1));
  }

  @Nullable Part prepend(Part part, long symbol) {
    return locus(shard.links().prepend(part.rows(), symbol));
  }

  /** Returns what a part has of the child by a symbol of a node of some depth. */
  @Nullable Part child(Part part, int depth, long symbol) {
    if (part.branchesAt(depth)) {
      return locus(shard.tree().child(part.rows(), symbol));
    }
    return array.symbol(part.row(), depth) == symbol ? part : null;
  }

  /** Returns the first row of a part's children. The root's leave out the empty suffixes. */
  int firstRow(Part parent) {
    return Math.max(RowRange.start(parent.rows()), table.count());
  }

  /** Returns the first row of a part whose symbol at its depth is larger than this one. */
  int rowAfter(Part parent, long symbol) {
    int start = firstRow(parent);
    for (int end = RowRange.end(parent.rows()); start < end; ) {
      int middle = (start + end) >>> 1;
      if (array.symbol(middle, parent.depth()) <= symbol) {
        start = middle + 1;
      } else {
        end = middle;
      }
    }
    return start;
  }

  /** Returns a part's first child from a row on, which follows all live rows of those before. */
  @Nullable Branch childFrom(Part parent, int row) {
    int first = liveFrom(row);
    if (first >= RowRange.end(parent.rows())) {
      return null;
    }
    long rows;
    if (mask == null) {
      rows = shard.tree().childFrom(parent.rows(), row);
    } else {
      long symbol = array.symbol(first, parent.depth());
      rows =
          symbol == SuffixArray.END
              ? RowRange.of(first, first + 1)
              : shard.tree().child(parent.rows(), symbol);
    }
    return new Branch(Objects.requireNonNull(locus(rows)), RowRange.end(rows));
  }

  /** Returns all live rows of a part at once, which the shard must have an LCP array for. */
  RowBlock block(int shardNumber, Part part) {
    int first = RowRange.start(part.rows());
    int[] positions = IntStream.range(first, RowRange.end(part.rows())).toArray();
    array.positions(positions, positions.length);
    int[] lcps = shard.lcp().orElseThrow().get(first, positions);
    int[] lengths = new int[part.count()];
    DocumentSpan document = DocumentSpan.NONE;
    for (int i = 0, live = 0, lcp = 0; i < positions.length; i++) {
      lcp = Math.min(lcp, lcps[i]);
      if (!document.holds(positions[i])) {
        document = DocumentSpan.of(table, table.at(positions[i]));
      }
      if (documents.contains(document.ordinal())) {
        lengths[live] = document.end() - positions[i];
        positions[live] = positions[i];
        lcps[live++] = lcp;
        lcp = Integer.MAX_VALUE;
      }
    }
    return new RowBlock(shardNumber, positions, lcps, lengths);
  }
}
