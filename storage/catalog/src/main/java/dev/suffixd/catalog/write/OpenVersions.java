package dev.suffixd.catalog.write;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.LiveShard;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.Snapshot;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.store.OpenFiles;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;

/** Counts who holds each version, and holds its files while anyone does. */
public final class OpenVersions {
  private record Key(UUID index, long number) {}

  private final OpenFiles files;
  private final Consumer<IndexVersion> checkKept;
  private final Map<Key, Integer> holders = new HashMap<>();

  /** Asks {@code checkKept} before a file is blamed; it throws if the version is gone. */
  OpenVersions(OpenFiles files, Consumer<IndexVersion> checkKept) {
    this.files = files;
    this.checkKept = checkKept;
  }

  /** Holds a version, and tells {@code released} when the snapshot is closed. */
  Snapshot hold(IndexVersion version, Consumer<IndexVersion> released) {
    Key key = new Key(version.index().id(), version.version().number());
    synchronized (this) {
      if (holders.merge(key, 1, Integer::sum) == 1) {
        files.hold(version.version());
      }
    }
    return new Held(key, version, released);
  }

  /** Tells whether anyone holds a version. */
  public synchronized boolean isHeld(Index index, long number) {
    return holders.containsKey(new Key(index.id(), number));
  }

  private synchronized boolean releaseLast(Key key) {
    return holders.computeIfPresent(key, (_, count) -> count == 1 ? null : count - 1) == null;
  }

  private final class Held implements Snapshot {
    private final Key key;
    private final IndexVersion held;
    private final Consumer<IndexVersion> released;
    private final AtomicBoolean closed = new AtomicBoolean();

    Held(Key key, IndexVersion held, Consumer<IndexVersion> released) {
      this.key = key;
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
      try {
        return files.read(version().shards().get(shard), work);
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
        if (releaseLast(key)) {
          files.release(version());
        }
      }
    }
  }
}
