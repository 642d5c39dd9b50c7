package dev.suffixd.rpc;

import dev.suffixd.catalog.DatabaseException;
import io.grpc.ForwardingServerCallListener;
import io.grpc.ServerCall;
import java.util.function.Consumer;

/** Passes a call on to its service, unless a check of its first request throws: that ends it. */
final class FirstRequest<Q> extends ForwardingServerCallListener<Q> {
  private final ServerCall<Q, ?> call;
  private final Consumer<Q> check;
  private ServerCall.Listener<Q> service;
  private boolean checked;

  FirstRequest(ServerCall<Q, ?> call, ServerCall.Listener<Q> service, Consumer<Q> check) {
    this.call = call;
    this.service = service;
    this.check = check;
  }

  @Override
  protected ServerCall.Listener<Q> delegate() {
    return service;
  }

  @Override
  public void onMessage(Q request) {
    if (!checked) {
      checked = true;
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
