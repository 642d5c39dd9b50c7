package dev.suffixd.rpc.http;

import com.google.protobuf.Message;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.QueryLimits;
import dev.suffixd.rpc.Access;
import dev.suffixd.rpc.CallLimits;
import dev.suffixd.rpc.PeerUser;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Context;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.netty.shaded.io.netty.buffer.ByteBuf;
import io.grpc.netty.shaded.io.netty.buffer.ByteBufUtil;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpHeaderNames;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpRequest;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpResponseStatus;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpUtil;
import java.io.ByteArrayOutputStream;
import java.net.InetSocketAddress;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * One call over HTTP. It starts with the request's head, and its body is parsed only once the
 * server has let it in. A response is asked for only when the one before has been sent.
 */
public final class JsonCall {
  /** The header that tells the log where a call came from. */
  public static final Metadata.Key<String> PEER =
      Metadata.Key.of("suffixd-peer", Metadata.ASCII_STRING_MARSHALLER);

  /** The header that names the {@link PeerUser} of a call's connection. */
  public static final Metadata.Key<String> USER =
      Metadata.Key.of("suffixd-user", Metadata.ASCII_STRING_MARSHALLER);

  /** Where calls go, the threads that turn their messages to and from JSON, and the limits. */
  public record Means(Channel channel, Executor threads, CallLimits calls, QueryLimits limits) {}

  private final JsonMethod method;
  private final Reply reply;
  private final Means means;
  private final Context.CancellableContext context = Context.ROOT.withCancellation();
  private final ClientCall<Message, ?> call;

  // Used on the connection's thread. The body is null once it is sent or refused.
  private @Nullable ByteArrayOutputStream body = new ByteArrayOutputStream();
  private boolean complete;
  private boolean admitted;

  private JsonCall(JsonMethod method, Reply reply, Means means) {
    this.method = method;
    this.reply = reply;
    this.means = means;
    Context outer = context.attach();
    try {
      this.call = means.channel().newCall(method.called(), CallOptions.DEFAULT);
    } finally {
      context.detach(outer);
    }
  }

  static JsonCall start(
      JsonMethod method,
      HttpRequest request,
      InetSocketAddress peer,
      PeerUser user,
      Reply reply,
      Means means) {
    Metadata headers = new Metadata();
    headers.put(PEER, peer.getAddress().getHostAddress());
    headers.put(USER, user.name());
    String authorization = request.headers().get(HttpHeaderNames.AUTHORIZATION);
    if (authorization != null) {
      headers.put(Access.HEADER, authorization);
    }
    JsonCall started = new JsonCall(method, reply, means);
    started.listen(started.call, headers);
    started.checkSize(HttpUtil.getContentLength(request, 0L));
    return started;
  }

  private <R> void listen(ClientCall<Message, R> responses, Metadata headers) {
    responses.start(
        new ClientCall.Listener<R>() {
          private byte[] only = new byte[0];

          @Override
          public void onReady() {
            reply.execute(JsonCall.this::admit);
          }

          @Override
          public void onMessage(R response) {
            if (method.schema().isServerStreaming()) {
              reply.line(JsonMethod.write(response), () -> responses.request(1));
            } else {
              only = JsonMethod.write(response);
            }
          }

          @Override
          public void onClose(Status status, Metadata trailers) {
            if (status.getCode() == Status.Code.CANCELLED) {
              reply.abort();
            } else if (!status.isOk()) {
              reply.fail(Failure.of(status, trailers));
            } else if (method.schema().isServerStreaming()) {
              reply.end();
            } else {
              reply.whole(Reply.JSON, only);
            }
          }
        },
        headers);
    responses.request(1);
  }

  /** Takes a part of the body. */
  void take(ByteBuf part, boolean last) {
    if (body != null) {
      checkSize((long) body.size() + part.readableBytes());
    }
    if (body != null) {
      body.writeBytes(ByteBufUtil.getBytes(part));
      complete = last;
      sendIfDue();
    }
  }

  private void checkSize(long bytes) {
    if (bytes > means.calls().messageBytes()) {
      body = null;
      reply.fail(
          Failure.of(
                  Status.Code.INVALID_ARGUMENT,
                  Reason.LIMIT_EXCEEDED,
                  "the body is past the limit of %d bytes; make several calls, or raise --max-message"
                      .formatted(means.calls().messageBytes()))
              .withStatus(HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE));
    }
  }

  private void admit() {
    if (!admitted) {
      admitted = true;
      reply.askForBody();
      sendIfDue();
    }
  }

  private void sendIfDue() {
    if (admitted && complete && body != null) {
      byte[] bytes = body.toByteArray();
      body = null;
      means.threads().execute(() -> send(bytes));
    }
  }

  private void send(byte[] bytes) {
    try {
      method.read(bytes, means.limits(), means.calls()).forEach(call::sendMessage);
      call.halfClose();
    } catch (DatabaseException e) {
      reply.fail(
          Failure.of(Status.Code.INVALID_ARGUMENT, e.reason(), String.valueOf(e.getMessage())));
    } catch (OutOfMemoryError e) {
      reply.fail(
          Failure.of(
              Status.Code.RESOURCE_EXHAUSTED,
              Reason.OUT_OF_MEMORY,
              "the server ran out of memory for this body; send less at once"));
    }
  }

  /** Stops the work, if it has not ended. */
  void cancel() {
    context.cancel(null);
  }
}
