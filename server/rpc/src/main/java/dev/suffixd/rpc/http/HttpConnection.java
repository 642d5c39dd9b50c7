package dev.suffixd.rpc.http;

import io.grpc.netty.shaded.io.netty.channel.Channel;
import io.grpc.netty.shaded.io.netty.channel.ChannelHandlerContext;
import io.grpc.netty.shaded.io.netty.channel.SimpleChannelInboundHandler;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpContent;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpObject;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpRequest;
import io.grpc.netty.shaded.io.netty.handler.codec.http.LastHttpContent;
import io.grpc.netty.shaded.io.netty.util.AttributeKey;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP/1 connection, with one request at a time. It goes on reading while it answers, so that a
 * client that leaves stops its call at once. A pipelined request is not answered. The connection is
 * closed instead, which tells the client to send it again.
 */
public final class HttpConnection extends SimpleChannelInboundHandler<HttpObject> {
  private static final AttributeKey<Boolean> ANSWERING = AttributeKey.valueOf("suffixd-answering");
  private static final Duration LONGEST_IDLE = Duration.ofMinutes(1);

  private final Routes routes;
  private final Duration patience;
  private @Nullable BodyReceiver call;
  private @Nullable Future<?> timer;
  private boolean reading;
  private boolean answering;
  private boolean last;

  /** Closes a connection that sends nothing for a minute, or for {@code stall} if that is less. */
  public HttpConnection(Routes routes, Duration stall) {
    this.routes = routes;
    this.patience = stall.compareTo(LONGEST_IDLE) < 0 ? stall : LONGEST_IDLE;
  }

  /** Tells whether a connection has a response to finish. */
  public static boolean isAnswering(Channel connection) {
    return Boolean.TRUE.equals(connection.attr(ANSWERING).get());
  }

  @Override
  public void channelActive(ChannelHandlerContext connection) {
    restartTimer(connection);
  }

  @Override
  protected void channelRead0(ChannelHandlerContext connection, HttpObject part) {
    if (part instanceof HttpRequest request) {
      if (answering || last) {
        last = true;
        return;
      }
      start(connection, request);
    } else if (part.decoderResult().isFailure()) {
      var _ = connection.close();
    } else if (reading && part instanceof HttpContent content) {
      take(connection, content);
    }
  }

  private void start(ChannelHandlerContext connection, HttpRequest request) {
    reading = request.decoderResult().isSuccess();
    setAnswering(connection, true);
    Reply reply =
        new Reply(
            connection,
            request,
            keepAlive -> {
              last |= !keepAlive;
              setAnswering(connection, false);
              stopCall();
              restartTimer(connection);
              closeIfDone(connection);
            });
    call = routes.answer(request, connection.channel(), reply);
  }

  /**
   * A refused body is still read, since closing with unread bytes could keep the refusal from
   * reaching the client.
   */
  private void take(ChannelHandlerContext connection, HttpContent content) {
    reading = !(content instanceof LastHttpContent);
    if (call != null) {
      call.take(content.content(), !reading);
    }
    if (call != null || !reading) {
      restartTimer(connection);
    }
    closeIfDone(connection);
  }

  private void closeIfDone(ChannelHandlerContext connection) {
    if (last && !reading && !answering) {
      var _ = connection.close();
    }
  }

  private void setAnswering(ChannelHandlerContext connection, boolean now) {
    answering = now;
    connection.channel().attr(ANSWERING).set(now);
  }

  /** Restarts the timer that runs while the server waits for the client. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing depends on how a close goes.
  private void restartTimer(ChannelHandlerContext connection) {
    if (timer != null) {
      timer.cancel(false);
    }
    if (connection.channel().isActive() && (reading || !answering)) {
      timer =
          connection
              .executor()
              .schedule(() -> connection.close(), patience.toMillis(), TimeUnit.MILLISECONDS);
    }
  }

  private void stopCall() {
    if (call != null) {
      call.cancel();
      call = null;
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext connection) {
    stopCall();
    restartTimer(connection);
  }

  /** The socket broke, the handshake failed or a write timed out, so no error can be sent. */
  @Override
  public void exceptionCaught(ChannelHandlerContext connection, Throwable cause) {
    var _ = connection.close();
  }
}
