package dev.suffixd.engine.array;

import dev.suffixd.engine.scope.Locks;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.esa.ChildTable;
import dev.suffixd.shard.esa.EnhancedSuffixArray;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The enhanced suffix array of a version's documents in scope. Each user closes it once. */
public final class ScopeArray implements AutoCloseable {
  private final EnhancedSuffixArray array;
  private final MemorySegment places;
  private final Arena arena;
  private final View view;
  private final AtomicInteger holders = new AtomicInteger(1);
  private final ReentrantLock building = new ReentrantLock();
  private volatile @Nullable ChildTable childTable;
  private volatile @Nullable Arena tableArena;

  /** Takes the place of each document's start, and the arena that holds both. */
  ScopeArray(EnhancedSuffixArray array, MemorySegment places, Arena arena, View view) {
    this.array = array;
    this.places = places;
    this.arena = arena;
    this.view = view;
  }

  ScopeArray hold() {
    holders.incrementAndGet();
    return this;
  }

  public EnhancedSuffixArray array() {
    return array;
  }

  public View view() {
    return view;
  }

  /**
   * Returns the {@link dev.suffixd.engine.text.VersionPositions place} where one of the array's
   * documents starts in the version.
   */
  public long origin(long document) {
    return places.getAtIndex(ValueLayout.JAVA_LONG, document / view.copies());
  }

  /** Returns the place of a position on the forward strand. */
  public long place(long position) {
    long document = array.document(position);
    return origin(document) + (position - array.start(document));
  }

  /** Returns the child table, which is built at its first use. */
  public ChildTable childTable(ScratchAllocator allocator, Monitor monitor) {
    Locks.lock(building, monitor);
    try {
      ChildTable known = childTable;
      return known != null ? known : buildTable(allocator.arena(), monitor);
    } finally {
      building.unlock();
    }
  }

  private ChildTable buildTable(Arena own, Monitor monitor) {
    try {
      ChildTable built = ChildTable.build(array.rows(), array::lcp, own, monitor);
      tableArena = own;
      childTable = built;
      return built;
    } catch (RuntimeException | Error e) {
      own.close();
      throw e;
    }
  }

  boolean hasChildTable() {
    return childTable != null;
  }

  @Override
  public void close() {
    if (holders.decrementAndGet() == 0) {
      try (var _ = tableArena) {
        arena.close();
      }
    }
  }
}
