package dev.suffixd.catalog.spi;

import dev.suffixd.catalog.WriteResult;
import dev.suffixd.shard.documents.Digest;
import dev.suffixd.succinct.Internal;
import java.time.Duration;
import java.time.Instant;

/**
 * What a write with a request id did, for answering its retries.
 *
 * @param time when it was committed
 * @param changes the hash of its puts, deletes and sweeps
 * @param result its answer
 */
@Internal
public record Receipt(Instant time, Digest changes, WriteResult result) {
  /** How long a receipt is kept at least. */
  public static final Duration LIFE = Duration.ofHours(24);
}
