package org.apache.helix.manager.zk;

import java.util.function.Supplier;
import org.apache.helix.BaseDataAccessor;
import org.apache.helix.InstanceType;
import org.apache.helix.zookeeper.api.client.HelixZkClient;
import org.apache.helix.zookeeper.datamodel.ZNRecord;

/**
 * A Helix manager that uses its caller's ZooKeeper client. Helix has no setting for credentials or
 * ACLs. This class is in Helix's package because the one method that runs between the making of
 * Helix's client and its first use is package-private.
 */
public final class OwnClientManager extends ZKHelixManager {
  private final Supplier<HelixZkClient> clients;

  /** Asks {@code clients} for a connected client at each {@link #connect}, and closes it. */
  public OwnClientManager(
      String cluster,
      String instance,
      InstanceType type,
      String zookeeper,
      HelixManagerStateListener listener,
      Supplier<HelixZkClient> clients) {
    super(cluster, instance, type, zookeeper, listener);
    this.clients = clients;
  }

  @Override
  BaseDataAccessor<ZNRecord> createBaseDataAccessor() {
    HelixZkClient own = clients.get();
    _zkclient.close();
    _zkclient = own;
    return super.createBaseDataAccessor();
  }
}
