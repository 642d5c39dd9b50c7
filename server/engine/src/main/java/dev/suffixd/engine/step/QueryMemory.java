package dev.suffixd.engine.step;

import dev.suffixd.catalog.spi.LiveShard;
import dev.suffixd.catalog.system.MemoryBudget;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.scope.Scopes;
import dev.suffixd.shard.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * The memory that all queries share: half for cached scopes and masks, half for sorting. A query
 * never waits for it. A query that gets no memory uses a slower method that needs none.
 *
 * <p>Work that has no slower method is bounded by the heap's size instead: see {@link CallMemory}.
 */
public final class QueryMemory {
  private final MemoryBudget sorting;
  private final MemoryBudget strings = new MemoryBudget(Runtime.getRuntime().maxMemory() / 4);

  /** Masks lie outside the heap, where Java allows as much memory as the heap has. */
  private final MemoryBudget ownMasks = new MemoryBudget(Runtime.getRuntime().maxMemory() / 2);

  private final long cacheBytes;
  private @Nullable Scopes scopes;

  /** Makes a budget of {@code bytes}. */
  public QueryMemory(long bytes) {
    this.sorting = new MemoryBudget(bytes / 2);
    this.cacheBytes = bytes / 2;
  }

  /** Returns the budget for a call's own arrays. */
  public MemoryBudget sorting() {
    return sorting;
  }

  MemoryBudget strings() {
    return strings;
  }

  MemoryBudget ownMasks() {
    return ownMasks;
  }

  Scope scope(LiveShard shard, Filter filter, Monitor monitor) {
    return filter.isAll() && shard.live().isAll()
        ? new Scope.Whole(shard.live())
        : scopes().get(shard, filter, monitor);
  }

  /**
   * Created on first use, since loading the cache's classes takes longer than most commands'
   * queries.
   */
  private synchronized Scopes scopes() {
    if (scopes == null) {
      scopes = new Scopes(cacheBytes);
    }
    return scopes;
  }
}
