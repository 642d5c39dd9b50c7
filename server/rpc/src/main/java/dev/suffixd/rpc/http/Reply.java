package dev.suffixd.rpc.http;

import io.grpc.netty.shaded.io.netty.buffer.Unpooled;
import io.grpc.netty.shaded.io.netty.channel.ChannelFuture;
import io.grpc.netty.shaded.io.netty.channel.ChannelHandlerContext;
import io.grpc.netty.shaded.io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.grpc.netty.shaded.io.netty.handler.codec.http.DefaultHttpContent;
import io.grpc.netty.shaded.io.netty.handler.codec.http.DefaultHttpResponse;
import io.grpc.netty.shaded.io.netty.handler.codec.http.FullHttpResponse;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpHeaderNames;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpHeaderValues;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpHeaders;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpObject;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpRequest;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpResponse;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpResponseStatus;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpUtil;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpVersion;
import io.grpc.netty.shaded.io.netty.handler.codec.http.LastHttpContent;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;

/**
 * The response to one request. Any thread may call it, and the work runs in order on the
 * connection's thread. Anything sent after the end is dropped.
 */
public final class Reply {
  static final String JSON = "application/json";
  static final String JSON_LINES = "application/x-ndjson";

  /** The console loads nothing from elsewhere, and cannot turn a string into markup. */
  private static final String POLICY =
      "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none';"
          + " object-src 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

  private final ChannelHandlerContext connection;
  private final boolean chunked;
  private final Consumer<Boolean> onSent;
  private boolean keepAlive;
  private boolean awaitsContinue;
  private boolean started;
  private boolean ended;

  /**
   * Once everything is sent, {@code onSent} is told whether the connection may take another
   * request.
   */
  Reply(ChannelHandlerContext connection, HttpRequest request, Consumer<Boolean> onSent) {
    this.connection = connection;
    this.chunked = request.protocolVersion().equals(HttpVersion.HTTP_1_1);
    this.onSent = onSent;
    this.keepAlive =
        chunked && request.decoderResult().isSuccess() && HttpUtil.isKeepAlive(request);
    this.awaitsContinue = HttpUtil.is100ContinueExpected(request);
  }

  /** Runs something on the connection's thread, unless the port is closed. */
  void execute(Runnable work) {
    try {
      connection.executor().execute(work);
    } catch (RejectedExecutionException closed) {
      ended = true;
    }
  }

  /** Sends {@code 100 Continue} if the client is waiting for it. */
  void askForBody() {
    step(() -> {
      if (awaitsContinue) {
        awaitsContinue = false;
        var _ =
            connection.writeAndFlush(
                new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.CONTINUE));
      }
    });
  }

  /** Sends the whole response. */
  public void whole(String type, byte[] body) {
    step(() -> whole(HttpResponseStatus.OK, type, body));
  }

  /** Sends a line of a stream, and runs {@code sent} once the system has taken it. */
  @SuppressWarnings("FutureReturnValueIgnored") // The listener gets the result of the write.
  void line(byte[] line, Runnable sent) {
    step(() ->
        send(line)
            .addListener(write -> {
              if (write.isSuccess()) {
                sent.run();
              }
            }));
  }

  /** Ends a stream. */
  void end() {
    step(() -> finishStream(new byte[0]));
  }

  /** Ends with an error: as the response if that has not started, else as its last line. */
  public void fail(Failure failure) {
    step(() -> {
      if (started) {
        finishStream(failure.line());
      } else {
        whole(HttpResponseStatus.valueOf(failure.status()), JSON, failure.line());
      }
    });
  }

  /** Closes the connection, which frees what the client has not read. */
  void abort() {
    step(() -> {
      ended = true;
      var _ = connection.close();
    });
  }

  private void step(Runnable work) {
    execute(() -> {
      if (!ended) {
        work.run();
      }
    });
  }

  private void whole(HttpResponseStatus status, String type, byte[] body) {
    FullHttpResponse response =
        new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.wrappedBuffer(body));
    describe(response, type);
    HttpUtil.setContentLength(response, body.length);
    finish(response);
  }

  private ChannelFuture send(byte[] line) {
    if (!started) {
      started = true;
      HttpResponse response = new DefaultHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.OK);
      describe(response, JSON_LINES);
      HttpUtil.setTransferEncodingChunked(response, chunked);
      var _ = connection.write(response);
    }
    return connection.writeAndFlush(new DefaultHttpContent(Unpooled.wrappedBuffer(line)));
  }

  private void finishStream(byte[] line) {
    var _ = send(line);
    finish(LastHttpContent.EMPTY_LAST_CONTENT);
  }

  private void finish(HttpObject last) {
    ended = true;
    var _ = connection.writeAndFlush(last).addListener(_ -> onSent.accept(keepAlive));
  }

  private void describe(HttpResponse response, String type) {
    // A client that was not asked for its body may or may not send it.
    keepAlive &= !awaitsContinue;
    HttpUtil.setKeepAlive(response, keepAlive);
    HttpHeaders headers = response.headers();
    headers.set(HttpHeaderNames.CONTENT_TYPE, type);
    headers.set(HttpHeaderNames.CACHE_CONTROL, HttpHeaderValues.NO_STORE);
    headers.set(HttpHeaderNames.CONTENT_SECURITY_POLICY, POLICY);
    headers.set("x-content-type-options", "nosniff");
    headers.set("cross-origin-resource-policy", "same-origin");
    if (response.status().equals(HttpResponseStatus.UNAUTHORIZED)) {
      headers.set(HttpHeaderNames.WWW_AUTHENTICATE, "Bearer");
    }
  }
}
