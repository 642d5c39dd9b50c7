package dev.suffixd.catalog.write;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.spi.LiveShard;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.catalog.store.OpenFiles;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts who holds each version, and holds its files while anyone does. */
public final class OpenVersions {
  private record Key(UUID index, long number) {}

  private final OpenFiles files;
  private final Consumer<IndexVersion> checkKept;

  /** A count that has come to 0 stays there; the next holder makes a new one. */
  private final Map<Key, AtomicInteger> holders = new ConcurrentHashMap<>();

  /**
   * Calls {@code checkKept} before it reports a damaged file. That throws if the version was
   * removed.
   */
  OpenVersions(OpenFiles files, Consumer<IndexVersion> checkKept) {
    this.files = files;
    this.checkKept = checkKept;
  }

  /** Holds a version, and tells {@code released} when the snapshot is closed. */
  synchronized Snapshot hold(IndexVersion version, Consumer<IndexVersion> released) {
    AtomicInteger others = holders.get(key(version));
    if (others != null && join(others)) {
      return new Held(others, version, released);
    }
    AtomicInteger count = new AtomicInteger(1);
    files.hold(version.version().shards());
    holders.put(key(version), count);
    return new Held(count, version, released);
  }

  /**
   * Takes another hold on the version of a snapshot from {@link #hold}. It takes no lock, so
   * queries do not queue. Returns null unless the version has been held continuously, and so still
   * has its files.
   */
  @Nullable Snapshot share(Snapshot snapshot, Consumer<IndexVersion> released) {
    Held first = (Held) snapshot;
    return join(first.count) ? new Held(first.count, first.held, released) : null;
  }

  private static boolean join(AtomicInteger count) {
    return count.getAndUpdate(others -> others == 0 ? 0 : others + 1) > 0;
  }

  /** Tells whether anyone holds a version. */
  public synchronized boolean isHeld(Index index, long number) {
    AtomicInteger count = holders.get(new Key(index.id(), number));
    return count != null && count.get() > 0;
  }

  /** Returns the numbers of an index's versions that are held. */
  public synchronized List<Long> held(UUID index) {
    return holders.keySet().stream()
        .filter(key -> key.index().equals(index))
        .map(Key::number)
        .toList();
  }

  private static Key key(IndexVersion version) {
    return new Key(version.index().id(), version.version().number());
  }

  private final class Held implements Snapshot {
    private final AtomicInteger count;
    private final IndexVersion held;
    private final Consumer<IndexVersion> released;
    private final AtomicBoolean closed = new AtomicBoolean();

    Held(AtomicInteger count, IndexVersion held, Consumer<IndexVersion> released) {
      this.count = count;
      this.held = held;
      this.released = released;
    }

    @Override
    public Index index() {
      return held.index();
    }

    @Override
    public Version version() {
      return held.version();
    }

    @Override
    public <T> T read(int shard, Function<LiveShard, T> work) {
      return unlessPruned(() -> files.read(version().shards().get(shard), false, work));
    }

    @Override
    public <T> T readDocuments(int shard, Function<LiveShard, T> work) {
      return unlessPruned(() -> files.read(version().shards().get(shard), true, work));
    }

    @Override
    public <T> T lookUp(Function<Lookups, T> work) {
      List<ShardEntry> shards = version().shards();
      Lookups lookups =
          new Lookups() {
            @Override
            public <R> R read(int shard, Function<LiveShard, R> lookup) {
              return files.peek(shards.get(shard), lookup);
            }
          };
      return unlessPruned(() -> files.readAll(shards, () -> work.apply(lookups)));
    }

    @Override
    public void checkNotPurged(int shard) {
      files.checkNotRevoked(version().shards().get(shard).file());
    }

    private <T> T unlessPruned(Supplier<T> read) {
      try {
        return read.get();
      } catch (DatabaseException e) {
        if (e.reason() == Reason.DAMAGED_FILE) {
          checkKept.accept(held);
        }
        throw e;
      }
    }

    @Override
    public void close() {
      if (!closed.getAndSet(true)) {
        released.accept(held);
        if (count.decrementAndGet() == 0) {
          holders.remove(key(held), count);
          files.release(version().shards());
        }
      }
    }
  }
}
