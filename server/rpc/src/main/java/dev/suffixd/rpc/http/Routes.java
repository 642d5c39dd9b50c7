package dev.suffixd.rpc.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.rpc.access.PeerUser;
import dev.suffixd.rpc.call.Phase;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.netty.shaded.io.netty.channel.Channel;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpHeaderNames;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpMethod;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpRequest;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpResponseStatus;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslHandler;
import io.grpc.netty.shaded.io.netty.util.AttributeKey;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.function.Supplier;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;

/**
 * Decides what answers a request.
 *
 * @param methods by path
 */
public record Routes(
    HttpOptions options,
    Map<String, JsonMethod> methods,
    JsonCall.Resources resources,
    Supplier<Phase> phase,
    MetricsPage metrics,
    Admission admission,
    QueryReaders readers) {
  /** The user of a connection, where the port has looked that up. */
  public static final AttributeKey<PeerUser> USER = AttributeKey.valueOf("suffixd-user");

  private static final String TEXT = "text/plain; charset=utf-8";

  /** Answers with the metrics. */
  public interface MetricsPage {
    /** Takes the request's {@code Authorization}, and the connection's user. */
    void answer(@Nullable String authorization, PeerUser user, Reply reply);
  }

  /** Checks the caller of a request that is not a gRPC call. */
  public interface Admission {
    /** Returns why the caller may not read, or null if it may. */
    @Nullable Failure refusal(@Nullable String authorization, PeerUser user);
  }

  /** Starts the response. Returns the receiver of the request's body, if it has one. */
  @Nullable BodyReceiver answer(HttpRequest request, Channel connection, Reply reply) {
    if (request.decoderResult().isFailure()) {
      reply.fail(
          Failure.invalid(
              "this is no HTTP/1 request, or its head is too long; for gRPC use the other port"));
      return null;
    }
    String path = request.uri().split("\\?", 2)[0];
    boolean gets =
        request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD);
    // Probes reveal nothing, so they are answered for any host name and without credentials.
    if (gets && (path.equals("/livez") || path.equals("/readyz"))) {
      probe(path.equals("/livez") ? Phase.SERVING : phase.get(), reply);
      return null;
    }
    Failure refusal = refusal(request, connection);
    if (refusal != null) {
      reply.fail(refusal);
    } else if (methods.containsKey(path)) {
      return call(requireNonNull(methods.get(path)), request, connection, reply);
    } else if (path.equals(QueryUpload.PATH) && request.method().equals(HttpMethod.POST)) {
      return upload(request, connection, reply);
    } else if (gets && path.equals("/metrics")) {
      String authorization = request.headers().get(HttpHeaderNames.AUTHORIZATION);
      resources.threads().execute(() -> metrics.answer(authorization, user(connection), reply));
    } else if (gets) {
      resources.threads().execute(() -> file(path, reply));
    } else {
      reply.fail(notFound());
    }
    return null;
  }

  private static PeerUser user(Channel connection) {
    return requireNonNullElse(connection.attr(USER).get(), PeerUser.UNKNOWN);
  }

  private static void probe(Phase now, Reply reply) {
    switch (now) {
      case SERVING -> reply.whole(TEXT, "ok\n".getBytes(UTF_8));
      case DRAINING -> reply.fail(stopping());
      case STARTING ->
          reply.fail(
              Failure.of(
                  Status.UNAVAILABLE.withDescription("the server is starting"), new Metadata()));
    }
  }

  private @Nullable Failure refusal(HttpRequest request, Channel connection) {
    String foreign =
        new Hosts(
                options.hosts().get(),
                (InetSocketAddress) connection.localAddress(),
                options.tls() != null)
            .objection(request.headers());
    if (foreign != null) {
      return Failure.of(Status.Code.PERMISSION_DENIED, Reason.PERMISSION_DENIED, foreign);
    }
    return options.needsCertificate() && !hasCertificate(connection)
        ? Failure.of(
            Status.Code.UNAUTHENTICATED,
            Reason.UNAUTHENTICATED,
            "the server needs a client certificate; give one, as with curl's --cert and --key")
        : null;
  }

  private static boolean hasCertificate(Channel connection) {
    try {
      SslHandler tls = connection.pipeline().get(SslHandler.class);
      return tls.engine().getSession().getPeerCertificates().length > 0;
    } catch (SSLPeerUnverifiedException none) {
      return false;
    }
  }

  private @Nullable JsonCall call(
      JsonMethod method, HttpRequest request, Channel connection, Reply reply) {
    if (!method.offered()) {
      reply.fail(
          Failure.invalid("only calls that read are served over HTTP; make this one over gRPC")
              .withStatus(HttpResponseStatus.NOT_FOUND));
    } else if (!request.method().equals(HttpMethod.POST)) {
      reply.fail(
          Failure.invalid("a call takes POST; send its request as JSON, as with curl's -d")
              .withStatus(HttpResponseStatus.METHOD_NOT_ALLOWED));
    } else if (phase.get() == Phase.DRAINING) {
      reply.fail(stopping());
    } else {
      InetSocketAddress peer = (InetSocketAddress) connection.remoteAddress();
      return JsonCall.start(method, request, peer, user(connection), reply, resources);
    }
    return null;
  }

  private @Nullable BodyReceiver upload(HttpRequest request, Channel connection, Reply reply) {
    String authorization = request.headers().get(HttpHeaderNames.AUTHORIZATION);
    Failure refusal =
        phase.get() == Phase.DRAINING
            ? stopping()
            : admission.refusal(authorization, user(connection));
    if (refusal != null) {
      reply.fail(refusal);
      return null;
    }
    return new QueryUpload(request, reply, resources, readers);
  }

  private static void file(String path, Reply reply) {
    ConsoleFile.at(path)
        .ifPresentOrElse(
            file -> reply.whole(file.type(), file.content()), () -> reply.fail(notFound()));
  }

  private static Failure stopping() {
    return Failure.of(
        Status.Code.UNAVAILABLE,
        Reason.STOPPING,
        String.valueOf(DatabaseException.stopping().getMessage()));
  }

  private static Failure notFound() {
    return Failure.invalid(
            "there is nothing at this path; GET /, /metrics, /livez or /readyz, or POST to a call"
                + " such as /suffixd.v1.Search/Count")
        .withStatus(HttpResponseStatus.NOT_FOUND);
  }
}
