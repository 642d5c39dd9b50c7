package dev.suffixd.rpc.call;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import java.time.Duration;

/**
 * What clients may ask of a server.
 *
 * @param calls how many calls may run at once
 * @param stall how long a stream may wait for its client
 * @param messageBytes the size of a request
 */
public record CallLimits(int calls, Duration stall, int messageBytes) {
  /** 1,024 calls, ten minutes and 4 MiB. */
  public static final CallLimits DEFAULT = new CallLimits(1024, Duration.ofMinutes(10), 4 << 20);

  /** Returns how many entries all the lists of one request may have together. */
  public int parts() {
    return messageBytes / 8;
  }

  /**
   * Returns the message size at which a transport should give up. In mid-call gRPC can then only
   * reset the stream, which looks like a lost connection. So this size is large enough for anything
   * that an SDK sends.
   */
  public int transportBytes() {
    return Math.max(messageBytes, DEFAULT.messageBytes);
  }

  /** Returns the refusal of a request of more than {@link #messageBytes}. */
  public DatabaseException tooLarge() {
    return new DatabaseException(
        Reason.LIMIT_EXCEEDED,
        "the request is past the limit of %d bytes; send less at once, or raise --max-message"
            .formatted(messageBytes));
  }

  /** Returns the refusal of a request with more than {@link #parts}. */
  public DatabaseException tooManyParts() {
    return new DatabaseException(
        Reason.LIMIT_EXCEEDED,
        "the request has over %d parts; send less at once, or raise --max-message"
            .formatted(parts()));
  }

  public DatabaseException tooManyCalls() {
    return new DatabaseException(
        Reason.TOO_MANY_CALLS,
        "the server is at its limit of %d calls at once; close streams that are not read, try again later, or raise --max-calls"
            .formatted(calls));
  }

  /** Returns the error for a stalled client. The verb is {@code read} or {@code sent}. */
  public DatabaseException stalled(String verb) {
    return new DatabaseException(
        Reason.STALLED,
        "the client %s nothing for %d s, which is the limit (--stall-timeout); call again, with the last cursor if there is one"
            .formatted(verb, stall.toSeconds()));
  }
}
