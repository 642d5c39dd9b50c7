package dev.suffixd.rpc.metrics;

import dev.suffixd.rpc.access.Caller;
import dev.suffixd.rpc.access.MethodPolicy;
import dev.suffixd.rpc.access.TokenScope;
import dev.suffixd.rpc.http.Failure;
import dev.suffixd.rpc.http.JsonCall;
import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.ForwardingServerCall;
import io.grpc.ForwardingServerCallListener;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import java.lang.System.Logger.Level;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Gives each call its {@link Caller}, and at its end counts and logs it. Whoever ends a call first
 * decides its status.
 */
public record CallWatch(String port, Metrics metrics, Log log, Duration slow)
    implements ServerInterceptor {
  private static final double NANOS_IN_MILLI = 1e6;

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    Watched<Q, R> watched = new Watched<>(call, headers);
    Context context = Context.current().withValue(Caller.KEY, watched.caller);
    return new ForwardingServerCallListener.SimpleForwardingServerCallListener<>(
        Contexts.interceptCall(context, watched, headers, next)) {
      @Override
      public void onCancel() {
        watched.end(Contexts.statusFromCancelled(context), new Metadata());
        super.onCancel();
      }
    };
  }

  private final class Watched<Q, R> extends ForwardingServerCall.SimpleForwardingServerCall<Q, R> {
    final Caller caller = new Caller();
    private final Metadata headers;
    private final long start = System.nanoTime();
    private final AtomicBoolean ended = new AtomicBoolean();

    Watched(ServerCall<Q, R> call, Metadata headers) {
      super(call);
      this.headers = headers;
    }

    @Override
    public void close(Status status, Metadata trailers) {
      if (end(status, trailers)) {
        super.close(status, trailers);
      }
    }

    /**
     * Ends the call, and returns false if it had already ended. A null status means cancellation.
     */
    boolean end(@Nullable Status status, Metadata trailers) {
      if (ended.getAndSet(true)) {
        return false;
      }
      report(status == null ? Status.CANCELLED : status, trailers);
      return true;
    }

    private void report(Status status, Metadata trailers) {
      long now = System.nanoTime();
      long waited = caller.waitedNanos(now);
      long worked = now - start - waited;
      String method = String.valueOf(getMethodDescriptor().getBareMethodName());
      metrics.count(method, status.getCode(), worked);
      String event = event(status.getCode(), worked);
      Level level =
          switch (event) {
            case "slow_call" -> Level.WARNING;
            case "call" -> Level.DEBUG;
            default -> Level.INFO;
          };
      if (log.keeps(level)) {
        log.write(
            level,
            event,
            "method",
            method,
            "index",
            caller.index(),
            "code",
            status.getCode(),
            "reason",
            status.isOk() ? "" : Failure.of(status, trailers).reason(),
            "ms",
            millis(worked),
            "waited_ms",
            millis(waited),
            "token",
            caller.grant().name(),
            "port",
            port,
            "peer",
            peer());
      }
    }

    private String event(Status.Code code, long worked) {
      if (code == Status.Code.UNAUTHENTICATED || code == Status.Code.PERMISSION_DENIED) {
        return "denied";
      }
      if (MethodPolicy.of(getMethodDescriptor().getFullMethodName()).scope() != TokenScope.READ) {
        return "change";
      }
      return worked >= slow.toNanos() ? "slow_call" : "call";
    }

    /** The peer header is trusted only on calls with no socket, which only the HTTP port makes. */
    private String peer() {
      return getAttributes().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR) instanceof InetSocketAddress from
          ? from.getAddress().getHostAddress()
          : Objects.requireNonNullElse(headers.get(JsonCall.PEER), "");
    }
  }

  private static double millis(long nanos) {
    return Math.round(10 * nanos / NANOS_IN_MILLI) / 10.0;
  }
}
