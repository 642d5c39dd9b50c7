package dev.suffixd.cluster.peer;

import com.google.common.collect.Iterators;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.cluster.wire.BuildEvent;
import dev.suffixd.cluster.wire.Bytes;
import dev.suffixd.shard.Monitor;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A writer's request for a build as a stream of bytes, and the monitor that reports back. */
final class HostedBuild implements StreamObserver<Bytes>, Monitor {
  private static final long POLL_MILLIS = 100;

  private final ServerCallStreamObserver<BuildEvent> client;
  private final Monitor monitor;

  /** Holds at most the one requested piece, and the marker for the end. */
  private final BlockingQueue<Optional<Bytes>> pieces = new LinkedBlockingQueue<>();

  private long told = System.nanoTime();
  private long untold;

  HostedBuild(ServerCallStreamObserver<BuildEvent> client, Monitor monitor) {
    this.client = client;
    this.monitor = monitor;
    client.disableAutoRequest();
    client.setOnCancelHandler(() -> {});
  }

  @Override
  public void onNext(Bytes piece) {
    pieces.add(Optional.of(piece));
  }

  @Override
  public void onError(Throwable failure) {
    pieces.add(Optional.empty());
  }

  @Override
  public void onCompleted() {
    pieces.add(Optional.empty());
  }

  @Override
  public void worked(long units) {
    monitor.worked(units);
    untold += units;
    if (System.nanoTime() - told > PeerService.PROGRESS_NANOS && client.isReady()) {
      client.onNext(BuildEvent.newBuilder().setWorked(untold).build());
      told = System.nanoTime();
      untold = 0;
    }
  }

  /** Returns the request, which is taken from the network only as it is read. */
  InputStream request() {
    return new SequenceInputStream(
        Iterators.asEnumeration(
            Stream.generate(this::next)
                .takeWhile(Optional::isPresent)
                .map(piece -> piece.orElseThrow().getData().newInput())
                .iterator()));
  }

  private Optional<Bytes> next() {
    client.request(1);
    try {
      while (true) {
        Optional<Bytes> piece = pieces.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        monitor.worked(0);
        if (piece != null) {
          return piece;
        }
      }
    } catch (InterruptedException e) {
      throw DatabaseException.of(e);
    }
  }
}
