package dev.suffixd.cluster.zookeeper;

import java.io.IOException;
import org.apache.helix.zookeeper.api.client.HelixZkClient;
import org.apache.helix.zookeeper.datamodel.serializer.ZNRecordSerializer;
import org.apache.helix.zookeeper.impl.client.ZkClient;
import org.apache.helix.zookeeper.zkclient.ZkConnection;
import org.apache.helix.zookeeper.zkclient.exception.ZkException;
import org.apache.helix.zookeeper.zkclient.serialize.BasicZkSerializer;
import org.apache.zookeeper.Watcher;
import org.apache.zookeeper.ZooKeeper;

/** Makes Helix's clients. Each of their sessions is a {@link ProtectingClient}. */
public record HelixClients(String servers, Credential credential) {
  /** How long a node that was killed counts as live. */
  public static final int SESSION_MILLIS = 10_000;

  /**
   * Connects.
   *
   * @param retryMillis how long a request is retried while ZooKeeper is unreachable
   */
  public HelixZkClient connect(long retryMillis) {
    return new ZkClient(
        new Connection(),
        HelixZkClient.DEFAULT_CONNECTION_TIMEOUT,
        new BasicZkSerializer(new ZNRecordSerializer()),
        null,
        null,
        retryMillis);
  }

  /** Helix calls {@link #connect}, {@link #reconnect} and {@code close} under one lock. */
  private final class Connection extends ZkConnection {
    Connection() {
      super(servers, SESSION_MILLIS);
    }

    @Override
    public void connect(Watcher watcher) {
      try {
        _zk = new ProtectingClient(servers, SESSION_MILLIS, watcher, credential);
      } catch (IOException e) {
        throw new ZkException("cannot connect to " + servers, e);
      }
    }

    @Override
    protected void reconnect(Watcher watcher) throws InterruptedException {
      ZooKeeper expired = _zk;
      if (expired == null) {
        throw new IllegalStateException("the client is closed");
      }
      connect(watcher);
      expired.close();
    }
  }
}
