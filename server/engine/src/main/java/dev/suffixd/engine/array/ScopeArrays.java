package dev.suffixd.engine.array;

import dev.suffixd.catalog.MemoryBudget;
import dev.suffixd.catalog.ShardEntry;
import dev.suffixd.catalog.Snapshot;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.step.Locks;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.Places;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.DocumentReader;
import dev.suffixd.shard.DocumentSet;
import dev.suffixd.shard.EnhancedSuffixArray;
import dev.suffixd.shard.Monitor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds the enhanced suffix arrays of scopes, one at a time, and keeps the latest few for a while.
 * One is built in memory if its share of the query memory has room, and otherwise in scratch files.
 */
public final class ScopeArrays implements AutoCloseable {
  private static final int KEPT = 2;
  private static final Duration IDLE = Duration.ofMinutes(10);
  private static final int CHUNK = 1 << 18;

  /** What a row takes in a child table. */
  private static final int TABLE_BYTES = 5;

  private record Key(UUID index, List<ShardEntry> shards, Filter filter) {}

  private record Kept(ScopeArray array, long usedNanos) {}

  private final MemoryBudget memory;
  private final Supplier<Path> scratch;
  private final ReentrantLock building = new ReentrantLock();
  private final SequencedMap<Key, Kept> kept = new LinkedHashMap<>();

  /** Counts the times that arrays were thrown away, so that none built across one is kept. */
  private long clearings;

  public ScopeArrays(long memory, Supplier<Path> scratch) {
    this.memory = new MemoryBudget(memory);
    this.scratch = scratch;
  }

  /** Measures a scope for one call. */
  public Source source(Snapshot snapshot, Filter filter, StepRunner steps, Monitor monitor) {
    return new Source(snapshot, filter, steps, monitor);
  }

  /** Throws away the arrays of an index, whose text is to be gone. */
  public void forget(UUID index) {
    clear(key -> key.index().equals(index));
  }

  private synchronized void clear(Predicate<Key> which) {
    clearings++;
    drop((key, _) -> which.test(key));
  }

  private synchronized void drop(BiPredicate<Key, Kept> which) {
    for (Key key : List.copyOf(kept.keySet())) {
      Kept entry = Objects.requireNonNull(kept.get(key));
      if (which.test(key, entry)) {
        kept.remove(key);
        entry.array().close();
      }
    }
  }

  private synchronized @Nullable ScopeArray find(Key key) {
    Kept entry = kept.get(key);
    return entry == null ? null : keep(key, entry.array()).hold();
  }

  private synchronized ScopeArray keep(Key key, ScopeArray array) {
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

  private synchronized ScopeArray offer(Key key, ScopeArray array, long clearingsBefore) {
    return clearings == clearingsBefore ? keep(key, array).hold() : array;
  }

  @Override
  public void close() {
    clear(_ -> true);
  }

  /** The documents in one call's scope. */
  public final class Source {
    private final Key key;
    private final Alphabet alphabet;
    private final StepRunner steps;
    private final Monitor monitor;
    private long documents;
    private long symbols;

    private Source(Snapshot snapshot, Filter filter, StepRunner steps, Monitor monitor) {
      this.key = new Key(snapshot.index().id(), snapshot.version().shards(), filter);
      this.alphabet = snapshot.index().settings().alphabet();
      this.steps = steps;
      this.monitor = monitor;
      for (int shard = 0; shard < steps.shards(); shard++) {
        DocumentSet scope = steps.run(shard, context -> context.scope(filter).documents());
        documents += scope.size();
        symbols += scope.symbols();
      }
    }

    public long symbols() {
      return symbols;
    }

    /** Returns room for a call's own large arrays, which the caller closes. */
    public Arena scratch() {
      return new ScratchArena(scratch);
    }

    /** Returns the array, and refuses at once if it fits neither in memory nor on the disk. */
    public ScopeArray open() {
      ScopeArray known = find(key);
      if (known != null) {
        return known;
      }
      Locks.lock(building, monitor);
      try {
        long before = clearings();
        known = find(key);
        return known != null ? known : offer(key, build(), before);
      } finally {
        building.unlock();
      }
    }

    private ScopeArray build() {
      long finished =
          EnhancedSuffixArray.bytes(alphabet, documents, symbols)
              + TABLE_BYTES * (documents + symbols);
      long bytes =
          Math.max(finished, EnhancedSuffixArray.peakBytes(alphabet, documents, symbols))
              + Long.BYTES * documents;
      Optional<MemoryBudget.Reservation> reserved = memory.tryReserve(bytes);
      if (reserved.isEmpty() && (bytes <= memory.total() || bytes > ScratchArena.room(scratch))) {
        drop((_, _) -> true);
        reserved = memory.tryReserve(bytes);
      }
      if (reserved.isEmpty() && bytes > ScratchArena.room(scratch)) {
        throw ScratchArena.noRoom(bytes, scratch);
      }
      return fill(
          reserved.isPresent() ? Arena::ofShared : this::scratch,
          reserved.<Runnable>map(held -> held::close).orElse(() -> {}));
    }

    private ScopeArray fill(Supplier<Arena> arenas, Runnable freed) {
      Arena arena = arenas.get();
      try {
        MemorySegment places = arena.allocate(ValueLayout.JAVA_LONG, documents);
        EnhancedSuffixArray.Builder builder =
            EnhancedSuffixArray.builder(alphabet, documents, symbols, arena, arenas, monitor);
        long copied = 0;
        for (int shard = 0; shard < steps.shards(); shard++) {
          MemorySegment rest = places.asSlice(copied * Long.BYTES);
          long origin = Places.of(shard, 0);
          copied += steps.run(shard, context -> copy(context, origin, builder, rest));
        }
        return new ScopeArray(builder.build(), places, arena, freed);
      } catch (RuntimeException | Error e) {
        arena.close();
        freed.run();
        throw e;
      }
    }

    private int copy(
        StepContext context,
        long origin,
        EnhancedSuffixArray.Builder builder,
        MemorySegment places) {
      DocumentSet scope = context.scope(key.filter()).documents();
      for (int document = scope.next(0), i = 0;
          document >= 0;
          document = scope.next(document + 1)) {
        places.setAtIndex(ValueLayout.JAVA_LONG, i++, origin + context.documents().start(document));
      }
      try {
        DocumentReader.copy(
            context.live().shard(),
            scope,
            (document, text) -> {
              for (int left = document.length(); left > 0; left -= CHUNK) {
                builder.append(text.readNBytes(Math.min(left, CHUNK) * alphabet.width()));
                monitor.worked(Math.min(left, CHUNK));
              }
              builder.terminate();
            });
      } catch (IOException e) {
        throw new UncheckedIOException("a shard's text comes from memory", e);
      }
      return scope.size();
    }
  }
}
