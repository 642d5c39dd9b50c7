package dev.suffixd.rpc.call;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.MessageLite;
import io.grpc.Context;
import io.grpc.ForwardingServerCall;
import io.grpc.ForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerStreamTracer;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells {@link ResponseMemory} what each call has sent and its client has read. It is also a port's
 * tracer, since only a tracer can give a call a context that the server can cancel to reset the
 * call.
 */
public final class ResponseWatch extends ServerStreamTracer.Factory implements ServerInterceptor {
  private static final Context.Key<ResponseMemory.Share> KEY = Context.key("suffixd-responses");

  /** Smaller responses are not counted: flow control stops a stream at a few of them. */
  private static final int SMALL_BYTES = 8 << 10;

  private static final Set<String> WITH_CURSOR =
      Set.of("suffixd.v1.Search/Locate", "suffixd.v1.Search/ListDocuments", "suffixd.v1.Tree/Walk");

  /** An eighth of the heap, since a response is also held as objects, and over HTTP as JSON. */
  private final ResponseMemory memory =
      new ResponseMemory(Runtime.getRuntime().maxMemory() / 8, System::nanoTime);

  /** Returns the share of this thread's call, or null if the call did not arrive through a port. */
  static ResponseMemory.@Nullable Share current() {
    return KEY.get();
  }

  @Override
  public ServerStreamTracer newServerStreamTracer(String method, Metadata headers) {
    return new ServerStreamTracer() {
      @Override
      public Context filterContext(Context context) {
        Context.CancellableContext call = context.withCancellation();
        return call.withValue(KEY, memory.new Share(call, WITH_CURSOR.contains(method)));
      }
    };
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    ResponseMemory.Share share = requireNonNull(current());
    // gRPC buffers a unary response until the status is sent, and meanwhile reports the call as
    // ready.
    boolean streams = !call.getMethodDescriptor().getType().serverSendsOneMessage();
    Runnable checkRead =
        () -> {
          if (streams && call.isReady()) {
            share.read();
          }
        };
    ServerCall<Q, R> counted =
        new ForwardingServerCall.SimpleForwardingServerCall<>(call) {
          @Override
          public void sendMessage(R response) {
            int bytes = ((MessageLite) response).getSerializedSize();
            super.sendMessage(response);
            if (bytes > SMALL_BYTES) {
              share.sent(bytes);
              checkRead.run();
            }
          }
        };
    return new ForwardingServerCallListener.SimpleForwardingServerCallListener<>(
        next.startCall(counted, headers)) {
      @Override
      public void onReady() {
        checkRead.run();
        super.onReady();
      }
    };
  }
}
