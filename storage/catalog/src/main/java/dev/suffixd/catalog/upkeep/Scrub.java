package dev.suffixd.catalog.upkeep;

import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.report.Scrubbing;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.catalog.store.DataFolder;
import dev.suffixd.catalog.store.FileStamp;
import dev.suffixd.catalog.store.UncachedInput;
import dev.suffixd.catalog.system.Niceness;
import dev.suffixd.catalog.write.Indexes;
import dev.suffixd.catalog.write.NewFiles;
import dev.suffixd.shard.file.Checksums;
import dev.suffixd.shard.file.ShardFileException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Periodically reads every kept file from the disk, to detect corruption that does not change a
 * file's times. A cluster's node reads its own copies. The cluster's writer also reads the deep
 * store's files.
 */
public final class Scrub implements AutoCloseable {
  /**
   * How often to check whether a pass is due. The first check is also delayed, to keep startup
   * fast.
   */
  private static final Duration ROUND = Duration.ofMinutes(1);

  private static final long LONGEST_REST_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final Indexes indexes;
  private final CatalogOptions options;
  private final Path stateFile;
  private final AtomicLong bytes = new AtomicLong();

  /** Damaged files with no local path to watch for a repair: missing ones, and a deep store's. */
  private final Set<String> lost = ConcurrentHashMap.newKeySet();

  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(
          Thread.ofPlatform().name("suffixd-scrub").daemon().factory());

  private volatile ScrubState state = new ScrubState(0, 0, "");
  private volatile boolean closed;
  private long restedNanos;

  /** Starts in the background, if the options say so. */
  public Scrub(Indexes indexes, DataFolder folder, CatalogOptions options) {
    this.indexes = indexes;
    this.options = options;
    this.stateFile = folder.scrubbed();
    if (options.background() && options.writable() && options.scrubEvery().isPositive()) {
      state = ScrubState.read(stateFile);
      long round = Collections.min(List.of(ROUND, options.scrubEvery())).toNanos();
      var _ = thread.scheduleWithFixedDelay(this::round, round, round, TimeUnit.NANOSECONDS);
    }
  }

  /** Tells what it has done. */
  public Scrubbing figures() {
    return new Scrubbing(
        state.lastFinished(), bytes.get(), (long) indexes.files().damaged().count() + lost.size());
  }

  private void round() {
    Niceness.raiseTo(Niceness.MOST);
    try {
      if (!lost.isEmpty()) {
        lost.retainAll(keptFiles().keySet());
      }
      // The absolute value, since a clock that was set back must not put the next pass off.
      Duration since = Duration.ofMillis(indexes.now().toEpochMilli() - state.started()).abs();
      if (!state.after().isEmpty() || since.compareTo(options.scrubEvery()) >= 0) {
        pass();
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      if (!closed) {
        options.notes().accept("cannot scrub for now: " + DatabaseException.forLog(e));
      }
    }
  }

  private void pass() {
    long started = state.after().isEmpty() ? indexes.now().toEpochMilli() : state.started();
    for (StoredFile file : keptFiles().tailMap(state.after(), false).values()) {
      lost.remove(file.name());
      try {
        indexes.store().local(file).ifPresent(path -> check(file, path, true));
        if (indexes.role().leads()) {
          indexes.store().withRemote(file, path -> check(file, path, false));
        }
      } catch (DatabaseException e) {
        if (closed) {
          throw e;
        }
        // One file must not keep all later ones from being checked.
        options
            .notes()
            .accept("the scrub passes over " + file.name() + ": " + DatabaseException.forLog(e));
      }
      save(new ScrubState(started, state.finished(), file.name()));
    }
    indexes.tidy(indexes.log()::verify);
    save(new ScrubState(started, indexes.now().toEpochMilli(), ""));
  }

  private void save(ScrubState next) {
    next.write(stateFile);
    state = next;
  }

  private NavigableMap<String, StoredFile> keptFiles() {
    NavigableMap<String, StoredFile> files = new TreeMap<>();
    for (IndexVersion index : indexes.list()) {
      indexes
          .log()
          .versions(index.index(), version -> version.files().forEach(f -> files.put(f.name(), f)));
    }
    return files;
  }

  /** {@code served} tells whether queries read the file at this path. */
  private void check(StoredFile file, Path path, boolean served) {
    FileStamp stamp = null;
    DatabaseException failure;
    try {
      stamp = FileStamp.of(path);
      restedNanos = System.nanoTime();
      Checksums.check(
          path,
          file.id(),
          file.name().endsWith(NewFiles.SHARD),
          () -> new UncachedInput(path, this::rest));
      return;
    } catch (ShardFileException e) {
      failure = DatabaseException.of(e);
    } catch (IOException e) {
      failure = DatabaseException.of("read " + path, e);
    }
    boolean there = Files.exists(path);
    if (!there
        && (!keptFiles().containsKey(file.name())
            || (served && indexes.store().local(file).isEmpty()))) {
      return; // It was pruned meanwhile, or has left this node.
    }
    if (served && there && stamp != null && failure.reason() == Reason.DAMAGED_FILE) {
      indexes.files().damaged().add(stamp, failure);
    } else {
      lost.add(file.name());
    }
    if (served) {
      indexes.files().unmap(file.name(), failure);
    }
    options
        .notes()
        .accept((served ? "the scrub: " : "the scrub of the deep store: ") + failure.getMessage());
  }

  /** Pauses for as long as a read took, which leaves the disk to queries half of the time. */
  private void rest(long read) {
    bytes.addAndGet(read);
    LockSupport.parkNanos(Math.min(LONGEST_REST_NANOS, System.nanoTime() - restedNanos));
    restedNanos = System.nanoTime();
    if (closed) {
      throw DatabaseException.stopping();
    }
  }

  /** Stops a pass that is under way, and waits for that. */
  @Override
  public void close() {
    closed = true;
    thread.close();
  }
}
