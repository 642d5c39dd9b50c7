package dev.suffixd.catalog.write;

import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.IndexSettings;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.log.RocksVersionLog;
import dev.suffixd.catalog.spi.Cluster;
import dev.suffixd.catalog.spi.ShardStore;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.catalog.spi.VersionLog;
import dev.suffixd.catalog.store.DataFolder;
import dev.suffixd.catalog.store.OpenFiles;
import dev.suffixd.catalog.store.Reads;
import dev.suffixd.shard.Monitor;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Each index's newest version, kept in sync with the log. A change takes the index's commit lock
 * and writes the log, and only then becomes visible here. Readers never wait for a change.
 */
public final class Indexes implements AutoCloseable {
  private static final int NAMES_IN_ERRORS = 10;

  private final DataFolder folder;
  private final VersionLog log;
  private final ShardStore store;
  private final CatalogOptions options;
  private final @Nullable Cluster cluster;
  private final Role role;
  private final OpenFiles files;
  private final OpenVersions open;
  private final Reads reads;
  private final CommitLocks locks = new CommitLocks();
  private volatile Consumer<String> changed = _ -> {};

  /** Changed under this lock. Each of these versions is held, so that its shards stay mapped. */
  private final SortedMap<String, Snapshot> newest = new ConcurrentSkipListMap<>();

  /** Reads the log, and as a writer cleans the store. */
  public Indexes(
      DataFolder folder,
      VersionLog log,
      ShardStore store,
      CatalogOptions options,
      @Nullable Cluster cluster) {
    this.cluster = cluster;
    this.role = new Role(cluster == null);
    this.folder = folder;
    this.log = log;
    this.store = store;
    this.options = options;
    // A cluster's writer deletes garbage, once no node holds it.
    this.files =
        new OpenFiles(
            store, cluster != null ? _ -> {} : names -> tidy(() -> garbage().delete(names)));
    this.open = new OpenVersions(files, this::checkKept);
    this.reads = new Reads(folder, options.clock());
    Set<String> listed = new HashSet<>();
    for (IndexVersion index : log.indexes()) {
      newest.put(index.index().name(), hold(index));
      if (options.writable()) {
        listed.addAll(garbage().filesOf(index.index()));
      }
    }
    if (options.writable()) {
      files.discard(log.garbage());
      store.recover(listed).forEach(options.notes());
    }
  }

  /** Returns the checks for the documents of one write. */
  PutChecks putChecks() {
    return new PutChecks(options.limits());
  }

  public VersionLog log() {
    return log;
  }

  public ShardStore store() {
    return store;
  }

  public Garbage garbage() {
    return new Garbage(log, store);
  }

  public OpenFiles files() {
    return files;
  }

  public OpenVersions open() {
    return open;
  }

  public Reads reads() {
    return reads;
  }

  public Role role() {
    return role;
  }

  @Nullable Cluster cluster() {
    return cluster;
  }

  /** Returns when each of an index's old versions was last read, on any node. */
  public Map<Long, Instant> lastReads(Index index) {
    Map<Long, Instant> times = reads.of(index);
    if (cluster != null) {
      cluster
          .reads(index)
          .forEach((number, time) ->
              times.merge(number, time, BinaryOperator.maxBy(Comparator.naturalOrder())));
    }
    return times;
  }

  /** Starts a term as the writer, once the changes of the previous term have failed. */
  public void lead(Runnable fence) {
    role.resign();
    locks.awaitIdle();
    fence.run();
    role.lead();
    newest.keySet().forEach(changed);
  }

  /** Makes the changes that a cluster has put in the log visible to readers. */
  public void refresh() {
    List<Snapshot> replaced = new ArrayList<>();
    synchronized (this) {
      List<IndexVersion> logged = log.indexes();
      Set<String> dropped = new HashSet<>(newest.keySet());
      for (IndexVersion next : logged) {
        dropped.remove(next.index().name());
        Snapshot shown = newest.get(next.index().name());
        if (shown == null
            || !shown.index().id().equals(next.index().id())
            || shown.version().number() != next.version().number()) {
          Optional.ofNullable(newest.put(next.index().name(), hold(next))).ifPresent(replaced::add);
        }
      }
      dropped.forEach(name -> replaced.add(newest.remove(name)));
    }
    replaced.forEach(Snapshot::close);
  }

  public Instant now() {
    return options.clock().instant().truncatedTo(ChronoUnit.MILLIS);
  }

  /** Registers a listener, which is called with the name of each index that gets a new version. */
  public void onChange(Consumer<String> listener) {
    changed = listener;
  }

  /** Returns every index at its newest version, in order of name. */
  public synchronized List<IndexVersion> list() {
    return newest.values().stream().map(Indexes::versionOf).toList();
  }

  private static IndexVersion versionOf(Snapshot snapshot) {
    return new IndexVersion(snapshot.index(), snapshot.version());
  }

  /** Returns an index at its newest version, if there is one of that name. */
  public Optional<IndexVersion> find(String name) {
    return Optional.ofNullable(newest.get(name)).map(Indexes::versionOf);
  }

  /** Returns an index at its newest version. */
  public IndexVersion get(String name) {
    return versionOf(heldNewest(name));
  }

  private Snapshot heldNewest(String name) {
    locks.checkOpen();
    return Optional.ofNullable(newest.get(name))
        .orElseThrow(() ->
            new DatabaseException(
                Reason.INDEX_NOT_FOUND,
                "there is no index '%s'; %s"
                    .formatted(name, oneOf(newest.keySet(), "add documents to make one"))));
  }

  private static String oneOf(Set<String> names, String ifNone) {
    return names.isEmpty() ? ifNone : "use one of: " + some(names);
  }

  /** Lists the first few names, for a message. */
  public static String some(Set<String> names) {
    return names.stream().limit(NAMES_IN_ERRORS).collect(Collectors.joining(", "))
        + (names.size() > NAMES_IN_ERRORS ? ", …" : "");
  }

  /** Returns the version of a tag. */
  public long tagged(Index index, String tag) {
    SortedMap<String, Long> tags = log.tags(index);
    Long number = tags.get(tag);
    if (number == null) {
      throw new DatabaseException(
          Reason.VERSION_NOT_FOUND,
          "index '%s' has no tag '%s'; %s"
              .formatted(index.name(), tag, oneOf(tags.keySet(), "tag a version first")));
    }
    return number;
  }

  /** Holds a version for a user, which counts as a read. */
  public Snapshot read(IndexRef ref) {
    return hold(ref, this::noteRead);
  }

  private void noteRead(IndexVersion read) {
    if (find(read.index().name())
        .filter(now ->
            now.index().id().equals(read.index().id())
                && now.version().number() > read.version().number())
        .isPresent()) {
      reads.note(read);
    }
  }

  /** Holds a version for the catalog's own work. */
  public Snapshot hold(IndexRef ref) {
    return hold(ref, _ -> {});
  }

  /** Holds a version whose files the caller knows to be there. */
  public Snapshot hold(IndexVersion version) {
    return open.hold(version, _ -> {});
  }

  private Snapshot hold(IndexRef ref, Consumer<IndexVersion> read) {
    Snapshot named = heldNewest(ref.name());
    while (ref.isNewest() || ref.version().orElse(-1) == named.version().number()) {
      Snapshot shared = open.share(named, read);
      if (shared != null) {
        return shared;
      }
      // The newest version is always held, so a newer one must have replaced this one.
      named = heldNewest(ref.name());
    }
    IndexVersion index = versionOf(named);
    long number = ref.version().orElseGet(() -> tagged(index.index(), ref.tag().orElseThrow()));
    Optional<Version> version = log.version(index.index(), number);
    if (version.isPresent()) {
      IndexVersion old = new IndexVersion(index.index(), version.get());
      Snapshot snapshot = open.hold(old, read);
      try {
        // The files are safe only if the version was still in the log after they were held.
        if (log.version(index.index(), number).isPresent()) {
          read.accept(old);
          return snapshot;
        }
      } catch (RuntimeException e) {
        snapshot.close();
        throw e;
      }
      snapshot.close();
    }
    throw new DatabaseException(
        Reason.VERSION_NOT_FOUND,
        "index '%s' keeps no version %d; its newest is %d, and listing its versions shows the rest"
            .formatted(ref.name(), number, index.version().number()));
  }

  /**
   * Throws if a version has been removed. To a reader in another process than the writer, that
   * would otherwise look like damage.
   */
  public void checkKept(IndexVersion held) {
    if (!options.writable()) {
      try (VersionLog current = RocksVersionLog.open(folder)) {
        if (current.version(held.index(), held.version().number()).isEmpty()) {
          throw new DatabaseException(
              Reason.VERSION_NOT_FOUND,
              "another command has just removed version %d of '%s'; run this one again"
                  .formatted(held.version().number(), held.index().name()));
        }
      }
    }
  }

  /** Makes an empty index. */
  public IndexVersion create(String name, IndexSettings settings, Monitor monitor) {
    try (var _ = lock(name, monitor)) {
      checkFree(name);
      IndexVersion created = new IndexVersion(Index.create(name, settings), Version.empty(now()));
      publish(created, List.of());
      return created;
    }
  }

  /** Throws if an index has the name. */
  public void checkFree(String name) {
    if (find(name).isPresent()) {
      throw new DatabaseException(
          Reason.INDEX_EXISTS, "index '" + name + "' exists; drop it first, or use another name");
    }
  }

  /** Deletes an index. The caller must hold the commit lock. */
  public void drop(Index index) {
    Set<String> garbage = garbage().filesOf(index);
    log.commit(List.of(new VersionLog.RemoveIndex(index), new VersionLog.AddGarbage(garbage)));
    show(index.name(), null);
    files.discard(garbage);
    tidy(() -> reads.forget(index, _ -> true));
  }

  /** Waits for the right to change an index. */
  public CommitLocks.Turn lock(String name, Monitor monitor) {
    checkWritable();
    CommitLocks.Turn turn = locks.lock(name, monitor);
    try {
      checkWritable();
      return turn;
    } catch (DatabaseException e) {
      turn.close();
      throw e;
    }
  }

  /** Throws unless changes are possible. */
  public void checkWritable() {
    locks.checkOpen();
    if (!options.writable()) {
      throw new DatabaseException(
          Reason.READ_ONLY, "the data folder is open for reading only; open it for writing");
    }
    role.check(role.term());
  }

  /**
   * Throws if the disk is full. Changes that free no space call this first, so that they do not use
   * up the reserve.
   */
  public void checkRoom() {
    folder.reserve().keep();
  }

  /** Returns a listener that also stops a change when the catalog closes or its term ends. */
  public Progress changing(Progress progress) {
    long term = role.term();
    return stoppable((done, total) -> {
      role.check(term);
      progress.report(done, total);
    });
  }

  /** Returns a listener that also stops the work when the catalog closes. */
  public Progress stoppable(Progress progress) {
    return (done, total) -> {
      locks.checkOpen();
      progress.report(done, total);
    };
  }

  /**
   * Makes a version the newest, and its index known if it is new, in one commit with more edits.
   * The caller must hold the commit lock.
   */
  public void publish(IndexVersion next, List<VersionLog.Edit> more) {
    List<VersionLog.Edit> edits = new ArrayList<>(more);
    if (find(next.index().name()).isEmpty()) {
      edits.add(new VersionLog.AddIndex(next.index()));
    }
    edits.add(new VersionLog.AddVersion(next.index(), next.version()));
    checkRoom();
    log.commit(edits);
    show(next.index().name(), next);
    changed.accept(next.index().name());
  }

  /**
   * Makes this catalog's own commit visible to readers, or for null its drop of the index. In a
   * cluster the shared log has already done so.
   */
  private void show(String name, @Nullable IndexVersion next) {
    if (cluster != null) {
      return;
    }
    Snapshot held = next == null ? null : hold(next);
    Snapshot previous;
    synchronized (this) {
      previous = held == null ? newest.remove(name) : newest.put(name, held);
    }
    if (previous != null) {
      previous.close();
    }
  }

  /** Runs a clean-up and only logs its failure, since the next start repeats the clean-up. */
  public void tidy(Runnable cleanUp) {
    try {
      cleanUp.run();
    } catch (DatabaseException e) {
      if (e.reason() != Reason.STOPPING) {
        options.notes().accept(String.valueOf(e.getMessage()));
      }
    }
  }

  @Override
  public void close() {
    locks.close();
    files.close();
    log.close();
  }
}
