package dev.suffixd.catalog;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * How to write.
 *
 * @param index the index's name
 * @param create if not null, an index that does not exist is made by the commit, and one that does
 *     must agree with this
 * @param shardSize the most symbols in a shard, unless one document is longer; 0 for the default.
 *     The memory budget may lower it.
 * @param expectedVersion if present, the commit fails unless only merges came after this version
 * @param requestId if not empty, the same write with this id is applied only once in 24 hours
 */
public record WriteOptions(
    String index,
    @Nullable WantedSettings create,
    long shardSize,
    OptionalLong expectedVersion,
    String requestId) {
  private static final int MAX_REQUEST_ID = 256;

  /** Checks the options. */
  public WriteOptions {
    IndexRef.checkName(index);
    if (requestId.length() > MAX_REQUEST_ID) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "the request id is past the limit of " + MAX_REQUEST_ID + " characters; use a UUID");
    }
  }

  /** Returns the defaults for an index that exists. */
  public static WriteOptions to(String index) {
    return new WriteOptions(index, null, 0, OptionalLong.empty(), "");
  }

  /** Returns a copy that makes the index if need be. */
  public WriteOptions creating(WantedSettings settings) {
    return new WriteOptions(index, settings, shardSize, expectedVersion, requestId);
  }

  /** Returns a copy with another shard size. */
  public WriteOptions withShardSize(long symbols) {
    return new WriteOptions(index, create, symbols, expectedVersion, requestId);
  }

  /** Returns a copy that is conditional on a version. */
  public WriteOptions expecting(long version) {
    return new WriteOptions(index, create, shardSize, OptionalLong.of(version), requestId);
  }

  /** Returns a copy that is safe to retry. */
  public WriteOptions withRequestId(String id) {
    return new WriteOptions(index, create, shardSize, expectedVersion, id);
  }
}
