package dev.suffixd.engine.cursor;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.Reason;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Authenticates the numbers that a client holds between calls. For one thread.
 *
 * <pre>
 * token = kind(1) version(8) number(8)* tag(16)
 * </pre>
 *
 * <p>The tag is the start of an HMAC-SHA256 of the rest under the index's secret, which the catalog
 * stores. So a token outlives a restart, and the server keeps nothing for it.
 */
public final class Signatures {
  private static final String ALGORITHM = "HmacSHA256";
  private static final int HEADER = 9;
  private static final int TAG = 16;

  /** What a token is. */
  public enum Kind {
    CURSOR(
        1,
        Reason.INVALID_CURSOR,
        "the cursor %s; send it with the request that it came from, or start without one"),
    HANDLE(
        2,
        Reason.INVALID_HANDLE,
        "a node's handle %s; use it with the index that it came from, or find the node again");

    private final byte code;
    private final Reason reason;
    private final String message;

    Kind(int code, Reason reason, String message) {
      this.code = (byte) code;
      this.reason = reason;
      this.message = message;
    }

    DatabaseException invalid(String problem) {
      return new DatabaseException(reason, message.formatted(problem));
    }
  }

  private final Index index;
  private final Kind kind;
  private @Nullable Mac mac;

  public Signatures(Index index, Kind kind) {
    this.index = index;
    this.kind = kind;
  }

  /** Returns the version that a token selects. A number that is named already must be that one. */
  public IndexRef select(IndexRef named, byte[] token) {
    long version = authentic(token).getLong();
    if (named.version().orElse(version) != version) {
      throw otherVersion(version);
    }
    return named.at(version);
  }

  byte[] seal(long version, long... numbers) {
    byte[] token = new byte[HEADER + numbers.length * Long.BYTES + TAG];
    ByteBuffer out = ByteBuffer.wrap(token).put(kind.code).putLong(version);
    for (long number : numbers) {
      out.putLong(number);
    }
    out.put(tag(token));
    return token;
  }

  LongBuffer open(long version, byte[] token) {
    ByteBuffer in = authentic(token);
    long sealed = in.getLong();
    if (sealed != version) {
      throw otherVersion(sealed);
    }
    return in.asLongBuffer();
  }

  private DatabaseException otherVersion(long version) {
    return kind.invalid("is for version " + version + " of '" + index.name() + "'");
  }

  private ByteBuffer authentic(byte[] token) {
    if (token.length < HEADER + TAG
        || token[0] != kind.code
        || !MessageDigest.isEqual(
            tag(token), Arrays.copyOfRange(token, token.length - TAG, token.length))) {
      throw kind.invalid("is damaged, or not from index '" + index.name() + "'");
    }
    return ByteBuffer.wrap(token).position(1);
  }

  private byte[] tag(byte[] token) {
    try {
      if (mac == null) {
        mac = Mac.getInstance(ALGORITHM);
        mac.init(new SecretKeySpec(index.secret(), ALGORITHM));
      }
      mac.update(token, 0, token.length - TAG);
      return Arrays.copyOf(mac.doFinal(), TAG);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java platform has " + ALGORITHM, e);
    }
  }
}
