package dev.suffixd.catalog.log;

import static dev.suffixd.catalog.log.Rocks.bytes;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.RetentionChange;
import dev.suffixd.catalog.SourceFolder;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.spi.Receipt;
import dev.suffixd.catalog.spi.VersionLog;
import dev.suffixd.catalog.store.DataFolder;
import dev.suffixd.catalog.store.FolderShardStore;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rocksdb.RocksDBException;
import org.rocksdb.WriteBatch;

/**
 * The version log in RocksDB. The values are {@link Records}.
 *
 * <pre>
 * format                    the catalog's format (4 bytes)
 * index/NAME                an index
 * of/ID/version/NUMBER      a version of the index with that id; 16 hexadecimal digits
 * of/ID/tag/TAG             a version's number (8 bytes)
 * of/ID/request/REQUEST     a receipt
 * of/ID/folder/PATH         the record of a folder that was added
 * of/ID/retention           the index's own retention
 * retention                 the folder's
 * garbage/FILE              empty
 * write                     a random mark of the latest write
 * writes                    how many there have been (8 bytes)
 * </pre>
 */
public final class RocksVersionLog implements VersionLog {
  private static final int FORMAT = 2;

  /** Has no frames, retention or folders. Such a catalog keeps its number until it is changed. */
  private static final int OLDEST_FORMAT = 1;

  private static final String FORMAT_KEY = "format";
  private static final String INDEXES = "index/";
  private static final String GARBAGE = "garbage/";

  private final Path path;
  private final Rocks rocks;

  private RocksVersionLog(Path path, Rocks rocks) {
    this.path = path;
    this.rocks = rocks;
  }

  /**
   * Opens a folder's log. It never creates a new log if shards exist, since that log would not list
   * them.
   */
  public static RocksVersionLog open(DataFolder folder) {
    boolean hasShards;
    try {
      hasShards = DataFolder.list(folder.shards()).stream().anyMatch(FolderShardStore::isOwn);
    } catch (IOException e) {
      throw DatabaseException.of("list " + folder.shards(), e);
    }
    if (hasShards && !Rocks.exists(folder.catalog())) {
      throw Rocks.damaged(folder.catalog(), "is missing, or its file CURRENT is", null);
    }
    Rocks rocks = new Rocks(folder);
    try {
      RocksVersionLog log = new RocksVersionLog(folder.catalog(), rocks);
      log.checkFormat(hasShards, folder.writable());
      return log;
    } catch (RuntimeException e) {
      rocks.close();
      throw e;
    }
  }

  private void checkFormat(boolean hasShards, boolean writable) {
    Optional<byte[]> stored = rocks.get(FORMAT_KEY);
    if (stored.isPresent()) {
      int format = Records.decode(stored.get(), DataInput::readInt);
      if (format < OLDEST_FORMAT || format > FORMAT) {
        throw new DatabaseException(
            format < FORMAT ? Reason.FORMAT_TOO_OLD : Reason.FORMAT_TOO_NEW,
            "the catalog %s has format %d, and this release reads formats %d to %d; use the release that wrote it"
                .formatted(path, format, OLDEST_FORMAT, FORMAT));
      }
    } else if (hasShards) {
      throw Rocks.damaged(path, "has lost its records", null);
    } else if (writable) {
      rocks.write(RocksVersionLog::addFormat);
    }
  }

  private static void addFormat(WriteBatch batch) throws RocksDBException {
    batch.put(bytes(FORMAT_KEY), Records.encode(FORMAT, DataOutput::writeInt));
  }

  @Override
  public void commit(List<Edit> edits) {
    rocks.write(batch -> {
      addFormat(batch);
      for (Edit edit : edits) {
        add(edit, batch);
      }
    });
  }

  private static void add(Edit edit, WriteBatch batch) throws RocksDBException {
    switch (edit) {
      case AddIndex(Index index) ->
          batch.put(bytes(INDEXES + index.name()), Records.encode(index, Records::writeIndex));
      case RemoveIndex(Index index) -> {
        batch.delete(bytes(INDEXES + index.name()));
        batch.deleteRange(bytes(of(index)), Rocks.after(of(index)));
      }
      case AddVersion(Index index, Version version) ->
          batch.put(
              bytes(versionKey(index, version.number())),
              Records.encode(version, Records::writeVersion));
      case RemoveVersion(Index index, long number) ->
          batch.delete(bytes(versionKey(index, number)));
      case SetTag(Index index, String tag, long number) ->
          batch.put(bytes(tagsOf(index) + tag), Records.encode(number, DataOutput::writeLong));
      case RemoveTag(Index index, String tag) -> batch.delete(bytes(tagsOf(index) + tag));
      case SetRetention(Index index, RetentionChange values) ->
          batch.put(bytes(retentionKey(index)), Records.encode(values, Records::writeRetention));
      case SetFolder(Index index, SourceFolder folder) ->
          batch.put(
              bytes(foldersOf(index) + folder.path()),
              Records.encode(folder, Records::writeFolder));
      case RemoveFolder(Index index, String path) -> batch.delete(bytes(foldersOf(index) + path));
      case AddReceipt(Index index, String request, Receipt receipt) ->
          batch.put(
              bytes(requestsOf(index) + request), Records.encode(receipt, Records::writeReceipt));
      case RemoveReceipt(Index index, String request) ->
          batch.delete(bytes(requestsOf(index) + request));
      case AddGarbage garbage -> {
        for (String file : garbage.files()) {
          batch.put(bytes(GARBAGE + file), new byte[0]);
        }
      }
      case RemoveGarbage garbage -> {
        for (String file : garbage.files()) {
          batch.delete(bytes(GARBAGE + file));
        }
      }
    }
  }

  @Override
  public List<IndexVersion> indexes() {
    List<IndexVersion> indexes = new ArrayList<>();
    for (byte[] value : rocks.values(INDEXES)) {
      Index index = Records.decode(value, Records::readIndex);
      Optional<byte[]> newest = rocks.last(versionsOf(index));
      if (newest.isPresent()) {
        indexes.add(new IndexVersion(index, Records.decode(newest.get(), Records::readVersion)));
      } else if (Arrays.equals(value, rocks.get(INDEXES + index.name()).orElse(null))) {
        // Otherwise it has just been dropped.
        throw Rocks.damaged(path, "has no version of " + index.name(), null);
      }
    }
    return indexes;
  }

  @Override
  public Optional<Version> version(Index index, long number) {
    return rocks.get(versionKey(index, number)).map(v -> Records.decode(v, Records::readVersion));
  }

  @Override
  public void versions(Index index, Consumer<Version> visitor) {
    rocks.scan(
        versionsOf(index), (_, v) -> visitor.accept(Records.decode(v, Records::readVersion)));
  }

  @Override
  public SortedMap<String, Long> tags(Index index) {
    SortedMap<String, Long> tags = new TreeMap<>();
    rocks.scan(tagsOf(index), (tag, v) -> tags.put(tag, Records.decode(v, DataInput::readLong)));
    return tags;
  }

  @Override
  public RetentionChange retention(@Nullable Index index) {
    return rocks
        .get(retentionKey(index))
        .map(v -> Records.decode(v, Records::readRetention))
        .orElse(RetentionChange.NONE);
  }

  @Override
  public List<SourceFolder> folders(Index index) {
    return rocks.values(foldersOf(index)).stream()
        .map(v -> Records.decode(v, Records::readFolder))
        .toList();
  }

  @Override
  public Optional<SourceFolder> folder(Index index, String path) {
    return rocks.get(foldersOf(index) + path).map(v -> Records.decode(v, Records::readFolder));
  }

  @Override
  public Optional<Receipt> receipt(Index index, String request) {
    return rocks.get(requestsOf(index) + request).map(v -> Records.decode(v, Records::readReceipt));
  }

  @Override
  public void receipts(Index index, BiConsumer<String, Receipt> visitor) {
    rocks.scan(
        requestsOf(index),
        (request, v) -> visitor.accept(request, Records.decode(v, Records::readReceipt)));
  }

  @Override
  public void verify() {
    rocks.verify();
  }

  @Override
  public Set<String> garbage() {
    Set<String> files = new HashSet<>();
    rocks.scan(GARBAGE, (file, _) -> files.add(file));
    return files;
  }

  private static String of(Index index) {
    return "of/" + index.id() + "/";
  }

  private static String retentionKey(@Nullable Index index) {
    return (index == null ? "" : of(index)) + "retention";
  }

  private static String tagsOf(Index index) {
    return of(index) + "tag/";
  }

  private static String foldersOf(Index index) {
    return of(index) + "folder/";
  }

  private static String requestsOf(Index index) {
    return of(index) + "request/";
  }

  private static String versionsOf(Index index) {
    return of(index) + "version/";
  }

  private static String versionKey(Index index, long number) {
    return versionsOf(index) + HexFormat.of().toHexDigits(number);
  }

  @Override
  public void close() {
    rocks.close();
  }
}
