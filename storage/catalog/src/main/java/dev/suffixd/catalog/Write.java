package dev.suffixd.catalog;

import dev.suffixd.catalog.spi.DocumentPicker;
import dev.suffixd.succinct.Internal;

/**
 * Changes to one index, which are committed atomically as one version. They are spooled to disk and
 * take no lock until the commit, so a slow writer blocks no other. For one thread at a time. After
 * an error, the write can only be closed.
 */
public interface Write extends AutoCloseable {
  /** Returns the settings of the index, or of the one that the commit makes. */
  IndexSettings settings();

  /** Starts a document, which will be the last in document order unless it is unchanged. */
  void put(Put put);

  /** Appends to the text of the latest document. May rewrite the array. */
  void append(byte[] symbols);

  /** Deletes a document. The commit fails if there is none, unless {@code missingOk}. */
  void delete(String name, boolean missingOk);

  /** Also deletes the documents in a sweep that this write does not name. */
  void sweep(Sweep sweep);

  /** Also deletes the picked documents that this write does not name. */
  @Internal
  default void sweep(DocumentPicker picker) {
    throw new UnsupportedOperationException("this write does not pick documents");
  }

  /** Stores a folder's record, or replaces the one with its path. This alone makes no version. */
  default void remember(SourceFolder folder) {
    // This and forget are not abstract, so that other implementations still compile.
    throw new UnsupportedOperationException("this write does not store folders");
  }

  /** Removes a folder's record, if there is one. Its documents stay. */
  default void forget(String path) {
    throw new UnsupportedOperationException("this write does not store folders");
  }

  /** Waits for the index's earlier commits, builds the shards, and publishes them durably. */
  WriteResult commit(Progress progress);

  /** Deletes what was spooled. */
  @Override
  void close();
}
