package dev.suffixd.catalog.store;

import dev.suffixd.catalog.DatabaseException;
import java.nio.file.Files;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The files that are known to be damaged on the disk. The page cache may still hold their correct
 * bytes, so that they pass a check, but it can drop those bytes at any moment.
 */
public final class DamagedFiles {
  private final Map<FileStamp, DatabaseException> failures = new ConcurrentHashMap<>();

  /** Makes reads of a file fail until it is changed or replaced. */
  public void add(FileStamp file, DatabaseException failure) {
    failures.put(file, failure);
  }

  /** Throws if a file is known to be damaged. */
  void check(FileStamp file) {
    DatabaseException failure = failures.isEmpty() ? null : failures.get(file);
    if (failure != null) {
      throw failure;
    }
  }

  /** Forgets those that have been repaired or deleted, and counts the rest. */
  public int count() {
    failures.keySet().removeIf(stamp -> stamp.isStale() || Files.notExists(stamp.file()));
    return failures.size();
  }
}
