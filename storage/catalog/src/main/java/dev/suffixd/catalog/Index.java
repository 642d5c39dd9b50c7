package dev.suffixd.catalog;

import dev.suffixd.succinct.Internal;
import java.security.SecureRandom;
import java.util.UUID;

/**
 * What never changes about an index.
 *
 * @param name what users call it
 * @param id distinguishes it from an earlier index of that name
 * @param settings what it was made with
 * @param secret the key that authenticates its cursors
 */
public record Index(String name, UUID id, IndexSettings settings, @Internal byte[] secret) {
  /** Only the catalog makes one. */
  @Internal
  public Index {}

  /** Returns a new index with a random id and secret. */
  @Internal
  public static Index create(String name, IndexSettings settings) {
    byte[] secret = new byte[32];
    new SecureRandom().nextBytes(secret);
    return new Index(name, UUID.randomUUID(), settings, secret);
  }
}
