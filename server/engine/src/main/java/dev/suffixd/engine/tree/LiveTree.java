package dev.suffixd.engine.tree;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.engine.text.LongStrings;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.read.LiveRowMask;
import dev.suffixd.shard.read.Shard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A shard's tree as that of the documents in scope: a node is the lowest one that covers its first
 * and last live row. Moves take batches. Where an answer is null, no row is in scope.
 */
final class LiveTree {
  private final Shard shard;
  private final DocumentSet documents;
  private final @Nullable LiveRowMask mask;
  private final Monitor monitor;

  /** Some children in order, and the row from which the next is looked for. */
  record Branches(List<Part> parts, int end) {}

  LiveTree(StepContext context, Filter filter) {
    this.shard = context.live().shard();
    this.monitor = context.monitor();
    Scope scope = context.scope(filter);
    this.documents = scope.documents();
    LiveRowMask cached = scope.mask(shard, shard.suffixArray().length(), context.monitor());
    this.mask = cached != null || documents.isAll() ? cached : ownMask(context, documents);
  }

  private static LiveRowMask ownMask(StepContext context, DocumentSet documents) {
    Shard shard = context.live().shard();
    context.cache().charged().holdMask(context.memory(), LiveRowMask.bytes(shard));
    return LiveRowMask.derive(shard, documents, null, context.monitor());
  }

  private SuffixTree tree() {
    return shard.tree().watchedBy(monitor);
  }

  @Nullable Part root() {
    long rows = RowRange.of(0, shard.suffixArray().length());
    int leaves = count(rows) - documents.size();
    return leaves == 0 ? null : new Part(rows, 0, leaves, shard.documents().count());
  }

  /** Each range must be all the rows that start with some string, or a single row. */
  @Nullable Part[] loci(long[] ranges) {
    if (mask == null) {
      return parts(ranges);
    }
    long[] nodes = new long[ranges.length];
    Arrays.setAll(nodes, i -> liveRange(ranges[i]));
    return lcas(nodes);
  }

  /** Returns the rows from a range's first live one to its last. */
  private long liveRange(long rows) {
    return RowRange.size(rows) <= 0 || count(rows) == 0
        ? RowRange.EMPTY
        : RowRange.of(liveFrom(RowRange.start(rows)), liveBefore(RowRange.end(rows)) + 1);
  }

  /**
   * Returns the lowest node with each range, which is empty or reaches from one part to another.
   */
  @Nullable Part[] lcas(long[] ranges) {
    return parts(nodesAbove(ranges));
  }

  private long[] nodesAbove(long[] ranges) {
    long[] nodes = ranges.clone();
    SubBatch wide = new SubBatch(nodes.length, i -> RowRange.size(ranges[i]) > 1);
    if (wide.size() > 0) {
      wide.put(tree().lcas(wide.longs(i -> ranges[i])), nodes);
    }
    return nodes;
  }

  /** Finds the depths of nodes of the shard's own tree. */
  private @Nullable Part[] parts(long[] nodes) {
    @Nullable Part[] parts = new Part[nodes.length];
    SubBatch leaves = new SubBatch(nodes.length, i -> RowRange.size(nodes[i]) == 1);
    if (leaves.size() > 0) {
      int[] positions = leaves.ints(i -> RowRange.start(nodes[i]));
      shard.suffixArray().positions(positions, positions.length);
      for (int k = 0; k < positions.length; k++) {
        parts[leaves.item(k)] = leaf(RowRange.start(nodes[leaves.item(k)]), positions[k]);
      }
    }
    SubBatch inner =
        new SubBatch(
            nodes.length, i -> RowRange.size(nodes[i]) > 1 && RowRange.start(nodes[i]) > 0);
    int[] depths = inner.size() == 0 ? new int[0] : tree().depths(inner.longs(i -> nodes[i]));
    for (int i = 0, k = 0; i < nodes.length; i++) {
      int start = RowRange.start(nodes[i]);
      if (RowRange.size(nodes[i]) > 1) {
        parts[i] =
            start == 0 ? root() : new Part(nodes[i], depths[k++], count(nodes[i]), liveFrom(start));
      }
    }
    return parts;
  }

  private Part leaf(int row, int position) {
    return new Part(
        RowRange.of(row, row + 1),
        shard.documents().end(shard.documents().at(position)) - position,
        1,
        row);
  }

  /** Takes positions before their documents' ends. */
  @Nullable Part[] leavesAt(int[] positions) {
    SubBatch live =
        new SubBatch(positions.length, i -> documents.contains(shard.documents().at(positions[i])));
    int[] rows = rowsAt(shard.suffixArray(), shard.documents(), live.ints(i -> positions[i]));
    @Nullable Part[] leaves = new Part[positions.length];
    for (int k = 0; k < rows.length; k++) {
      if (rows[k] != SuffixArray.NO_ROW) {
        leaves[live.item(k)] = leaf(rows[k], positions[live.item(k)]);
      }
    }
    return leaves;
  }

  /** Returns the rows of positions before their documents' ends. */
  static int[] rowsAt(SuffixArray array, DocumentTable table, int[] positions) {
    Ranges ranges = new Ranges();
    for (int position : positions) {
      ranges.add(table.at(position), position, position + 1);
    }
    return array.rows(ranges);
  }

  private int count(long rows) {
    return mask == null ? RowRange.size(rows) : mask.count(rows);
  }

  /** Returns the first live row from this one on, or the number of rows if there is none. */
  private int liveFrom(int row) {
    if (mask == null) {
      return row;
    }
    return mask.rank(row) == mask.rank(shard.suffixArray().length())
        ? shard.suffixArray().length()
        : mask.select(mask.rank(row));
  }

  /** There always is one before a part: the end of its document. */
  private int liveBefore(int row) {
    return mask == null ? row - 1 : mask.select(mask.rank(row) - 1);
  }

  @Nullable Part[] find(List<byte[]> patterns) {
    return loci(
        shard.suffixArray().find(Patterns.of(patterns, shard.format().alphabet()), monitor));
  }

  @Nullable Part findLong(int position, int length) {
    return loci(new long[] {LongStrings.rows(shard, position, length)})[0];
  }

  ShardFormat format() {
    return shard.format();
  }

  @Nullable Part[] parents(List<Part> children) {
    long[] rows = rows(children);
    if (mask == null) {
      return parts(tree().parents(rows));
    }
    // The lower of the nodes that join a part to the live row before it, and to that after it.
    long[] lefts = new long[rows.length];
    Arrays.setAll(
        lefts, i -> RowRange.of(liveBefore(RowRange.start(rows[i])), RowRange.end(rows[i])));
    long[] nodes = nodesAbove(lefts);
    IntUnaryOperator next = i -> liveFrom(RowRange.end(rows[i]));
    SubBatch open = new SubBatch(rows.length, i -> next.applyAsInt(i) < RowRange.end(nodes[i]));
    open.put(
        nodesAbove(open.longs(i -> RowRange.of(RowRange.start(rows[i]), next.applyAsInt(i) + 1))),
        nodes);
    return parts(nodes);
  }

  /** Takes parts of depth 2 or more. */
  @Nullable Part[] suffixLinks(List<Part> parts) {
    long[] ranges = rows(parts);
    shard.links().shorten(ranges);
    SubBatch inner = new SubBatch(ranges.length, i -> parts.get(i).count() > 1);
    long[] nodes = ranges.clone();
    inner.put(nodesAbove(inner.longs(i -> ranges[i])), nodes);
    @Nullable Part[] links = new Part[nodes.length];
    for (int i = 0; i < links.length; i++) {
      int start = RowRange.start(nodes[i]);
      links[i] = new Part(nodes[i], parts.get(i).depth() - 1, count(nodes[i]), liveFrom(start));
    }
    return links;
  }

  @Nullable Part[] prepend(List<Part> parts, long[] symbols) {
    long[] ranges = rows(parts);
    shard.links().prepend(ranges, symbols, ranges.length);
    return loci(ranges);
  }

  /** Returns what each part has of the child by a symbol of a node of some depth. */
  @Nullable Part[] children(List<Part> parts, int[] depths, long[] symbols) {
    @Nullable Part[] children = new Part[parts.size()];
    SubBatch forks = new SubBatch(parts.size(), i -> parts.get(i).branchesAt(depths[i]));
    if (forks.size() > 0) {
      long[] nodes = forks.longs(i -> parts.get(i).rows());
      forks.put(loci(tree().children(nodes, forks.longs(i -> symbols[i]))), children);
    }
    SubBatch edges = new SubBatch(parts.size(), i -> !parts.get(i).branchesAt(depths[i]));
    long[] found = letters(edges.list(parts::get), edges.ints(i -> depths[i]));
    for (int k = 0; k < found.length; k++) {
      int i = edges.item(k);
      children[i] = found[k] == symbols[i] ? parts.get(i) : null;
    }
    return children;
  }

  /** Returns the symbol of each part's string at some depth. */
  long[] letters(List<Part> parts, int[] depths) {
    return shard.suffixArray().symbols(anyRows(parts), depths, depths.length);
  }

  /** Returns where one occurrence of each part starts. */
  int[] positions(List<Part> parts) {
    int[] positions = anyRows(parts);
    shard.suffixArray().positions(positions, positions.length);
    return positions;
  }

  private static long[] rows(List<Part> parts) {
    long[] rows = new long[parts.size()];
    Arrays.setAll(rows, i -> parts.get(i).rows());
    return rows;
  }

  private static int[] anyRows(List<Part> parts) {
    int[] rows = new int[parts.size()];
    Arrays.setAll(rows, i -> parts.get(i).row());
    return rows;
  }

  /** Returns the first row of a part's children. The root's leave out the empty suffixes. */
  int firstRow(Part parent) {
    return Math.max(RowRange.start(parent.rows()), shard.documents().count());
  }

  /** Returns the first row of a part whose symbol at its depth is larger than this one. */
  int rowAfter(Part parent, long symbol) {
    int start = firstRow(parent);
    for (int end = RowRange.end(parent.rows()); start < end; ) {
      int middle = (start + end) >>> 1;
      if (shard.suffixArray().symbol(middle, parent.depth()) <= symbol) {
        start = middle + 1;
      } else {
        end = middle;
      }
    }
    return start;
  }

  /**
   * Returns at most {@code most} of a part's children from a row on, which follows all live rows of
   * those before.
   */
  Branches childrenFrom(Part parent, int row, int most) {
    long[] rows =
        mask == null && row < RowRange.end(parent.rows())
            ? tree().childrenFrom(parent.rows(), row, most)
            : liveChildren(parent, row, most);
    List<Part> children = new ArrayList<>();
    for (Part child : loci(rows)) {
      if (child == null) {
        throw shard.damaged("has a tree with an empty node");
      }
      children.add(child);
    }
    return new Branches(
        children, RowRange.end(rows.length < most ? parent.rows() : rows[most - 1]));
  }

  private long[] liveChildren(Part parent, int row, int most) {
    LongStream.Builder children = LongStream.builder();
    int first = liveFrom(row);
    for (int left = most; left > 0 && first < RowRange.end(parent.rows()); left--) {
      long symbol = shard.suffixArray().symbol(first, parent.depth());
      long child =
          symbol == SuffixArray.END
              ? RowRange.of(first, first + 1)
              : tree().child(parent.rows(), symbol);
      children.add(child);
      first = liveFrom(RowRange.end(child));
    }
    return children.build().toArray();
  }

  /** Returns all live rows of a part at once, which the shard must have an LCP array for. */
  RowBlock block(int shardNumber, Part part) {
    int first = RowRange.start(part.rows());
    int[] positions = IntStream.range(first, RowRange.end(part.rows())).toArray();
    shard.suffixArray().positions(positions, positions.length);
    int[] lcps = shard.lcp().orElseThrow().get(first, positions);
    int[] lengths = new int[part.count()];
    DocumentSpan document = DocumentSpan.NONE;
    for (int i = 0, live = 0, lcp = 0; i < positions.length; i++) {
      if (lcps[i] < 0) {
        throw shard.damaged("has a negative LCP value");
      }
      lcp = Math.min(lcp, lcps[i]);
      if (!document.holds(positions[i])) {
        document = DocumentSpan.of(shard.documents(), shard.documents().at(positions[i]));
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
