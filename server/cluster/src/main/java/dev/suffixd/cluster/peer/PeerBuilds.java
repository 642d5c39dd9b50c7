package dev.suffixd.cluster.peer;

import com.google.protobuf.ByteString;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.spi.ShardStore;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.cluster.store.NodeStore;
import dev.suffixd.cluster.wire.BuildEvent;
import dev.suffixd.cluster.wire.Bytes;
import dev.suffixd.cluster.wire.PeerGrpc;
import dev.suffixd.shard.Monitor;
import io.grpc.Channel;
import io.grpc.ManagedChannel;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Gives each of the writer's builds to the node that has the fewest. Only nodes of the writer's
 * release take part, since another release may read the request or write the shard differently.
 */
public final class PeerBuilds {
  private static final long POLL_MILLIS = 100;

  private final String self;
  private final Peers peers;
  private final NodeStore store;
  private final Consumer<String> notes;
  private final Map<String, Integer> running = new HashMap<>();
  private int turn;

  public PeerBuilds(String self, Peers peers, NodeStore store, Consumer<String> notes) {
    this.self = self;
    this.peers = peers;
    this.store = store;
    this.notes = notes;
  }

  /** See {@link Cluster#build}. */
  public StoredFile build(
      Index index, ShardStore.Content request, Monitor monitor, Supplier<StoredFile> here) {
    String node = take();
    try {
      Optional<ManagedChannel> channel = node.equals(self) ? Optional.empty() : peers.channel(node);
      if (channel.isPresent()) {
        return send(channel.get(), index, request, monitor);
      }
      return here.get();
    } catch (IOException | StatusException e) {
      monitor.worked(0);
      peers.failed(node);
      notes.accept(
          "%s could not build a shard, so this node does: %s".formatted(node, e.getMessage()));
      return here.get();
    } finally {
      giveBack(node);
    }
  }

  /** Equally busy nodes take turns. */
  private synchronized String take() {
    List<String> nodes =
        new ArrayList<>(
            peers.others().stream().filter(peers::isWell).filter(peers::hasThisRelease).toList());
    nodes.add(self);
    Collections.rotate(nodes, turn++);
    String node =
        Collections.min(nodes, Comparator.comparingInt(each -> running.getOrDefault(each, 0)));
    running.merge(node, 1, Integer::sum);
    return node;
  }

  private synchronized void giveBack(String node) {
    running.computeIfPresent(node, (_, builds) -> builds == 1 ? null : builds - 1);
  }

  private StoredFile send(Channel channel, Index index, ShardStore.Content request, Monitor monitor)
      throws IOException, StatusException {
    BlockingClientCall<Bytes, BuildEvent> call = PeerGrpc.newBlockingV2Stub(channel).build();
    UUID id = UUID.randomUUID();
    String name = store.reserve(index, id, "shard");
    boolean built = false;
    try {
      request.write(Channels.newChannel(new Upload(call, monitor)), id);
      call.halfClose();
      BuildEvent event = next(call, monitor);
      for (; !event.hasStored(); event = next(call, monitor)) {
        monitor.worked(event.getWorked());
      }
      built = true;
      return new StoredFile(name, id, event.getStored());
    } catch (Broken e) {
      throw e.getCause();
    } finally {
      call.cancel("the build has ended", null);
      if (!built) {
        store.abandon(name);
      }
    }
  }

  private interface Attempt<T> {
    T run() throws InterruptedException, TimeoutException, StatusException;
  }

  private static <T> T patiently(Attempt<T> attempt, Monitor monitor) throws StatusException {
    monitor.worked(0);
    while (true) {
      try {
        return attempt.run();
      } catch (TimeoutException e) {
        monitor.worked(0);
      } catch (InterruptedException e) {
        throw DatabaseException.of(e);
      }
    }
  }

  private static BuildEvent next(BlockingClientCall<Bytes, BuildEvent> call, Monitor monitor)
      throws StatusException, IOException {
    BuildEvent event = patiently(() -> call.read(POLL_MILLIS, TimeUnit.MILLISECONDS), monitor);
    if (event == null) {
      throw new IOException("it sent no file");
    }
    return event;
  }

  /**
   * Unchecked, because the code that reads documents would report an IOException as a failure of
   * its own files.
   */
  private static final class Broken extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    Broken(String message) {
      super(new IOException(message));
    }
  }

  private static final class Upload extends OutputStream {
    private final BlockingClientCall<Bytes, BuildEvent> call;
    private final Monitor monitor;

    Upload(BlockingClientCall<Bytes, BuildEvent> call, Monitor monitor) {
      this.call = call;
      this.monitor = monitor;
    }

    @Override
    public void write(int one) {
      write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      Bytes piece = Bytes.newBuilder().setData(ByteString.copyFrom(bytes, offset, length)).build();
      try {
        if (!patiently(() -> call.write(piece, POLL_MILLIS, TimeUnit.MILLISECONDS), monitor)) {
          throw new Broken("it ended the call");
        }
      } catch (StatusException e) {
        throw new Broken(String.valueOf(e.getMessage()));
      }
    }
  }
}
