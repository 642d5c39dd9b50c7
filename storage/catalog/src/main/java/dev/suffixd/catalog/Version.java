package dev.suffixd.catalog;

import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.succinct.Internal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * One immutable state of an index.
 *
 * @param number counts from 0, the empty index
 * @param created when it was committed
 * @param cause what made it
 * @param content the latest version, up to this one, that changed the documents
 * @param nextId the id that the next document gets
 * @param shards in document order
 */
public record Version(
    long number,
    Instant created,
    Cause cause,
    @Internal long content,
    @Internal long nextId,
    @Internal List<ShardEntry> shards) {
  /** What makes a version. */
  public enum Cause {
    /** A write, or the making of the index. */
    WRITE,
    /** The same documents, in other shards. */
    MERGE,
    /** An older version's documents. */
    RESTORE,
    /** Documents were deleted for good. */
    PURGE,
    /** An archive. */
    IMPORT
  }

  /** Copies the shards. */
  @Internal
  public Version {
    shards = List.copyOf(shards);
  }

  /** Returns the first version of an index. */
  @Internal
  public static Version empty(Instant created) {
    return new Version(0, created, Cause.WRITE, 0, 0, List.of());
  }

  /** Returns the version after this one, which has {@code added} new documents. */
  @Internal
  public Version next(Cause cause, Instant now, long added, List<ShardEntry> shards) {
    return new Version(
        number + 1,
        now,
        cause,
        cause == Cause.MERGE ? content : number + 1,
        nextId + added,
        shards);
  }

  /** Throws unless this is the expected version, or only merges came after that. */
  @Internal
  public void check(OptionalLong expected, String index) {
    if (expected.isPresent() && (expected.getAsLong() < content || expected.getAsLong() > number)) {
      throw new DatabaseException(
          Reason.VERSION_CONFLICT,
          "index '%s' is at version %d, not at the expected %s, so nothing was changed; read it again and retry"
              .formatted(index, number, Long.toUnsignedString(expected.getAsLong())),
          Map.of("version", Long.toString(number)),
          null);
    }
  }

  /** Returns the live documents. */
  public long documents() {
    return shards.stream().mapToLong(ShardEntry::documents).sum();
  }

  /** Returns their symbols. */
  public long symbols() {
    return shards.stream().mapToLong(ShardEntry::symbols).sum();
  }

  /** Returns the size of the files. */
  public long bytes() {
    return shards.stream().mapToLong(ShardEntry::bytes).sum();
  }

  /** Returns the files of all shards. */
  @Internal
  public List<StoredFile> files() {
    return shards.stream().flatMap(shard -> shard.files().stream()).toList();
  }
}
