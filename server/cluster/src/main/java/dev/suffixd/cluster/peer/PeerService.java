package dev.suffixd.cluster.peer;

import com.google.protobuf.UnsafeByteOperations;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.Member;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.cluster.log.Follower;
import dev.suffixd.cluster.wire.BuildEvent;
import dev.suffixd.cluster.wire.Bytes;
import dev.suffixd.cluster.wire.CatchUpRequest;
import dev.suffixd.cluster.wire.CatchUpResponse;
import dev.suffixd.cluster.wire.PeerGrpc;
import dev.suffixd.cluster.wire.ReadsRequest;
import dev.suffixd.cluster.wire.ReadsResponse;
import dev.suffixd.cluster.wire.StepEvent;
import dev.suffixd.engine.Database;
import dev.suffixd.engine.spi.StepHost;
import dev.suffixd.shard.Monitor;
import io.grpc.Context;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Answers the other nodes. Its executor must allow blocking. */
final class PeerService extends PeerGrpc.PeerImplBase {
  /** Marks a bug in suffixd. Another replica would fail too, so the step is not retried. */
  static final Metadata.Key<String> FAULT =
      Metadata.Key.of("suffixd-fault", Metadata.ASCII_STRING_MARSHALLER);

  static final long PROGRESS_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final Database database;
  private final Member member;
  private final Follower follower;
  private final Runnable erase;
  private final Executor threads;
  private final Consumer<String> notes;

  PeerService(
      Database database,
      Follower follower,
      Runnable erase,
      Executor threads,
      Consumer<String> notes) {
    this.database = database;
    this.member = database.catalog().member();
    this.follower = follower;
    this.erase = erase;
    this.threads = threads;
    this.notes = notes;
  }

  /** Returns a monitor that stops work once the running call is cancelled. */
  static Monitor untilCancelled() {
    Context call = Context.current();
    return _ -> {
      if (call.isCancelled()) {
        throw new DatabaseException(Reason.CANCELLED, "the call was cancelled");
      }
    };
  }

  @Override
  public StreamObserver<Bytes> steps(StreamObserver<StepEvent> client) {
    ((ServerCallStreamObserver<StepEvent>) client).setOnCancelHandler(() -> {});
    return new Steps(client);
  }

  private final class Steps implements StreamObserver<Bytes> {
    private final StepHost host = database.hostSteps();
    private final Monitor monitor = untilCancelled();
    private final StreamObserver<StepEvent> client;
    private long told;
    private boolean failed;

    Steps(StreamObserver<StepEvent> client) {
      this.client = client;
    }

    @Override
    public void onNext(Bytes request) {
      if (failed) {
        return;
      }
      told = System.nanoTime();
      try {
        byte[] answer = host.run(request.getData().toByteArray(), monitor, this::reached);
        client.onNext(
            StepEvent.newBuilder().setAnswer(UnsafeByteOperations.unsafeWrap(answer)).build());
      } catch (RuntimeException | Error e) {
        failed = true;
        host.close();
        client.onError(fault(e));
      }
    }

    private void reached(int position) {
      if (System.nanoTime() - told > PROGRESS_NANOS) {
        told = System.nanoTime();
        client.onNext(StepEvent.newBuilder().setReached(position).build());
      }
    }

    @Override
    public void onError(Throwable failure) {
      host.close();
    }

    @Override
    public void onCompleted() {
      host.close();
      if (!failed) {
        client.onCompleted();
      }
    }
  }

  private StatusRuntimeException fault(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return Status.RESOURCE_EXHAUSTED.asRuntimeException();
    }
    if (!(failure instanceof DatabaseException known && known.isInterruption())) {
      notes.accept("another node's call failed with " + DatabaseException.forLog(failure));
    }
    Metadata trailers = new Metadata();
    trailers.put(FAULT, "");
    return Status.INTERNAL
        .withDescription(DatabaseException.forLog(failure))
        .asRuntimeException(trailers);
  }

  @Override
  public StreamObserver<Bytes> build(StreamObserver<BuildEvent> client) {
    HostedBuild build =
        new HostedBuild((ServerCallStreamObserver<BuildEvent>) client, untilCancelled());
    threads.execute(() -> {
      try {
        StoredFile file = member.build(build.request(), build);
        client.onNext(BuildEvent.newBuilder().setStored(file.bytes()).build());
        client.onCompleted();
      } catch (RuntimeException | Error e) {
        client.onError(fault(e));
      }
    });
    return build;
  }

  @Override
  public void catchUp(CatchUpRequest request, StreamObserver<CatchUpResponse> client) {
    if (follower.awaitEntry(request.getSequence())) {
      client.onNext(
          CatchUpResponse.newBuilder()
              .addAllLeases(request.getLeases() ? member.leases() : Set.of())
              .build());
      client.onCompleted();
    } else {
      client.onError(Status.UNAVAILABLE.withDescription("the node is behind").asRuntimeException());
    }
  }

  @Override
  public void erase(CatchUpRequest request, StreamObserver<CatchUpResponse> client) {
    try {
      if (follower.awaitEntry(request.getSequence())) {
        erase.run();
      } else {
        throw new DatabaseException(Reason.CLUSTER_UNAVAILABLE, "the node is behind");
      }
      client.onNext(CatchUpResponse.getDefaultInstance());
      client.onCompleted();
    } catch (DatabaseException e) {
      client.onError(fault(e));
    }
  }

  @Override
  public void reads(ReadsRequest request, StreamObserver<ReadsResponse> client) {
    ReadsResponse.Builder response = ReadsResponse.newBuilder();
    member
        .reads(UUID.fromString(request.getIndex()))
        .forEach((version, time) ->
            response.putAges(version, Duration.between(time, Instant.now()).toMillis()));
    client.onNext(response.build());
    client.onCompleted();
  }
}
