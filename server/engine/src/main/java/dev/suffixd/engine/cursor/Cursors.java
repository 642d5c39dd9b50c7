package dev.suffixd.engine.cursor;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.Snapshot;
import dev.suffixd.shard.Digest;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * The cursors of one request on one version.
 *
 * <pre>
 * cursor = version(8) request(16) shard(4) key(8) passed(8) tag(16)
 * </pre>
 *
 * <p>The tag is the start of an HMAC-SHA256 of the rest under the index's secret, which the catalog
 * stores. So a cursor outlives a restart, and the server keeps nothing for it.
 */
public final class Cursors {
  private static final String ALGORITHM = "HmacSHA256";
  private static final int BODY = 44;
  private static final int TAG = 16;

  private final Index index;
  private final long version;
  private final Digest request;

  /** Takes the hash of all that decides the stream's results and their order. */
  public Cursors(Snapshot snapshot, RequestHash request) {
    this.index = snapshot.index();
    this.version = snapshot.version().number();
    this.request = request.finish();
  }

  /** Returns the version that a cursor selects. A number that the caller gave must be that one. */
  public static IndexRef version(IndexRef named, Index index, byte[] cursor) {
    long version = authentic(index, cursor).getLong();
    if (named.version().orElse(version) != version) {
      throw invalid("is for version " + version + " of '" + index.name() + "'");
    }
    return named.at(version);
  }

  /** Returns the place of a cursor, or the start for an empty one. */
  public Place open(byte[] cursor) {
    if (cursor.length == 0) {
      return Place.START;
    }
    ByteBuffer in = authentic(index, cursor);
    if (in.getLong() != version || !new Digest(in.getLong(), in.getLong()).equals(request)) {
      throw invalid("is from another request");
    }
    return new Place(in.getInt(), in.getLong(), in.getLong());
  }

  byte[] seal(Place place) {
    byte[] cursor = new byte[BODY + TAG];
    ByteBuffer out =
        ByteBuffer.wrap(cursor).putLong(version).putLong(request.high()).putLong(request.low());
    out.putInt(place.shard()).putLong(place.key()).putLong(place.passed()).put(tag(index, cursor));
    return cursor;
  }

  private static ByteBuffer authentic(Index index, byte[] cursor) {
    if (cursor.length != BODY + TAG
        || !MessageDigest.isEqual(
            tag(index, cursor), Arrays.copyOfRange(cursor, BODY, cursor.length))) {
      throw invalid("is damaged, or not from index '" + index.name() + "'");
    }
    return ByteBuffer.wrap(cursor);
  }

  private static byte[] tag(Index index, byte[] cursor) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(new SecretKeySpec(index.secret(), ALGORITHM));
      mac.update(cursor, 0, BODY);
      return Arrays.copyOf(mac.doFinal(), TAG);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java platform has " + ALGORITHM, e);
    }
  }

  private static DatabaseException invalid(String problem) {
    return new DatabaseException(
        Reason.INVALID_CURSOR,
        "the cursor "
            + problem
            + "; send it with the request that it came from, or start without one");
  }
}
