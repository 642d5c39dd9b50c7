package dev.suffixd.shard.documents;

import dev.suffixd.succinct.Internal;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The first 128 bits of a SHA-256 hash, as two big-endian numbers. */
@Internal
public record Digest(long high, long low) {
  /** Returns a new SHA-256 hasher. */
  public static MessageDigest hasher() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  /** Finishes and resets a hasher. */
  public static Digest of(MessageDigest hasher) {
    ByteBuffer hash = ByteBuffer.wrap(hasher.digest());
    return new Digest(hash.getLong(), hash.getLong());
  }

  /** Hashes some bytes. */
  public static Digest of(byte[] bytes) {
    MessageDigest hasher = hasher();
    hasher.update(bytes);
    return of(hasher);
  }
}
