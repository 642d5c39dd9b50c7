package dev.suffixd.rpc.check;

import dev.suffixd.rpc.access.Caller;
import dev.suffixd.rpc.call.Calls;
import dev.suffixd.rpc.call.Errors;
import io.grpc.ForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Counts the calls whose single request has not arrived yet, and which {@link Calls} therefore does
 * not know. This lets a full server refuse a call before reading its request. Calls that send no
 * request cannot pile up: those past the stall timeout are ended when their places are needed.
 */
public final class WaitingCalls implements ServerInterceptor {
  private final Calls calls;

  /** The time at which each call arrived. */
  private final Map<ServerCall<?, ?>, Long> waiting = new ConcurrentHashMap<>();

  public WaitingCalls(Calls calls) {
    this.calls = calls;
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    if (isFull() && !endStalled()) {
      return Errors.refuse(call, calls.limits().tooManyCalls());
    }
    if (!call.getMethodDescriptor().getType().clientSendsOneMessage()) {
      return next.startCall(call, headers);
    }
    Caller caller = Caller.current();
    long now = System.nanoTime();
    caller.startWaiting(now);
    waiting.put(call, now);
    return new ForwardingServerCallListener.SimpleForwardingServerCallListener<>(
        next.startCall(call, headers)) {
      @Override
      public void onHalfClose() {
        if (waiting.remove(call) != null) {
          caller.stopWaiting();
          super.onHalfClose();
        }
      }

      @Override
      public void onCancel() {
        waiting.remove(call);
        super.onCancel();
      }

      @Override
      public void onComplete() {
        waiting.remove(call);
        super.onComplete();
      }
    };
  }

  private boolean isFull() {
    return waiting.size() + calls.slotsTaken() >= calls.limits().calls();
  }

  /** Ends the calls that are past the stall timeout, and returns whether that made room. */
  private boolean endStalled() {
    long now = System.nanoTime();
    waiting.forEach((call, since) -> {
      if (now - since > calls.limits().stall().toNanos() && waiting.remove(call) != null) {
        Errors.end(call, calls.limits().stalled("sent"));
      }
    });
    return !isFull();
  }
}
