package dev.suffixd.cluster.zookeeper;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.zookeeper.AsyncCallback.Create2Callback;
import org.apache.zookeeper.AsyncCallback.StringCallback;
import org.apache.zookeeper.CreateMode;
import org.apache.zookeeper.KeeperException;
import org.apache.zookeeper.Watcher;
import org.apache.zookeeper.ZooDefs;
import org.apache.zookeeper.ZooKeeper;
import org.apache.zookeeper.data.ACL;
import org.apache.zookeeper.data.Stat;

/**
 * A session that creates every record with {@link #NODES_ONLY}, where Helix asks for an open ACL.
 */
@SuppressWarnings("try") // ZooKeeper's own close() throws InterruptedException.
final class ProtectingClient extends ZooKeeper {
  /**
   * Anyone may read, since a node must find its keys first. Only the creator's login may write.
   * ZooKeeper asks the list whether it holds null, which {@code List.of} would refuse.
   */
  static final List<ACL> NODES_ONLY =
      Stream.concat(ZooDefs.Ids.CREATOR_ALL_ACL.stream(), ZooDefs.Ids.READ_ACL_UNSAFE.stream())
          .toList();

  ProtectingClient(String servers, int sessionMillis, Watcher watcher, Credential credential)
      throws IOException {
    super(servers, sessionMillis, watcher);
    credential.show(this);
  }

  @Override
  public String create(String path, byte[] data, List<ACL> ignored, CreateMode mode)
      throws KeeperException, InterruptedException {
    return super.create(path, data, NODES_ONLY, mode);
  }

  @Override
  public String create(
      String path, byte[] data, List<ACL> ignored, CreateMode mode, Stat stat, long ttl)
      throws KeeperException, InterruptedException {
    return super.create(path, data, NODES_ONLY, mode, stat, ttl);
  }

  @Override
  public void create(
      String path,
      byte[] data,
      List<ACL> ignored,
      CreateMode mode,
      StringCallback callback,
      Object context) {
    super.create(path, data, NODES_ONLY, mode, callback, context);
  }

  @Override
  public void create(
      String path,
      byte[] data,
      List<ACL> ignored,
      CreateMode mode,
      Create2Callback callback,
      Object context,
      long ttl) {
    super.create(path, data, NODES_ONLY, mode, callback, context, ttl);
  }
}
