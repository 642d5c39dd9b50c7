package dev.suffixd.engine.cursor;

import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.shard.documents.Digest;
import java.nio.LongBuffer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The cursors of one request on one version: each is the request's hash and three numbers, signed.
 */
public final class Cursors {
  private final Signatures signatures;
  private final long version;
  private final Supplier<RequestHash> hash;
  private @Nullable Digest request;

  /** Takes the hash of all that decides the stream's results and their order. */
  public Cursors(Snapshot snapshot, RequestHash request) {
    this(snapshot, () -> request);
  }

  /** The same, but computes the hash only when a cursor is first read or made. */
  public Cursors(Snapshot snapshot, Supplier<RequestHash> hash) {
    this.signatures = new Signatures(snapshot.index(), Signatures.Kind.CURSOR);
    this.version = snapshot.version().number();
    this.hash = hash;
  }

  private Digest request() {
    if (request == null) {
      request = hash.get().finish();
    }
    return request;
  }

  /** Returns the place of a cursor, or the start for an empty one. */
  public Place open(byte[] cursor) {
    if (cursor.length == 0) {
      return Place.START;
    }
    LongBuffer in = numbers(cursor);
    return new Place((int) in.get(), in.get(), in.get());
  }

  /** Returns the three numbers of a cursor. */
  public LongBuffer numbers(byte[] cursor) {
    LongBuffer in = signatures.open(version, cursor);
    if (!new Digest(in.get(), in.get()).equals(request())) {
      throw Signatures.Kind.CURSOR.invalid("is from another request");
    }
    return in;
  }

  /** Returns the cursor of three numbers. */
  public byte[] seal(long first, long second, long third) {
    return signatures.seal(version, request().high(), request().low(), first, second, third);
  }
}
