package dev.suffixd.catalog;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The durable record of which indexes and versions exist. Safe to share between threads. */
public interface VersionLog extends AutoCloseable {
  /** One change to the log. */
  sealed interface Edit {}

  /** Adds an index. The same commit must add a version of it. */
  record AddIndex(Index index) implements Edit {}

  /** Removes an index with all that belongs to it. */
  record RemoveIndex(Index index) implements Edit {}

  /** Adds a version. */
  record AddVersion(Index index, Version version) implements Edit {}

  /** Notes that no version lists these files any more, so that they may be deleted. */
  record AddGarbage(Collection<String> files) implements Edit {}

  /** Notes that these files were deleted. */
  record RemoveGarbage(Collection<String> files) implements Edit {}

  /** Makes all the edits or none, and returns only when they would survive a power cut. */
  void commit(List<Edit> edits);

  /** Returns every index at its newest version, in order of name. */
  List<IndexVersion> indexes();

  /** Returns a version, if it is kept. */
  Optional<Version> version(Index index, long number);

  /** Visits an index's versions, oldest first. */
  void versions(Index index, Consumer<Version> visitor);

  /** Returns the files that may be deleted. */
  Set<String> garbage();

  @Override
  void close();
}
