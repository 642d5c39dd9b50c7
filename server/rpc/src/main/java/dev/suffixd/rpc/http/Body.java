package dev.suffixd.rpc.http;

import dev.suffixd.catalog.Reason;
import io.grpc.Status;
import io.grpc.netty.shaded.io.netty.buffer.ByteBuf;
import io.grpc.netty.shaded.io.netty.buffer.ByteBufUtil;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpRequest;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpResponseStatus;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpUtil;
import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/** Collects a request's body, or refuses it. Only the connection's thread calls it. */
final class Body {
  private final Reply reply;
  private final LargeBodies shared;
  private final int messageBytes;
  private final long limit;

  /** Null once the body is handed on or refused. */
  private @Nullable ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  private boolean complete;
  private long held;

  /**
   * If {@code large}, the body may exceed the size of one message, and the excess is taken from the
   * memory that large bodies share.
   */
  Body(HttpRequest request, boolean large, Reply reply, JsonCall.Resources resources) {
    this.reply = reply;
    this.shared = resources.bodies();
    this.messageBytes = resources.calls().messageBytes();
    this.limit = large ? Math.max(messageBytes, shared.largest()) : messageBytes;
    checkSize(HttpUtil.getContentLength(request, 0L));
  }

  void add(ByteBuf part, boolean last) {
    ByteArrayOutputStream open = bytes;
    if (open == null) {
      return;
    }
    long size = (long) open.size() + part.readableBytes();
    if (checkSize(size) && hold(Math.max(0, size - messageBytes))) {
      open.writeBytes(ByteBufUtil.getBytes(part));
      complete = last;
    }
  }

  /** Returns the whole body, once. Returns null if more of it is to come, or it was refused. */
  byte @Nullable [] takeWhole() {
    if (!complete || bytes == null) {
      return null;
    }
    byte[] whole = bytes.toByteArray();
    bytes = null;
    return whole;
  }

  void release() {
    bytes = null;
    shared.release(held);
    held = 0;
  }

  private boolean checkSize(long size) {
    if (size > limit) {
      refuse(
          Failure.of(
                  Status.Code.INVALID_ARGUMENT,
                  Reason.LIMIT_EXCEEDED,
                  "the body is past the limit of %d bytes; make several calls, or raise --max-message"
                      .formatted(limit))
              .withStatus(HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE));
    }
    return size <= limit;
  }

  private boolean hold(long excess) {
    if (!shared.tryHold(excess - held)) {
      refuse(
          Failure.of(
              Status.Code.RESOURCE_EXHAUSTED,
              Reason.TOO_MANY_CALLS,
              "other large requests fill the server's memory for them; try again in a moment"));
      return false;
    }
    held = excess;
    return true;
  }

  private void refuse(Failure failure) {
    release();
    reply.fail(failure);
  }
}
