package dev.suffixd.rpc.check;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.rpc.call.Errors;
import dev.suffixd.rpc.call.SharedCall;
import io.grpc.ForwardingServerCallListener;
import io.grpc.ServerCall;
import java.util.function.Consumer;

/** Checks requests before they reach the service. A check that throws ends the call. */
final class RequestCheck<Q> extends ForwardingServerCallListener<Q> {
  private final ServerCall<Q, ?> call;
  private final Consumer<Q> check;
  private ServerCall.Listener<Q> service;
  private long left;

  private RequestCheck(
      ServerCall<Q, ?> call, ServerCall.Listener<Q> service, Consumer<Q> check, long requests) {
    this.call = call;
    this.service = service;
    this.check = check;
    this.left = requests;
  }

  static <Q> RequestCheck<Q> ofFirst(
      ServerCall<Q, ?> call, ServerCall.Listener<Q> service, Consumer<Q> check) {
    return new RequestCheck<>(call, service, check, 1);
  }

  /**
   * Checks every request. The call is shared, since the service may be responding when a later
   * request is refused.
   */
  static <Q> RequestCheck<Q> ofEach(
      SharedCall<Q, ?> call, ServerCall.Listener<Q> service, Consumer<Q> check) {
    return new RequestCheck<>(call, service, check, Long.MAX_VALUE);
  }

  @Override
  protected ServerCall.Listener<Q> delegate() {
    return service;
  }

  @Override
  public void onMessage(Q request) {
    if (left-- > 0) {
      try {
        check.accept(request);
      } catch (DatabaseException refusal) {
        Errors.end(call, refusal);
        service.onCancel();
        service = new ServerCall.Listener<>() {};
      }
    }
    service.onMessage(request);
  }
}
