package dev.suffixd.catalog.store;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.LiveShard;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.ShardStore;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.catalog.store.OpenFile.Mapping;
import dev.suffixd.shard.file.ShardFileException;
import dev.suffixd.shard.read.Shard;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Counts who holds each file, maps shards at their first use, and unmaps them after their last. A
 * few that nobody holds stay open, so that calls on an old version do not check it anew each time.
 *
 * <p>A section's checksums are checked once for each mapping. So the result of work on a shard is
 * accepted only if the file has not changed by its end; otherwise the file is mapped anew and the
 * work runs again.
 */
public final class OpenFiles implements AutoCloseable {
  private static final int MAX_IDLE = 32;
  private static final int TRIES = 5;

  private final ShardStore store;
  private final Consumer<Collection<String>> delete;
  private final Map<String, OpenFile> handles = new ConcurrentHashMap<>();
  private final SequencedSet<OpenFile> idle = new LinkedHashSet<>();
  private final DamagedFiles damaged = new DamagedFiles();
  private volatile boolean closed;

  /** Calls {@code delete} with discarded files once nobody holds them. */
  public OpenFiles(ShardStore store, Consumer<Collection<String>> delete) {
    this.store = store;
    this.delete = delete;
  }

  /** Keeps shards' files until they are released. */
  public synchronized void hold(List<ShardEntry> shards) {
    for (ShardEntry shard : shards) {
      for (StoredFile file : shard.files()) {
        OpenFile handle =
            handles.computeIfAbsent(
                file.name(), _ -> new OpenFile(file, shard.idBase(), store, () -> closed));
        if (handle.holders++ == 0) {
          idle.remove(handle);
        }
      }
    }
  }

  /** Undoes one {@link #hold}. */
  public void release(List<ShardEntry> shards) {
    List<OpenFile> unused = new ArrayList<>();
    synchronized (this) {
      for (ShardEntry shard : shards) {
        for (StoredFile file : shard.files()) {
          OpenFile handle = handle(file);
          if (--handle.holders == 0) {
            (handle.discarded ? unused : idle).add(handle);
          }
        }
      }
      while (idle.size() > MAX_IDLE) {
        unused.add(idle.removeFirst());
      }
      unused.forEach(handle -> handles.remove(handle.file.name()));
    }
    dispose(unused, new ArrayList<>());
  }

  /** Tells whether anyone holds a file. */
  public synchronized boolean isHeld(String name) {
    OpenFile handle = handles.get(name);
    return handle != null && handle.holders > 0;
  }

  /** Deletes files that no version lists: now, or when their last holder releases them. */
  public void discard(Collection<String> files) {
    List<OpenFile> unused = new ArrayList<>();
    List<String> unopened = new ArrayList<>();
    synchronized (this) {
      for (String name : files) {
        OpenFile handle = handles.get(name);
        if (handle == null) {
          unopened.add(name);
          continue;
        }
        handle.discarded = true;
        if (idle.remove(handle)) {
          handles.remove(name);
          unused.add(handle);
        }
      }
    }
    dispose(unused, unopened);
  }

  /**
   * Unmaps a file even while it is being read. Its readers get {@code failure}, and its next use
   * maps and checks it again.
   */
  public void unmap(String name, DatabaseException failure) {
    OpenFile handle = handles.get(name);
    if (handle != null) {
      handle.failure = failure;
      handle.closeWhole();
    }
  }

  /** Makes every further use of a file fail, also by those who hold it. */
  public void revoke(String name, DatabaseException failure) {
    OpenFile handle = handles.get(name);
    if (handle != null) {
      handle.revoke(failure);
    }
  }

  /** Throws if a file that the caller holds was revoked. */
  public void checkNotRevoked(StoredFile file) {
    handle(file).checkNotRevoked();
  }

  /** Returns the files whose text is not to be read. */
  public DamagedFiles damaged() {
    return damaged;
  }

  private void dispose(List<OpenFile> unused, List<String> deleted) {
    for (OpenFile handle : unused) {
      handle.close();
      if (handle.discarded) {
        deleted.add(handle.file.name());
      }
    }
    if (!deleted.isEmpty() && !closed) {
      delete.accept(deleted);
    }
  }

  /** Runs work on a shard that the caller holds, or on its outline if the store has one. */
  public <T> T read(ShardEntry entry, boolean outline, Function<LiveShard, T> work) {
    OpenFile file = handle(entry.file());
    for (int tries = 1; tries <= TRIES; tries++) {
      Mapping mapping = null;
      try {
        mapping = outline ? file.outline() : file.whole();
        if (!outline) {
          damaged.check(mapping.check().stamp());
        }
        T result = run(entry, mapping.shard(), work);
        if (!file.dropIfStale(mapping)) {
          return result;
        }
      } catch (RuntimeException | OutOfMemoryError e) {
        // A changed file can cause any exception. The work may also have kept part of an old
        // mapping.
        boolean refetched =
            tries == 1 && outline && e instanceof ShardFileException && refetchDocuments(entry);
        if (!file.dropIfStale(mapping)
            && !refetched
            && !(tries == 1 && file.hasChanged() && isUnmapped(e))) {
          throw explain(entry, e);
        }
      }
    }
    throw keepsChanging(store.path(entry.file()) + " keeps");
  }

  /** Runs work that makes many calls of {@link #peek} on some shards, as {@link #read} does. */
  public <T> T readAll(List<ShardEntry> shards, Supplier<T> work) {
    for (int tries = 1; tries <= TRIES; tries++) {
      long before = countChanges(shards);
      try {
        T result = work.get();
        if (countChanges(shards) == before) {
          return result;
        }
      } catch (RuntimeException e) {
        boolean refetched =
            tries == 1
                && e instanceof DatabaseException known
                && known.reason() == Reason.DAMAGED_FILE
                && shards.stream().allMatch(this::refetchDocuments);
        if (countChanges(shards) == before && !refetched) {
          throw e;
        }
      }
    }
    throw keepsChanging("the index's shard files keep");
  }

  /** Replaces a node's copies of a shard's outline and deletions. A single server has none. */
  private boolean refetchDocuments(ShardEntry entry) {
    return store.outline(entry.file()).filter(store::refetch).isPresent()
        && (entry.deletions() == null || store.refetch(store.path(entry.deletions())));
  }

  private long countChanges(List<ShardEntry> shards) {
    return shards.stream().mapToLong(shard -> handle(shard.file()).countChanges()).sum();
  }

  /** Reads a shard's documents and does not look for changes. Call it inside {@link #readAll}. */
  public <T> T peek(ShardEntry entry, Function<LiveShard, T> work) {
    try {
      return run(entry, handle(entry.file()).outline().shard(), work);
    } catch (RuntimeException e) {
      throw explain(entry, e);
    }
  }

  private <T> T run(ShardEntry entry, Shard shard, Function<LiveShard, T> work) {
    OpenFile documents = handle(Objects.requireNonNullElse(entry.deletions(), entry.file()));
    return shard.read(() ->
        work.apply(new LiveShard(entry, shard, documents.live(shard, entry.deletions() != null))));
  }

  /** Tells whether a failure may have come from a mapping that was closed while the work ran. */
  private static boolean isUnmapped(Throwable failure) {
    return failure instanceof IllegalStateException && !(failure instanceof CancellationException);
  }

  private RuntimeException explain(ShardEntry entry, Throwable failure) {
    if (failure instanceof Error e) {
      throw e;
    }
    if (failure instanceof ShardFileException e) {
      entry.files().forEach(this::checkNotRevoked);
      return DatabaseException.of(e);
    }
    if (!isUnmapped(failure)) {
      return (RuntimeException) failure;
    }
    return closed
        ? DatabaseException.stopping()
        : Objects.requireNonNullElse(handle(entry.file()).failure, (RuntimeException) failure);
  }

  private static DatabaseException keepsChanging(String subject) {
    return new DatabaseException(
        Reason.DAMAGED_FILE,
        subject + " changing while in use; stop the program that writes there, and run verify");
  }

  private OpenFile handle(StoredFile file) {
    OpenFile handle = handles.get(file.name());
    if (handle == null) {
      throw new IllegalStateException(file.name() + " is not held");
    }
    return handle;
  }

  @Override
  public void close() {
    closed = true;
    handles.values().forEach(OpenFile::close);
  }
}
