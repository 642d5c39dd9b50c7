package dev.suffixd.rpc.check;

import com.google.protobuf.MessageLite;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.rpc.call.CallLimits;
import dev.suffixd.rpc.call.Errors;
import dev.suffixd.rpc.call.SharedCall;
import io.grpc.Context;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Limits the streams of the health service, which needs no token, and ends them when the server
 * drains.
 */
public final class HealthWatches implements ServerInterceptor {
  private static final int LONGEST_REQUEST = 256;

  private final CallLimits limits;
  private final Set<SharedCall<?, ?>> open = ConcurrentHashMap.newKeySet();

  /** Allows as many watches as the limit on calls. Watches do not count as calls. */
  public HealthWatches(CallLimits limits) {
    this.limits = limits;
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    if (call.getMethodDescriptor().getType().serverSendsOneMessage()) {
      return next.startCall(call, headers);
    }
    if (open.size() >= limits.calls()) {
      Errors.end(call, limits.tooManyCalls());
      return new ServerCall.Listener<>() {};
    }
    SharedCall<Q, R> watch = new SharedCall<>(call);
    open.add(watch);
    Context.current().addListener(_ -> open.remove(watch), Runnable::run);
    return RequestCheck.ofFirst(watch, next.startCall(watch, headers), HealthWatches::checkSize);
  }

  /**
   * Limits the size of the request, since the service keeps the name for as long as it is watched.
   */
  private static void checkSize(Object request) {
    if (((MessageLite) request).getSerializedSize() > LONGEST_REQUEST) {
      throw Errors.invalid("no service has so long a name; leave it empty for the whole server");
    }
  }

  /** Ends every watch. */
  public void endAll() {
    open.forEach(watch -> Errors.end(watch, DatabaseException.stopping()));
  }
}
