package dev.suffixd.engine.array;

import dev.suffixd.engine.scope.Locks;
import dev.suffixd.shard.Monitor;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Builds the enhanced suffix arrays of scopes, one at a time, and keeps the latest few for a while.
 * One is built in memory if its share of the query memory has room, and otherwise in scratch files.
 */
public final class ScopeArrays implements AutoCloseable {
  private static final int KEPT = 2;
  private static final Duration IDLE = Duration.ofMinutes(10);

  private record Kept(ScopeArray array, long usedNanos) {}

  private final ScratchAllocator allocator;
  private final ReentrantLock building = new ReentrantLock();
  private final SequencedMap<ScopeText.Key, Kept> kept = new LinkedHashMap<>();

  /**
   * Counts how often arrays were discarded. An array is not cached if this changed during its
   * build.
   */
  private long clearings;

  public ScopeArrays(ScratchAllocator allocator) {
    this.allocator = allocator;
  }

  /** Returns the allocator for a call's own large arrays. */
  public ScratchAllocator allocator() {
    return allocator;
  }

  /**
   * Returns a scope's array, and refuses at once unless it fits with {@code extra} bytes beside it.
   */
  public ScopeArray open(ScopeText text, long extra, Monitor monitor) {
    ScopeArray known = find(text.key(), extra);
    if (known != null) {
      return known;
    }
    Locks.lock(building, monitor);
    try {
      known = find(text.key(), extra);
      if (known != null) {
        return known;
      }
      if (!allocator.fitsInMemory(text.peakBytes(extra))) {
        drop((_, _) -> true);
      }
      allocator.check(text.peakBytes(extra));
      long before = clearings();
      return offer(text.key(), text.build(allocator, monitor), before);
    } finally {
      building.unlock();
    }
  }

  /** Refuses what {@link #open} would refuse even after every other call has ended. */
  public synchronized void checkPossible(ScopeText text, long extra) {
    allocator.checkPossible(kept.containsKey(text.key()) ? extra : text.peakBytes(extra));
  }

  /** Tells whether a walk would find a scope's array ready. */
  public synchronized boolean hasChildTable(ScopeText text) {
    Kept entry = kept.get(text.key());
    return entry != null && entry.array().hasChildTable();
  }

  /** Tells whether {@link #open} might wait for another build. */
  public boolean isBuilding() {
    return building.isLocked();
  }

  /** Discards the arrays of an index, because its text is being erased. */
  public void forget(UUID index) {
    clear(key -> key.index().equals(index));
  }

  private synchronized void clear(Predicate<ScopeText.Key> which) {
    clearings++;
    drop((key, _) -> which.test(key));
  }

  private synchronized void drop(BiPredicate<ScopeText.Key, Kept> which) {
    for (ScopeText.Key key : List.copyOf(kept.keySet())) {
      Kept entry = Objects.requireNonNull(kept.get(key));
      if (which.test(key, entry)) {
        kept.remove(key);
        entry.array().close();
      }
    }
  }

  private synchronized @Nullable ScopeArray find(ScopeText.Key key, long extra) {
    Kept entry = kept.get(key);
    if (entry == null) {
      return null;
    }
    allocator.check(extra);
    return keep(key, entry.array()).hold();
  }

  private synchronized ScopeArray keep(ScopeText.Key key, ScopeArray array) {
    kept.putLast(key, new Kept(array, System.nanoTime()));
    if (kept.size() > KEPT) {
      kept.pollFirstEntry().getValue().array().close();
    }
    CompletableFuture.delayedExecutor(IDLE.toSeconds() + 1, TimeUnit.SECONDS)
        .execute(() -> drop((_, entry) -> System.nanoTime() - entry.usedNanos() > IDLE.toNanos()));
    return array;
  }

  private synchronized long clearings() {
    return clearings;
  }

  private synchronized ScopeArray offer(ScopeText.Key key, ScopeArray array, long clearingsBefore) {
    return clearings == clearingsBefore ? keep(key, array).hold() : array;
  }

  @Override
  public void close() {
    clear(_ -> true);
  }
}
