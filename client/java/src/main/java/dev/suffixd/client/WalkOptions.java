package dev.suffixd.client;

import dev.suffixd.v1.WalkRequest;

/** Which nodes of a subtree to stream, and how. Immutable. */
public final class WalkOptions {
  /** Every node, in pre-order. */
  public static final WalkOptions DEFAULT = new WalkOptions(WalkRequest.newBuilder(), Window.ALL);

  final WalkRequest message;
  final Window window;

  private WalkOptions(WalkRequest.Builder message, Window window) {
    this.message = message.build();
    this.window = window;
  }

  public WalkOptions withOrder(WalkOrder order) {
    return new WalkOptions(message.toBuilder().setOrder(WireEnums.toProto(order)), window);
  }

  /** Takes only nodes with at least so many leaves. 2 leaves out the leaves. */
  public WalkOptions withMinCount(long count) {
    return new WalkOptions(
        message.toBuilder().setMinCount(Wire.notNegative(count, "a count")), window);
  }

  public WalkOptions withMinDepth(long depth) {
    return new WalkOptions(
        message.toBuilder().setMinDepth(Wire.notNegative(depth, "a depth")), window);
  }

  public WalkOptions withMaxDepth(long depth) {
    return new WalkOptions(
        message.toBuilder().setMaxDepth(Wire.notNegative(depth, "a depth")), window);
  }

  /** Fetches each node's handle, which saves a call for each move from it. */
  public WalkOptions withHandles() {
    return new WalkOptions(message.toBuilder().setHandles(true), window);
  }

  public WalkOptions withLimit(long limit) {
    return new WalkOptions(message.toBuilder(), window.withLimit(limit));
  }

  /**
   * Resumes at the cursor of an earlier walk. Its start, filter, order and bounds must be the same.
   */
  public WalkOptions withCursor(Cursor cursor) {
    return new WalkOptions(message.toBuilder(), window.withCursor(cursor));
  }
}
