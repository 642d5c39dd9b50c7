package dev.suffixd.catalog.spi;

import dev.suffixd.catalog.Index;
import dev.suffixd.succinct.Internal;
import java.io.IOException;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * Stores immutable files. A new file is <em>pending</em> until it is confirmed. That state
 * distinguishes a crash's leftovers from the files of a version that a damaged log has lost. Safe
 * to share between threads.
 */
@Internal
public interface ShardStore {
  /** Writes a file's bytes. */
  @FunctionalInterface
  interface Content {
    /** Writes the file with {@code id} in its header, and returns its size. */
    long write(WritableByteChannel out, UUID id) throws IOException;
  }

  /** Stores a pending file that would survive a power cut, or fails and leaves nothing. */
  StoredFile put(Index index, UUID id, String kind, Content content);

  /** Returns the index's shards that {@link #recover} has set aside. */
  Map<Path, UUID> setAside(Index index);

  /** Deletes a file that was set aside, durably. */
  void deleteSetAside(Path file);

  /** Says that the log now lists these files. */
  void confirm(Collection<StoredFile> files);

  /** Returns a local path from which the file can be mapped. */
  Path path(StoredFile file);

  /** Like {@link #path}, but never returns the path of a cached copy. */
  default Path original(StoredFile file) {
    return path(file);
  }

  /** Returns the path from which this machine serves a file, if it does. Fetches nothing. */
  default Optional<Path> local(StoredFile file) {
    return Optional.of(path(file));
  }

  /**
   * If the store is remote, fetches a file for one piece of work and then deletes the copy. If the
   * store lacks the file, the work gets a path that does not exist.
   */
  default void withRemote(StoredFile file, Consumer<Path> work) {}

  /** Returns a shard's {@link Shard#copyOutline outline}, where that costs less than its file. */
  default Optional<Path> outline(StoredFile shard) {
    return Optional.empty();
  }

  /** Returns a local path from which a shard's documents can be read. */
  default Path documents(StoredFile shard) {
    return outline(shard).orElseGet(() -> path(shard));
  }

  /**
   * Fetches a damaged local copy again. Returns false if the path is the original and not a copy.
   */
  default boolean refetch(Path copy) {
    return false;
  }

  /** Deletes files, if they exist, so that they would stay deleted after a power cut. */
  void delete(Collection<String> files);

  /**
   * Returns an index's files that are not pending, for a store that may hold files that the log
   * does not list. A node that fails or is stopped leaves such files behind.
   */
  default Set<String> settled(Index index) {
    return Set.of();
  }

  /** Deletes this node's copies of files that another node has deleted. */
  default void forget(Collection<String> files) {}

  /**
   * Cleans up after a crash, before any other use. Deletes the pending files that are not {@code
   * listed}, and sets any other such file aside.
   *
   * @return messages for the operator
   */
  List<String> recover(Set<String> listed);
}
