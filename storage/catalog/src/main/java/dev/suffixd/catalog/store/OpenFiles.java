package dev.suffixd.catalog.store;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.LiveShard;
import dev.suffixd.catalog.ShardEntry;
import dev.suffixd.catalog.ShardStore;
import dev.suffixd.catalog.StoredFile;
import dev.suffixd.shard.Deletions;
import dev.suffixd.shard.DocumentSet;
import dev.suffixd.shard.DocumentTable;
import dev.suffixd.shard.Shard;
import dev.suffixd.shard.ShardFileException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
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
import org.jspecify.annotations.Nullable;

/**
 * Counts who holds each file, maps shards at their first use, and unmaps them after their last. A
 * few that nobody holds stay open, so that calls on an old version do not check it anew each time.
 */
public final class OpenFiles implements AutoCloseable {
  private static final int MAX_IDLE = 32;

  private final ShardStore store;
  private final Consumer<Collection<String>> delete;
  private final Map<String, Handle> handles = new ConcurrentHashMap<>();
  private final SequencedSet<Handle> idle = new LinkedHashSet<>();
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
        Handle handle = handles.computeIfAbsent(file.name(), _ -> new Handle(file));
        if (handle.holders++ == 0) {
          idle.remove(handle);
        }
      }
    }
  }

  /** Undoes one {@link #hold}. */
  public void release(List<ShardEntry> shards) {
    List<Handle> unused = new ArrayList<>();
    synchronized (this) {
      for (ShardEntry shard : shards) {
        for (StoredFile file : shard.files()) {
          Handle handle = handle(file);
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
    Handle handle = handles.get(name);
    return handle != null && handle.holders > 0;
  }

  /** Deletes files that no version lists: now, or when their last holder lets go. */
  public void discard(Collection<String> files) {
    List<Handle> unused = new ArrayList<>();
    List<String> unopened = new ArrayList<>();
    synchronized (this) {
      for (String name : files) {
        Handle handle = handles.get(name);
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
   * Unmaps a file under its readers, who get {@code failure}. Its next use maps and checks it anew.
   */
  public void unmap(String name, DatabaseException failure) {
    Handle handle = handles.get(name);
    if (handle != null) {
      handle.failure = failure;
      handle.closeWhole();
    }
  }

  /** Makes every further use of a file fail, also by those who hold it. */
  public void revoke(String name, DatabaseException failure) {
    Handle handle = handles.get(name);
    if (handle != null) {
      handle.failure = failure;
      handle.revoked = true;
      handle.close();
    }
  }

  /** Throws if a file that the caller holds was revoked. */
  public void checkNotRevoked(StoredFile file) {
    Handle handle = handle(file);
    if (handle.revoked) {
      throw Objects.requireNonNull(handle.failure);
    }
  }

  private void dispose(List<Handle> unused, List<String> deleted) {
    for (Handle handle : unused) {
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
    Handle file = handle(entry.file());
    Handle documents = handle(Objects.requireNonNullElse(entry.deletions(), entry.file()));
    try {
      Shard shard = outline ? file.outline() : file.shard();
      return shard.read(() ->
          work.apply(
              new LiveShard(entry, shard, documents.live(shard, entry.deletions() != null))));
    } catch (ShardFileException e) {
      checkNotRevoked(file.file);
      checkNotRevoked(documents.file);
      throw DatabaseException.of(e);
    } catch (CancellationException e) {
      throw e;
    } catch (IllegalStateException e) {
      // The mapping was closed under the work.
      throw closed ? DatabaseException.stopping() : Objects.requireNonNullElse(file.failure, e);
    }
  }

  private Handle handle(StoredFile file) {
    Handle handle = handles.get(file.name());
    if (handle == null) {
      throw new IllegalStateException(file.name() + " is not held");
    }
    return handle;
  }

  @Override
  public void close() {
    closed = true;
    handles.values().forEach(Handle::close);
  }

  /** A shard with all its documents, or a file of deletions with the documents that it leaves. */
  private final class Handle {
    final StoredFile file;
    int holders;
    boolean discarded;
    volatile boolean revoked;
    volatile @Nullable DatabaseException failure;
    private volatile @Nullable Shard shard;
    private volatile @Nullable Shard outline;
    private volatile @Nullable DocumentSet live;

    Handle(StoredFile file) {
      this.file = file;
    }

    Shard shard() {
      Shard known = shard;
      return known != null ? known : open();
    }

    private synchronized Shard open() {
      Shard opened = shard != null ? shard : map(() -> store.path(file));
      shard = opened;
      return opened;
    }

    Shard outline() {
      Shard known = outline;
      return known != null
          ? known
          : store.outline(file).map(this::openOutline).orElseGet(this::shard);
    }

    private synchronized Shard openOutline(Path path) {
      Shard opened = outline != null ? outline : map(() -> path);
      outline = opened;
      return opened;
    }

    private Shard map(Supplier<Path> where) {
      if (closed) {
        throw DatabaseException.stopping();
      }
      checkNotRevoked(file);
      Path path = where.get();
      try {
        return Shard.open(path, file.id());
      } catch (IOException e) {
        throw DatabaseException.of("map " + path, e);
      }
    }

    DocumentSet live(Shard of, boolean isDeletions) {
      DocumentSet known = live;
      if (known == null) {
        DocumentTable documents = of.documents();
        known = DocumentSet.all(documents);
        if (isDeletions) {
          known = known.without(deleted(documents.count()), documents);
        }
        live = known;
      }
      return known;
    }

    private BitSet deleted(int documents) {
      try {
        return Deletions.read(store.path(file), file.id(), documents);
      } catch (IOException e) {
        throw DatabaseException.of("read " + store.path(file), e);
      }
    }

    synchronized void close() {
      try (var _ = outline) {
        outline = null;
        closeWhole();
      }
    }

    synchronized void closeWhole() {
      Shard opened = shard;
      shard = null;
      live = null;
      if (opened != null) {
        opened.close();
      }
    }
  }
}
