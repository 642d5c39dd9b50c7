package dev.suffixd.catalog.write;

import static dev.suffixd.catalog.DatabaseException.quote;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.SourceFolder;
import dev.suffixd.catalog.log.Records;
import dev.suffixd.catalog.spi.VersionLog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What one write or import does to the folders that an index remembers. */
public final class FolderChanges {
  /** The most bytes of an index's records, and of those that one write names. */
  private static final int MAX_BYTES = 16 << 20;

  /** The last change to each path: its record, or none if it is to be forgotten. */
  private final Map<String, Optional<SourceFolder>> changes = new HashMap<>();

  private long bytes;

  /** Checks a record, and notes that it is to be stored. */
  public void remember(SourceFolder folder) {
    check(folder);
    note(folder.path(), Optional.of(folder));
  }

  void forget(String path) {
    check(bare(path));
    note(path, Optional.empty());
  }

  private void note(String path, Optional<SourceFolder> change) {
    if (changes.containsKey(path)) {
      bytes -= size(changes.get(path).orElseGet(() -> bare(path)));
    }
    changes.put(path, change);
    bytes += size(change.orElseGet(() -> bare(path)));
    if (bytes > MAX_BYTES) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "the write's folder records pass the limit of %d MiB; send fewer"
              .formatted(MAX_BYTES >> 20));
    }
  }

  private static void check(SourceFolder folder) {
    String name = "folder " + quote(folder.path());
    int size = size(folder);
    if (size > Records.MAX_FOLDER_BYTES) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "the record of %s has %d bytes, and the limit is %d KiB; shorten its options or metadata"
              .formatted(name, size, Records.MAX_FOLDER_BYTES >> 10));
    }
    if (!folder.path().startsWith("/")) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST, name + " does not start with /; give its absolute path");
    }
    PutChecks.STORED.checkObject(folder.options(), () -> "the options field of " + name);
    PutChecks.STORED.checkObject(folder.metadata(), () -> "the metadata of " + name);
  }

  /**
   * Returns the edits for the records that differ from the stored ones. It reads the other records
   * only if the total grows. The caller must hold the commit lock, unless the index is new.
   */
  public List<VersionLog.Edit> edits(VersionLog log, Index index) {
    List<VersionLog.Edit> edits = new ArrayList<>();
    long growth = 0;
    for (Map.Entry<String, Optional<SourceFolder>> change : changes.entrySet()) {
      Optional<SourceFolder> stored = log.folder(index, change.getKey());
      Optional<SourceFolder> wanted = change.getValue();
      if (!wanted.equals(stored)) {
        edits.add(
            wanted.isPresent()
                ? new VersionLog.SetFolder(index, wanted.get())
                : new VersionLog.RemoveFolder(index, change.getKey()));
        growth += wanted.map(FolderChanges::size).orElse(0);
        growth -= stored.map(FolderChanges::size).orElse(0);
      }
    }
    if (growth > 0
        && growth + log.folders(index).stream().mapToLong(FolderChanges::size).sum() > MAX_BYTES) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "the folder records of index '%s' would pass the limit of %d MiB; forget some folders"
              .formatted(index.name(), MAX_BYTES >> 20));
    }
    return edits;
  }

  private static SourceFolder bare(String path) {
    return new SourceFolder(path, "", "", "", "");
  }

  private static int size(SourceFolder folder) {
    return Records.folderBytes(folder);
  }
}
