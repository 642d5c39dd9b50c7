package dev.suffixd.cluster.store;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.shard.file.FileParts;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.SortedMap;

/**
 * The files that all nodes share. A name is {@code FOLDER/FILE}, and is written only once. A
 * missing file is a {@link NoSuchFileException}. Safe to share between threads.
 */
public interface DeepStore extends AutoCloseable {
  /** Opens {@code s3://BUCKET/PREFIX}, a {@code file:} URL or a path. */
  static DeepStore open(String url) {
    try {
      if (url.startsWith("s3://")) {
        return S3Store.open(new URI(url));
      }
      if (url.isEmpty() || (url.contains("://") && !url.startsWith("file:"))) {
        throw new IllegalArgumentException("it is of an unknown kind");
      }
      return new FolderStore(
          url.startsWith("file:") ? Path.of(new URI(url)) : Path.of(url).toAbsolutePath());
    } catch (URISyntaxException | IllegalArgumentException e) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "cannot use the deep store %s: %s; give a folder that all nodes share, or s3://BUCKET/PREFIX"
              .formatted(
                  DatabaseException.quote(url.replaceFirst("//[^?]*@", "//")),
                  e instanceof URISyntaxException syntax ? syntax.getReason() : e.getMessage()));
    }
  }

  /** Stores a local file whole and durably, or not at all. */
  void put(String name, Path file) throws IOException;

  /** The same for a few bytes. */
  void put(String name, byte[] bytes) throws IOException;

  /** Opens a whole file. */
  InputStream read(String name) throws IOException;

  /** Returns what reads parts of a file. */
  FileParts parts(String name);

  /** Returns the names in a folder, with when each was written. */
  SortedMap<String, Instant> list(String folder) throws IOException;

  /** Deletes a file, if it exists. */
  void delete(String name) throws IOException;

  /** Returns all of a small file. */
  default byte[] readAll(String name) throws IOException {
    try (InputStream in = read(name)) {
      return in.readAllBytes();
    }
  }

  /** Tells that an {@code action} failed, which completes "cannot …". */
  default DatabaseException failure(String action, IOException e) {
    DatabaseException local = DatabaseException.of(action + " in the deep store " + this, e);
    return local.reason() == Reason.DISK_FULL
        ? local
        : new DatabaseException(
            Reason.CLUSTER_UNAVAILABLE,
            String.valueOf(local.getMessage())
                .replace("the data folder and its disk", "the deep store"),
            Map.of(),
            e);
  }

  @Override
  void close();
}
