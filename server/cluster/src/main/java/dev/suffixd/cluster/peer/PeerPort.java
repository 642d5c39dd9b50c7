package dev.suffixd.cluster.peer;

import dev.suffixd.cluster.log.Follower;
import dev.suffixd.engine.Database;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * The port for other nodes: their steps and builds, and the changes that they pass to the writer.
 */
public final class PeerPort implements AutoCloseable {
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          Thread.ofPlatform().name("suffixd-peer-", 0).daemon().factory());
  private final Server server;

  /**
   * Starts listening. Only callers that have the cluster's keys can connect.
   *
   * @param erase deletes this node's copies of deleted files
   */
  public PeerPort(
      InetSocketAddress listen,
      ClusterKeys keys,
      Database database,
      Follower follower,
      Runnable erase,
      ServerServiceDefinition changes,
      Consumer<String> notes)
      throws IOException {
    this.server =
        NettyServerBuilder.forAddress(listen)
            .sslContext(keys.server())
            .executor(threads)
            .addService(new PeerService(database, follower, erase, threads, notes))
            .addService(changes)
            .intercept(new ReleaseCheck())
            .fallbackHandlerRegistry(new ReleaseCheck())
            .maxInboundMessageSize(Integer.MAX_VALUE)
            .permitKeepAliveTime(1, TimeUnit.SECONDS)
            // Pings detect a frozen caller, so that what its calls hold here is freed.
            .keepAliveTime(3 * Peers.PING_SECONDS, TimeUnit.SECONDS)
            .permitKeepAliveWithoutCalls(true)
            .build()
            .start();
  }

  public int port() {
    return server.getPort();
  }

  /** Ends all calls. The calling nodes continue on other replicas. */
  @Override
  public void close() {
    try {
      server.shutdownNow().awaitTermination(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    threads.shutdown();
  }
}
