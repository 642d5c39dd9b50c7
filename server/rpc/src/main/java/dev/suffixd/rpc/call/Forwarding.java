package dev.suffixd.rpc.call;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.rpc.access.Caller;
import dev.suffixd.rpc.access.MethodPolicy;
import dev.suffixd.shard.Monitor;
import dev.suffixd.v1.IndexGrpc;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Forwards calls to the cluster's writer if their {@link MethodPolicy} says so. They have already
 * passed this node's access checks.
 */
public record Forwarding(ClusterLink nodes, Calls calls) implements ServerInterceptor {
  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    MethodDescriptor<Q, R> method = call.getMethodDescriptor();
    if (MethodPolicy.of(method.getFullMethodName()).runsOn() == MethodPolicy.RunsOn.ANY_NODE) {
      return next.startCall(call, headers);
    }
    Optional<Channel> writer;
    try {
      writer = nodes.writer(calls.monitor(Monitor.NONE));
    } catch (DatabaseException refusal) {
      return Errors.refuse(call, refusal);
    }
    return writer.isEmpty()
        ? next.startCall(call, headers)
        : new Relay<>(
                new SharedCall<>(call), writer.get().newCall(plain(method), CallOptions.DEFAULT))
            .start();
  }

  /**
   * Returns the generated descriptor of a method. The port's descriptor can parse requests, but
   * cannot serialize them.
   */
  @SuppressWarnings("unchecked")
  private static <Q, R> MethodDescriptor<Q, R> plain(MethodDescriptor<Q, R> method) {
    return (MethodDescriptor<Q, R>)
        IndexGrpc.getServiceDescriptor().getMethods().stream()
            .filter(each -> each.getFullMethodName().equals(method.getFullMethodName()))
            .findFirst()
            .orElseThrow();
  }

  /** Takes a message from either side only when the other has room for it. */
  private static final class Relay<Q, R> extends ServerCall.Listener<Q> {
    private final ServerCall<Q, R> client;
    private final ClientCall<Q, R> writer;
    private final Caller caller = Caller.current();
    private final AtomicBoolean requestDue = new AtomicBoolean();
    private final AtomicBoolean responseDue = new AtomicBoolean();

    Relay(ServerCall<Q, R> client, ClientCall<Q, R> writer) {
      this.client = client;
      this.writer = writer;
    }

    Relay<Q, R> start() {
      writer.start(new Responses(), new Metadata());
      writer.request(1);
      client.request(1);
      return this;
    }

    @Override
    public void onMessage(Q request) {
      writer.sendMessage(request);
      requestDue.set(true);
      takeRequest();
    }

    private void takeRequest() {
      if (writer.isReady() && requestDue.getAndSet(false)) {
        client.request(1);
      }
    }

    @Override
    public void onReady() {
      if (client.isReady() && responseDue.getAndSet(false)) {
        writer.request(1);
      }
    }

    @Override
    public void onHalfClose() {
      writer.halfClose();
    }

    @Override
    public void onCancel() {
      writer.cancel("the client has left", null);
    }

    @Override
    public void onComplete() {
      onCancel();
    }

    private final class Responses extends ClientCall.Listener<R> {
      @Override
      public void onHeaders(Metadata headers) {
        client.sendHeaders(new Metadata());
      }

      @Override
      public void onMessage(R response) {
        client.sendMessage(response);
        responseDue.set(true);
        Relay.this.onReady();
      }

      @Override
      public void onReady() {
        takeRequest();
      }

      @Override
      public void onClose(Status status, Metadata trailers) {
        if (status.isOk()) {
          client.close(status, new Metadata());
        } else {
          Errors.end(
              client,
              caller.hideOtherIndexes(Errors.of(status, trailers).orElseGet(Forwarding::lost)));
        }
      }
    }
  }

  private static DatabaseException lost() {
    return new DatabaseException(
        Reason.CLUSTER_UNAVAILABLE,
        "the cluster's writer was lost, so the change may or may not have been made; check, or"
            + " repeat it with the same request id");
  }
}
