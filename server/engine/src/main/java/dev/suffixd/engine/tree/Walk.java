package dev.suffixd.engine.tree;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.Pages;
import dev.suffixd.engine.StopReason;
import dev.suffixd.engine.Window;
import dev.suffixd.engine.api.tree.NodeColumns;
import dev.suffixd.engine.api.tree.Start;
import dev.suffixd.engine.api.tree.WalkOptions;
import dev.suffixd.engine.array.ScopeArray;
import dev.suffixd.engine.array.ScopeArrays;
import dev.suffixd.engine.array.ScopeText;
import dev.suffixd.engine.cursor.Cursors;
import dev.suffixd.engine.cursor.Handles;
import dev.suffixd.engine.cursor.NodeString;
import dev.suffixd.engine.cursor.RequestHash;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.engine.text.VersionPositions;
import dev.suffixd.shard.Ability;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.esa.EnhancedSuffixArray;
import dev.suffixd.shard.index.RowRange;
import java.lang.foreign.Arena;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Streams a subtree. It starts by moves, which need no preparation. Once they have taken a while,
 * and the rest looks longer than building the scope's enhanced suffix array, it builds the array
 * and continues there.
 */
public final class Walk implements Pages<NodeColumns> {
  /** About what building the array takes for a symbol. */
  public static final long BUILD_NANOS = 400;

  /** What it takes to start a build, in symbols. */
  private static final long BUILD_START = 10_000;

  /**
   * Moves get at least this fraction of that time, so that the estimate is based on enough work.
   */
  private static final int TRIAL = 20;

  /** A walk by moves keeps its path on the heap. */
  private static final int MAX_HEIGHT = 20_000;

  /** What a row takes in a child table. */
  private static final int TABLE_BYTES = 5;

  /**
   * The number of nodes that are described at once. The names of that many documents fit in a page.
   */
  private static final int PART = 128;

  private static final int STEPS_PER_CHECK = 1 << 13;
  private static final int BYTES_PER_NODE = 24;
  private static final int BYTES_PER_HANDLE = 52;

  private final Navigator navigator;
  private final ScopeArrays arrays;
  private final ScopeText scopeText;
  private final boolean isCached;
  private final WalkOptions options;
  private final Cursors cursors;
  private final Handles handles;
  private final NodeDescriber describer;
  private final WalkFilter route;
  private final long limit;
  private final long buildNanos;
  private final Monitor monitor;
  private final @Nullable Locus top;
  private @Nullable MovingWalker moving;
  private @Nullable ArrayWalker sorted;
  private @Nullable ScopeArray array;
  private @Nullable Arena stackArena;
  private boolean arrayFits = true;
  private Visit lastSent;
  private long sent;
  private long pageBytes;

  /** What to walk, and what to expect a symbol of the array to cost. */
  public record Request(
      Start start, Filter filter, WalkOptions options, Window window, long buildNanos) {}

  /** Finds the top node. If there is none, the stream is empty. */
  public Walk(
      Snapshot snapshot, Request request, StepRunner steps, ScopeArrays cache, Monitor monitor) {

    this.options = request.options();
    this.limit = request.window().limit();
    this.monitor = monitor;
    this.buildNanos = request.buildNanos();
    this.cursors =
        new Cursors(
            snapshot, new RequestHash("walk").add(request.filter()).add(request.start(), options));
    this.lastSent = WalkFilter.START;
    if (request.window().cursor().length > 0) {
      LongBuffer numbers = cursors.numbers(request.window().cursor());
      lastSent = new Visit(numbers.get(), numbers.get(), (int) numbers.get(), 0, 0);
    }
    this.navigator = new Navigator(snapshot, request.filter(), steps);
    this.arrays = cache;
    this.scopeText = ScopeText.ofTree(snapshot, request.filter(), steps);
    this.handles = new Handles(snapshot);
    this.isCached = cache.hasChildTable(scopeText);
    this.describer = new NodeDescriber(navigator.text(), options.clip());
    this.route = new WalkFilter(options, lastSent);
    this.top = navigator.find(List.of(request.start()))[0];
    if (top != null) {
      moving =
          new MovingWalker(
              navigator.tree(),
              top,
              route,
              options,
              limit,
              snapshot.index().settings().format().has(Ability.LCP_ARRAY));
    }
  }

  @Override
  public Page<NodeColumns> next() {
    List<NodeColumns> parts = new ArrayList<>();
    // The first pages are small, so that they come soon.
    long most = Math.max(1, sent / PART);
    for (pageBytes = 0; parts.size() < most && hasRoom() && hasNext(); ) {
      parts.add(nextPart());
      pageBytes += parts.getLast().documents().stream().mapToLong(DocumentSpan::bytes).sum();
    }
    StopReason end = !hasNext() ? StopReason.COMPLETE : sent == limit ? StopReason.LIMIT : null;
    return new Page<>(
        NodeColumns.join(parts),
        sent,
        cursors.seal(lastSent.first(), lastSent.count(), lastSent.depth()),
        end);
  }

  private boolean hasRoom() {
    return sent < limit && pageBytes < Page.BYTES / 2;
  }

  private NodeColumns nextPart() {
    List<Visit> nodes = new ArrayList<>();
    List<byte[]> sealed = new ArrayList<>();
    for (; nodes.size() < PART && hasRoom() && hasNext(); sent++) {
      lastSent = route.picked().remove();
      nodes.add(lastSent);
      pageBytes +=
          BYTES_PER_NODE
              + describer.bytes(lastSent.depth())
              + (options.handles() ? BYTES_PER_HANDLE : 0);
      if (options.handles()) {
        sealed.add(
            handles.seal(
                new NodeString(
                    VersionPositions.shard(lastSent.place()),
                    VersionPositions.position(lastSent.place()),
                    lastSent.depth(),
                    lastSent.isLeaf(),
                    RowRange.EMPTY)));
      }
    }
    return describer.describe(nodes, sealed);
  }

  private boolean hasNext() {
    for (long steps = 1; route.picked().isEmpty(); steps++) {
      if (moving != null && arrayFits && shouldSwitch(moving)) {
        switchToArray();
      } else if (!(moving != null ? moving.step() : sorted != null && sorted.step())) {
        return false;
      }
      if (steps % STEPS_PER_CHECK == 0) {
        monitor.worked(0);
      }
    }
    return true;
  }

  private boolean shouldSwitch(MovingWalker walker) {
    if (isCached) {
      return walker.height() > 0;
    }
    double spent = (double) walker.movingNanos();
    double build = (double) buildNanos * (scopeText.symbols() + BUILD_START);
    if (walker.height() == 0 || spent * TRIAL < build) {
      return walker.height() > MAX_HEIGHT;
    }
    long leaves = Objects.requireNonNull(top).count() - walker.passed();
    double left = Math.min(leaves / (walker.passed() + 1.0), (limit - sent) / (sent + 1.0));
    return (spent * Math.max(1, left) > build && !arrays.isBuilding())
        || walker.height() > MAX_HEIGHT;
  }

  private void switchToArray() {
    Locus node = Objects.requireNonNull(top);
    try {
      array =
          node.count() == 0
              ? null
              : arrays.open(
                  scopeText, TABLE_BYTES * (scopeText.symbols() + scopeText.documents()), monitor);
    } catch (DatabaseException e) {
      if (e.reason() != Reason.DISK_FULL || Objects.requireNonNull(moving).height() > MAX_HEIGHT) {
        throw e;
      }
    }
    arrayFits = array != null;
    if (array != null) {
      ScopeArray scope = array;
      long start =
          node.isRoot()
              ? 0
              : scope
                  .array()
                  .firstRow(navigator.text().read(navigator.tree().place(node), node.depth()));
      ArrayWalker.Top from =
          new ArrayWalker.Top(
              start,
              Math.max(start, scope.array().documents()),
              new Visit(0, node.count(), node.depth(), 0, 0));
      checkEnd(node, scope.array(), from.firstLeaf() + node.count());
      stackArena = arrays.allocator().arena();
      sorted =
          new ArrayWalker(
              new ScopeRows(scope),
              scope.childTable(arrays.allocator(), monitor),
              from,
              route,
              stackArena);
      moving = null;
    }
  }

  /** The array is built from checked text. A shard from a trusted archive may disagree with it. */
  private static void checkEnd(Locus node, EnhancedSuffixArray array, long end) {
    boolean last = end == array.rows();
    if (end > array.rows()
        || (node.count() > 1
            && (array.lcp(end - 1) < node.depth() || (!last && array.lcp(end) >= node.depth())))) {
      throw new DatabaseException(
          Reason.DAMAGED_FILE,
          "a shard's tree does not fit its text; 'suffixd verify --deep' names the file");
    }
  }

  private record ScopeRows(ScopeArray scope) implements SortedRows {
    @Override
    public int lcp(long row) {
      return scope.array().lcp(row);
    }

    @Override
    public long place(long row) {
      return scope.place(scope.array().position(row));
    }

    @Override
    public int length(long row) {
      long position = scope.array().position(row);
      return (int) (scope.array().start(scope.array().document(position) + 1) - 1 - position);
    }
  }

  @Override
  public void close() {
    try (var _ = navigator.text().steps();
        var _ = array;
        var _ = stackArena) {
      array = null;
      stackArena = null;
    }
  }
}
