package dev.suffixd.catalog.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.VersionLog;
import dev.suffixd.catalog.store.DataFolder;
import dev.suffixd.catalog.store.Reserve;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Status;
import org.rocksdb.WALRecoveryMode;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/** RocksDB with text keys, durable writes, our errors, and no native call after it is closed. */
final class Rocks implements AutoCloseable {
  private static final int READ_ONLY_TRIES = 100;

  private static final String MARK = "write";

  private static final String WRITES = "writes";

  private final DataFolder data;
  private final WriteCounter writeCounter;
  private final Reserve reserve;
  private final Path folder;
  private final String spelled;
  private final Options options;
  private final ReadWriteLock lifetime = new ReentrantReadWriteLock();

  /** Null for a reader of a folder that has no catalog yet, which is then empty. */
  private @Nullable RocksDB db;

  private boolean closed;

  /** Why the database must be opened anew before the next write, if it must. */
  private volatile @Nullable DatabaseException broken;

  /** The markers of failed writes that may still turn out to be in the database. */
  private final Set<String> uncertain = new HashSet<>();

  /** Fills one atomic write. */
  interface Batch {
    void fill(WriteBatch batch) throws RocksDBException;
  }

  private interface Use<T> {
    T apply(RocksDB db) throws RocksDBException;
  }

  Rocks(DataFolder data) {
    RocksLibrary.load();
    this.data = data;
    this.folder = data.catalog();
    this.spelled = RocksLibrary.spell(folder);
    this.reserve = data.reserve();
    this.writeCounter = new WriteCounter(data.catalogWrites());
    long acknowledged = writeCounter.read();
    this.options = new Options();
    options
        .setCreateIfMissing(true)
        // The default silently drops everything after a damaged record.
        .setWalRecoveryMode(WALRecoveryMode.TolerateCorruptedTailRecords)
        // Opening writes the buffer out, which must fit in the reserve of a full disk.
        .setWriteBufferSize(Reserve.BYTES / 4)
        .setMaxBgErrorResumeCount(0)
        .setAllowFAllocate(false)
        .setInfoLogLevel(InfoLogLevel.WARN_LEVEL)
        .setKeepLogFileNum(2)
        .setStatsDumpPeriodSec(0)
        .setMaxFileOpeningThreads(1);
    try {
      openFirst(acknowledged);
      checkNoneLost(acknowledged);
    } catch (DatabaseException e) {
      close();
      throw e;
    }
  }

  private void openFirst(long acknowledged) {
    try {
      if (data.writable()) {
        data.createCatalog();
      }
      try {
        db = data.writable() ? openForWriting() : exists(folder) ? openBesideWriter() : null;
      } catch (DatabaseException e) {
        if (e.reason() != Reason.DAMAGED_FILE) {
          throw e;
        }
        openAfterPowerCut(acknowledged, e);
      }
    } catch (IOException e) {
      throw DatabaseException.of("open the catalog " + folder, e);
    }
  }

  /**
   * Opens the database without its torn last record. Opening for writing deletes everything from
   * that record on, so a read-only open first checks that no acknowledged write would be lost.
   */
  private void openAfterPowerCut(long acknowledged, DatabaseException damage) throws IOException {
    options.setWalRecoveryMode(WALRecoveryMode.PointInTimeRecovery);
    try (TornManifest manifest = TornManifest.cutOff(folder, String.valueOf(damage.getMessage()))) {
      db = openBesideWriter();
      checkNoneLost(acknowledged);
      manifest.keepCut();
    }
    if (data.writable()) {
      db.close();
      db = null;
      db = openForWriting();
    }
    options.setWalRecoveryMode(WALRecoveryMode.TolerateCorruptedTailRecords);
  }

  /**
   * Opening writes new files before it deletes the old ones, so on a full disk it needs the
   * reserve.
   */
  private RocksDB openForWriting() {
    RocksDB opened =
        reserve.lend(() -> {
          try {
            return RocksDB.open(options, spelled);
          } catch (RocksDBException e) {
            throw failure(e);
          }
        });
    // A catalog that vanishes while in use must not come back empty.
    options.setCreateIfMissing(false);
    data.restrictCatalog();
    return opened;
  }

  private void checkNoneLost(long acknowledged) {
    if (writes() < acknowledged) {
      throw new DatabaseException(
          Reason.DAMAGED_FILE,
          "the catalog %s has lost its last %d changes; no shard was deleted: restore it from a backup, or delete %s to go on without them"
              .formatted(folder, acknowledged - writes(), writeCounter.file()));
    }
  }

  private long writes() {
    return get(WRITES).map(value -> Records.decode(value, DataInput::readLong)).orElse(0L);
  }

  static boolean exists(Path folder) {
    return Files.exists(folder.resolve("CURRENT"));
  }

  /**
   * Opens read-only while a writer may be running. RocksDB reads the manifest and then the log. If
   * the writer moves records from one to the other in between, the open fails or misses them. So
   * the result is accepted only if no file was created or deleted meanwhile. Once open, RocksDB
   * holds every file that it needs.
   */
  private RocksDB openBesideWriter() throws IOException {
    for (int tries = 1; tries <= READ_ONLY_TRIES; tries++) {
      List<Path> before = DataFolder.list(folder);
      try {
        RocksDB opened = RocksDB.openReadOnly(options, spelled);
        if (before.equals(DataFolder.list(folder))) {
          return opened;
        }
        opened.close();
      } catch (RocksDBException e) {
        if (before.equals(DataFolder.list(folder))) {
          throw failure(e);
        }
      }
    }
    throw new IOException("it keeps changing");
  }

  static byte[] bytes(String key) {
    return key.getBytes(UTF_8);
  }

  /** Returns the first key after all those that start with a prefix, which ends in a slash. */
  static byte[] after(String prefix) {
    byte[] key = bytes(prefix);
    key[key.length - 1]++;
    return key;
  }

  Optional<byte[]> get(String key) {
    return use(Optional.empty(), db -> Optional.ofNullable(db.get(bytes(key))));
  }

  /** Visits the rest of each key that starts with a prefix, and its value, in order. */
  void scan(String prefix, BiConsumer<String, byte[]> visitor) {
    use(
        true,
        db -> {
          try (RocksIterator entries = db.newIterator()) {
            for (entries.seek(bytes(prefix)); isUnder(entries, prefix); entries.next()) {
              visitor.accept(key(entries).substring(prefix.length()), entries.value());
            }
          }
          return true;
        });
  }

  List<byte[]> values(String prefix) {
    List<byte[]> values = new ArrayList<>();
    scan(prefix, (_, value) -> values.add(value));
    return values;
  }

  /** Returns the value of the last key that starts with a prefix. */
  Optional<byte[]> last(String prefix) {
    return use(
        Optional.empty(),
        db -> {
          try (RocksIterator entries = db.newIterator()) {
            entries.seekForPrev(after(prefix));
            return isUnder(entries, prefix) ? Optional.of(entries.value()) : Optional.empty();
          }
        });
  }

  private static boolean isUnder(RocksIterator entries, String prefix) throws RocksDBException {
    if (!entries.isValid()) {
      entries.status(); // An iterator that met damage only looks exhausted.
      return false;
    }
    return key(entries).startsWith(prefix);
  }

  private static String key(RocksIterator entries) {
    return new String(entries.key(), UTF_8);
  }

  /** Returns one of RocksDB's reports. */
  String property(String name) {
    return use("", db -> db.getProperty(name));
  }

  void verify() {
    use(
        true,
        db -> {
          db.verifyChecksum();
          return true;
        });
  }

  /**
   * Writes a batch durably. After a failed write, RocksDB accepts no other until it is reopened.
   * Each write stores a marker, so reopening also shows whether the failed write was applied. On a
   * full disk the write is retried with space from the reserve.
   */
  synchronized void write(Batch content) {
    writeCounter.write(reserve.lend(() -> writeOnce(content)));
  }

  /** Returns the number of writes, including this one. */
  private long writeOnce(Batch content) {
    if (broken != null) {
      reopen();
    }
    long writes = writes() + 1;
    String mark = UUID.randomUUID().toString();
    try {
      use(true, db -> writeMarked(db, content, mark, writes));
    } catch (DatabaseException e) {
      if (e.reason() == Reason.STOPPING || !settle(mark, e)) {
        throw e;
      }
    }
    return writes;
  }

  private static boolean writeMarked(RocksDB db, Batch content, String mark, long writes)
      throws RocksDBException {
    try (WriteBatch batch = new WriteBatch();
        WriteOptions durable = new WriteOptions()) {
      content.fill(batch);
      batch.put(bytes(MARK), bytes(mark));
      batch.put(bytes(WRITES), Records.encode(writes, DataOutput::writeLong));
      db.write(durable.setSync(true), batch);
    }
    return true;
  }

  /** Tells whether a write that failed is in the database. */
  private boolean settle(String mark, DatabaseException failure) {
    broken = failure;
    try {
      reopen();
      return mark.equals(mark());
    } catch (DatabaseException e) {
      uncertain.add(mark);
      throw new DatabaseException(
          failure.reason(),
          String.valueOf(failure.getMessage()),
          Map.of(VersionLog.UNCERTAIN, "true"),
          e);
    }
  }

  private String mark() {
    return get(MARK).map(value -> new String(value, UTF_8)).orElse("");
  }

  private void reopen() {
    lifetime.writeLock().lock();
    try {
      if (closed) {
        throw DatabaseException.stopping();
      }
      if (db != null) {
        db.close();
        db = null;
      }
      try {
        db = openForWriting();
      } catch (DatabaseException e) {
        db = RocksDB.openReadOnly(options, spelled);
        throw e;
      }
    } catch (RocksDBException e) {
      throw failure(e);
    } finally {
      lifetime.writeLock().unlock();
    }
    checkNoneLost(writeCounter.read());
    if (uncertain.contains(mark())) {
      throw new DatabaseException(
          Reason.IO_FAILED,
          "the catalog "
              + folder
              + " holds a change that was reported as failed; restart the server");
    }
    broken = null;
  }

  private <T> T use(T ifEmpty, Use<T> work) {
    lifetime.readLock().lock();
    try {
      if (closed) {
        throw DatabaseException.stopping();
      }
      DatabaseException cause = broken;
      if (db == null && cause != null) {
        throw cause;
      }
      return db == null ? ifEmpty : work.apply(db);
    } catch (RocksDBException e) {
      throw failure(e);
    } finally {
      lifetime.readLock().unlock();
    }
  }

  private DatabaseException failure(RocksDBException e) {
    String cause = String.valueOf(e.getMessage());
    boolean io = e.getStatus() != null && e.getStatus().getCode() == Status.Code.IOError;
    if (io && !cause.contains("No such file")) {
      return DatabaseException.of("use the catalog " + folder, new IOException(cause, e));
    }
    return damaged(folder, "is damaged (" + cause + ")", e);
  }

  static DatabaseException damaged(Path folder, String problem, @Nullable Throwable cause) {
    return new DatabaseException(
        Reason.DAMAGED_FILE,
        "the catalog %s %s; no shard was deleted: restore it from a backup, or use a new data folder"
            .formatted(folder, problem),
        Map.of(),
        cause);
  }

  @Override
  public void close() {
    lifetime.writeLock().lock();
    try {
      if (db != null) {
        db.close();
      }
      options.close();
      closed = true;
      if (data.writable()) {
        data.restrictCatalog();
      }
    } finally {
      lifetime.writeLock().unlock();
    }
  }
}
