package dev.suffixd.catalog.write;

import static java.time.temporal.ChronoUnit.MILLIS;

import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.IndexSettings;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.ShardStore;
import dev.suffixd.catalog.Snapshot;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.VersionLog;
import dev.suffixd.catalog.VersionLog.Edit;
import dev.suffixd.catalog.store.OpenFiles;
import dev.suffixd.shard.Monitor;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Each index's newest version, kept in step with the log. A change takes the index's commit lock,
 * writes the log, and only then shows here; readers never wait for it.
 */
public final class Indexes implements AutoCloseable {
  private static final int NAMES_IN_ERRORS = 10;

  private final VersionLog log;
  private final ShardStore store;
  private final CatalogOptions options;
  private final OpenFiles files;
  private final CommitLocks locks = new CommitLocks();

  /** Guarded by this. Each of these versions is held, so that its shards stay mapped. */
  private final SortedMap<String, IndexVersion> newest = new TreeMap<>();

  /** Reads the log, and as a writer cleans the store. */
  public Indexes(VersionLog log, ShardStore store, CatalogOptions options) {
    this.log = log;
    this.store = store;
    this.options = options;
    this.files = new OpenFiles(store, this::deleteGarbage);
    Set<String> listed = new HashSet<>();
    for (IndexVersion index : log.indexes()) {
      newest.put(index.index().name(), index);
      files.hold(index.version());
      if (options.writable()) {
        listed.addAll(filesOf(index.index()));
      }
    }
    if (options.writable()) {
      files.discard(log.garbage());
      store.recover(listed).forEach(options.notes());
    }
  }

  /** Returns the log, for reading. */
  public VersionLog log() {
    return log;
  }

  ShardStore store() {
    return store;
  }

  Instant now() {
    return options.clock().instant().truncatedTo(MILLIS);
  }

  /** Returns every index at its newest version, in order of name. */
  public synchronized List<IndexVersion> list() {
    return List.copyOf(newest.values());
  }

  synchronized Optional<IndexVersion> find(String name) {
    return Optional.ofNullable(newest.get(name));
  }

  /** Returns an index at its newest version. */
  public synchronized IndexVersion get(String name) {
    locks.checkOpen();
    IndexVersion index = newest.get(name);
    if (index != null) {
      return index;
    }
    String known =
        newest.keySet().stream().limit(NAMES_IN_ERRORS).collect(Collectors.joining(", "));
    throw new DatabaseException(
        Reason.INDEX_NOT_FOUND,
        "there is no index '%s'; %s"
            .formatted(
                name,
                known.isEmpty()
                    ? "add documents to make one"
                    : "use one of: " + known + (newest.size() > NAMES_IN_ERRORS ? ", …" : "")));
  }

  /** Holds a version for reading. */
  public Snapshot snapshot(IndexRef ref) {
    IndexVersion index;
    synchronized (this) {
      index = get(ref.name());
      if (ref.version().orElse(index.version().number()) == index.version().number()) {
        return hold(index);
      }
    }
    long number = ref.version().getAsLong();
    Optional<Version> version = log.version(index.index(), number);
    if (version.isPresent()) {
      Snapshot snapshot = hold(new IndexVersion(index.index(), version.get()));
      // Its files are safe only if it was still listed when they were held.
      if (log.version(index.index(), number).isPresent()) {
        return snapshot;
      }
      snapshot.close();
    }
    throw new DatabaseException(
        Reason.VERSION_NOT_FOUND,
        "index '%s' keeps no version %d; its newest is %d, and listing its versions shows the rest"
            .formatted(ref.name(), number, index.version().number()));
  }

  Snapshot hold(IndexVersion version) {
    return new Snapshot(version, files);
  }

  /** Makes an empty index. */
  public IndexVersion create(String name, IndexSettings settings, Monitor monitor) {
    try (var _ = lock(name, monitor)) {
      if (find(name).isPresent()) {
        throw new DatabaseException(
            Reason.INDEX_EXISTS,
            "index '" + name + "' exists; write to it, drop it first, or use another name");
      }
      IndexVersion created = new IndexVersion(Index.create(name, settings), Version.empty(now()));
      publish(created);
      return created;
    }
  }

  /** Deletes an index. */
  public void drop(String name, Monitor monitor) {
    try (var _ = lock(name, monitor)) {
      IndexVersion index = get(name);
      Set<String> garbage = filesOf(index.index());
      log.commit(
          List.of(new VersionLog.RemoveIndex(index.index()), new VersionLog.AddGarbage(garbage)));
      synchronized (this) {
        newest.remove(name);
      }
      files.release(index.version());
      files.discard(garbage);
    }
  }

  /** Waits for the right to change an index. */
  CommitLocks.Turn lock(String name, Monitor monitor) {
    checkWritable();
    return locks.lock(name, monitor);
  }

  /** Throws unless changes are possible. */
  void checkWritable() {
    locks.checkOpen();
    if (!options.writable()) {
      throw new DatabaseException(
          Reason.READ_ONLY, "the data folder is open for reading only; open it for writing");
    }
  }

  /** Makes a version the newest, and its index known if it is new. Takes the commit lock held. */
  void publish(IndexVersion next) {
    List<Edit> edits = new ArrayList<>();
    if (find(next.index().name()).isEmpty()) {
      edits.add(new VersionLog.AddIndex(next.index()));
    }
    edits.add(new VersionLog.AddVersion(next.index(), next.version()));
    log.commit(edits);
    files.hold(next.version());
    IndexVersion previous;
    synchronized (this) {
      previous = newest.put(next.index().name(), next);
    }
    if (previous != null) {
      files.release(previous.version());
    }
  }

  /** Runs a clean-up whose failure the next start makes good, so it must not fail the call. */
  void tidy(Runnable cleanUp) {
    try {
      cleanUp.run();
    } catch (DatabaseException e) {
      if (e.reason() != Reason.STOPPING) {
        options.notes().accept(String.valueOf(e.getMessage()));
      }
    }
  }

  private Set<String> filesOf(Index index) {
    Set<String> names = new HashSet<>();
    log.versions(index, version -> version.files().forEach(file -> names.add(file.name())));
    return names;
  }

  private void deleteGarbage(Collection<String> names) {
    tidy(() -> {
      store.delete(names);
      log.commit(List.of(new VersionLog.RemoveGarbage(names)));
    });
  }

  @Override
  public void close() {
    locks.close();
    files.close();
    log.close();
  }
}
