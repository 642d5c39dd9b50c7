package dev.suffixd.client;

import dev.suffixd.v1.WriteRequest;
import java.util.function.Consumer;

/** How to open a write. Immutable. */
public final class WriteOptions {
  /** Writes to an index that exists. */
  public static final WriteOptions DEFAULT =
      new WriteOptions(WriteRequest.Begin.getDefaultInstance(), progress -> {});

  final WriteRequest.Begin message;

  final Consumer<Progress> progress;

  private WriteOptions(WriteRequest.Begin message, Consumer<Progress> progress) {
    this.message = message;
    this.progress = progress;
  }

  /**
   * Makes the commit create the index if it does not exist. One that exists must agree with the
   * settings that are specified.
   */
  public WriteOptions withCreate(IndexSettings settings) {
    return new WriteOptions(
        message.toBuilder().setCreate(Wire.settings(settings)).build(), progress);
  }

  /** Sets the most symbols in a shard, unless one document is longer. 0 lets the server choose. */
  public WriteOptions withShardSize(long symbols) {
    return new WriteOptions(
        message.toBuilder().setShardSize(Wire.notNegative(symbols, "a shard size")).build(),
        progress);
  }

  /** Makes the commit fail if anything but a merge has changed the index since a version. */
  public WriteOptions withExpectedVersion(long version) {
    return new WriteOptions(
        message.toBuilder().setExpectedVersion(Wire.notNegative(version, "a version")).build(),
        progress);
  }

  /**
   * Makes a retry safe for 24 hours: the same write with the same id gets the first one's result.
   */
  public WriteOptions withRequestId(String id) {
    return new WriteOptions(
        message.toBuilder().setRequestId(Wire.wellFormed(id)).build(), progress);
  }

  /** Reports the progress of the indexing to a listener, on the thread that commits. */
  public WriteOptions withProgress(Consumer<Progress> listener) {
    return new WriteOptions(message, listener);
  }
}
