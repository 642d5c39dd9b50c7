package dev.suffixd.catalog.spi;

import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.RetentionChange;
import dev.suffixd.catalog.SourceFolder;
import dev.suffixd.catalog.Version;
import dev.suffixd.succinct.Internal;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The durable record of which indexes and versions exist. Safe to share between threads. */
@Internal
public interface VersionLog extends AutoCloseable {
  /** One change to the log. */
  sealed interface Edit {}

  /** Adds an index. The same commit must add a version of it. */
  record AddIndex(Index index) implements Edit {}

  /** Removes an index with all that belongs to it. */
  record RemoveIndex(Index index) implements Edit {}

  /** Adds a version. */
  record AddVersion(Index index, Version version) implements Edit {}

  /** Removes a version that is not the newest and has no tag. */
  record RemoveVersion(Index index, long number) implements Edit {}

  /** Adds or moves a tag. */
  record SetTag(Index index, String tag, long number) implements Edit {}

  /** Removes a tag. */
  record RemoveTag(Index index, String tag) implements Edit {}

  /** Replaces the stored retention of an index, or of the data folder if the index is null. */
  record SetRetention(@Nullable Index index, RetentionChange values) implements Edit {}

  /** Adds or replaces the record of a folder that was added to an index. */
  record SetFolder(Index index, SourceFolder folder) implements Edit {}

  /** Removes the record of a folder. */
  record RemoveFolder(Index index, String path) implements Edit {}

  /** Remembers a request. */
  record AddReceipt(Index index, String request, Receipt receipt) implements Edit {}

  /** Forgets a request. */
  record RemoveReceipt(Index index, String request) implements Edit {}

  /** Notes that no version lists these files any more, so that they may be deleted. */
  record AddGarbage(Collection<String> files) implements Edit {}

  /** Notes that these files were deleted. */
  record RemoveGarbage(Collection<String> files) implements Edit {}

  /** The key of an error detail, which says that a failed commit may still be in the log. */
  String UNCERTAIN = "uncertain";

  /**
   * Makes all the edits or none, and returns only when they would survive a power cut. After a
   * failure they are not in the log, unless it has the detail {@link #UNCERTAIN}.
   */
  void commit(List<Edit> edits);

  /** Returns every index at its newest version, in order of name. */
  List<IndexVersion> indexes();

  /** Returns a version, if it is kept. */
  Optional<Version> version(Index index, long number);

  /** Visits an index's versions, oldest first. */
  void versions(Index index, Consumer<Version> visitor);

  /** Returns the version of each tag. */
  SortedMap<String, Long> tags(Index index);

  /** Returns the stored retention of an index, or of the data folder if the index is null. */
  RetentionChange retention(@Nullable Index index);

  /** Returns the folders that an index remembers, in order of their paths' UTF-8 bytes. */
  List<SourceFolder> folders(Index index);

  /** Returns the record of a folder, if there is one. */
  Optional<SourceFolder> folder(Index index, String path);

  /** Returns what a request did, if that is remembered. */
  Optional<Receipt> receipt(Index index, String request);

  /** Visits the requests that are remembered. */
  void receipts(Index index, BiConsumer<String, Receipt> visitor);

  /** Reads the log's own files, and throws if one is damaged. */
  void verify();

  /** Returns the files that may be deleted. */
  Set<String> garbage();

  @Override
  void close();
}
