package dev.suffixd.cluster.peer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import com.google.protobuf.UnsafeByteOperations;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.cluster.wire.Bytes;
import dev.suffixd.cluster.wire.PeerGrpc;
import dev.suffixd.cluster.wire.StepEvent;
import dev.suffixd.engine.spi.Replicas;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.Status;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * One call's stream of steps to a node. The node sends only one answer for each step, and a few
 * progress reports, so no further flow control is needed.
 */
final class StepLine extends ClientCall.Listener<StepEvent> implements Replicas.Line {
  private final @Nullable ClientCall<Bytes, StepEvent> call;
  private final Runnable lost;
  private final Queue<CompletableFuture<byte[]>> waiting = new ArrayDeque<>();
  private @Nullable DatabaseException failure;
  private volatile int reached = -1;
  private boolean closed;

  /** With no channel, every step fails. Runs {@code lost} if the node does not answer. */
  StepLine(@Nullable Channel channel, Runnable lost) {
    this.lost = lost;
    this.call =
        channel == null ? null : channel.newCall(PeerGrpc.getStepsMethod(), CallOptions.DEFAULT);
    if (call == null) {
      failure = new DatabaseException(Reason.CLUSTER_UNAVAILABLE, "the node has left the cluster");
    } else {
      call.start(this, new Metadata());
      call.request(Integer.MAX_VALUE);
    }
  }

  @Override
  public Future<byte[]> send(byte[] request) {
    CompletableFuture<byte[]> answer = new CompletableFuture<>();
    synchronized (this) {
      if (failure != null || closed) {
        return CompletableFuture.failedFuture(
            requireNonNullElseGet(failure, DatabaseException::stopping));
      }
      waiting.add(answer);
    }
    requireNonNull(call)
        .sendMessage(Bytes.newBuilder().setData(UnsafeByteOperations.unsafeWrap(request)).build());
    return answer;
  }

  @Override
  public int reached() {
    return reached;
  }

  @Override
  public synchronized void onMessage(StepEvent event) {
    Optional<String> unknown = ReleaseCheck.unknownField(event);
    if (unknown.isPresent()) {
      fail(ReleaseCheck.unknown("this node", unknown.get()));
    }
    if (failure != null) {
      return;
    }
    reached = event.hasAnswer() ? -1 : event.getReached();
    if (event.hasAnswer()) {
      waiting.remove().complete(event.getAnswer().toByteArray());
    }
  }

  @Override
  public synchronized void onClose(Status status, Metadata trailers) {
    DatabaseException ended =
        switch (status.getCode()) {
          case INTERNAL ->
              trailers.containsKey(PeerService.FAULT)
                  ? new DatabaseException(
                      Reason.INTERNAL,
                      "another node failed with "
                          + status.getDescription()
                          + "; please report this with its log")
                  : new DatabaseException(
                      Reason.CLUSTER_UNAVAILABLE, "the connection to a node broke");
          case RESOURCE_EXHAUSTED ->
              new DatabaseException(
                  Reason.OUT_OF_MEMORY,
                  "another node ran out of memory; ask for less at once, or give it a larger heap");
          case FAILED_PRECONDITION ->
              new DatabaseException(Reason.FORMAT_TOO_NEW, String.valueOf(status.getDescription()));
          case UNIMPLEMENTED ->
              new DatabaseException(
                  Reason.FORMAT_TOO_OLD,
                  "another node runs release 0.1.0, which cannot run this node's steps; upgrade"
                      + " it");
          default -> new DatabaseException(Reason.CLUSTER_UNAVAILABLE, "a node does not answer");
        };
    if (status.getCode() == Status.Code.UNAVAILABLE) {
      lost.run();
    }
    fail(ended);
  }

  private void fail(DatabaseException ended) {
    failure = ended;
    waiting.forEach(answer -> answer.completeExceptionally(ended));
    waiting.clear();
  }

  @Override
  public void close() {
    boolean idle;
    synchronized (this) {
      if (closed || call == null) {
        return;
      }
      closed = true;
      idle = waiting.isEmpty();
    }
    if (idle) {
      call.halfClose();
    } else {
      call.cancel("the call has ended", null);
    }
  }
}
