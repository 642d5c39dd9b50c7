package dev.suffixd.rpc.http;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.QueryLimits;
import dev.suffixd.rpc.access.Access;
import dev.suffixd.rpc.access.PeerUser;
import dev.suffixd.rpc.call.CallLimits;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Context;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.netty.shaded.io.netty.buffer.ByteBuf;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpHeaderNames;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpRequest;
import java.net.InetSocketAddress;
import java.util.concurrent.Executor;

/**
 * One call over HTTP. It starts when the request's headers arrive, and its body is parsed only
 * after the server has admitted the call. Each response is requested only after the previous one
 * has been sent.
 */
public final class JsonCall implements BodyReceiver {
  /** The header that tells the log where a call came from. */
  public static final Metadata.Key<String> PEER =
      Metadata.Key.of("suffixd-peer", Metadata.ASCII_STRING_MARSHALLER);

  /** The header that names the {@link PeerUser} of a call's connection. */
  public static final Metadata.Key<String> USER =
      Metadata.Key.of("suffixd-user", Metadata.ASCII_STRING_MARSHALLER);

  /**
   * What all calls share: the channel to the services, the threads that convert JSON, and the
   * limits.
   */
  public record Resources(
      Channel channel,
      Executor threads,
      CallLimits calls,
      QueryLimits limits,
      LargeBodies bodies) {}

  private final JsonMethod method;
  private final Reply reply;
  private final Resources resources;
  private final Context.CancellableContext context = Context.ROOT.withCancellation();
  private final ClientCall<byte[], ?> call;

  // Used on the connection's thread.
  private final Body body;
  private boolean admitted;

  private JsonCall(JsonMethod method, HttpRequest request, Reply reply, Resources resources) {
    this.body = new Body(request, method.schema().isClientStreaming(), reply, resources);
    this.method = method;
    this.reply = reply;
    this.resources = resources;
    Context outer = context.attach();
    try {
      this.call = resources.channel().newCall(method.called(), CallOptions.DEFAULT);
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
      Resources resources) {
    Metadata headers = new Metadata();
    headers.put(PEER, peer.getAddress().getHostAddress());
    headers.put(USER, user.name());
    String authorization = request.headers().get(HttpHeaderNames.AUTHORIZATION);
    if (authorization != null) {
      headers.put(Access.HEADER, authorization);
    }
    JsonCall started = new JsonCall(method, request, reply, resources);
    started.listen(started.call, headers);
    return started;
  }

  private <R> void listen(ClientCall<byte[], R> responses, Metadata headers) {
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

  @Override
  public void take(ByteBuf part, boolean last) {
    body.add(part, last);
    sendIfDue();
  }

  private void admit() {
    if (!admitted) {
      admitted = true;
      reply.askForBody();
      sendIfDue();
    }
  }

  private void sendIfDue() {
    byte[] bytes = admitted ? body.takeWhole() : null;
    if (bytes != null) {
      resources.threads().execute(() -> send(bytes));
    }
  }

  private void send(byte[] bytes) {
    try {
      method.read(bytes, resources.limits(), resources.calls()).forEach(call::sendMessage);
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

  @Override
  public void cancel() {
    body.release();
    context.cancel(null);
  }
}
