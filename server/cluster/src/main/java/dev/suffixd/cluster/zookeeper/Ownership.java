package dev.suffixd.cluster.zookeeper;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.apache.helix.PropertyPathBuilder;
import org.apache.zookeeper.CreateMode;
import org.apache.zookeeper.KeeperException;
import org.apache.zookeeper.Op;
import org.apache.zookeeper.ZooDefs;
import org.apache.zookeeper.ZooKeeper;
import org.apache.zookeeper.data.ACL;

/**
 * Distinguishes a cluster's records in ZooKeeper from those of other programs, and keeps other
 * programs from changing them. The records are the head and Helix's tree. The tree is the cluster's
 * own if its ACL names the same login as the head's.
 */
public record Ownership(Session session, String cluster) {
  /**
   * A child of the head. The ACL of ZooKeeper's root lets anyone delete a record there, but only
   * one that has no children.
   */
  private static final String GUARD = "/guard";

  /** Returns the path of the head. */
  public String head() {
    return "/" + cluster + "-head";
  }

  private String tree() {
    return "/" + cluster;
  }

  /** Stores the first head, and tells whether there was none. */
  public boolean createHead(byte[] first) {
    return session.run(client -> {
      try {
        client.multi(List.of(create(head(), first), create(head() + GUARD, new byte[0])));
        return true;
      } catch (KeeperException.NodeExistsException e) {
        return false;
      }
    });
  }

  private static Op create(String path, byte[] data) {
    return Op.create(path, data, ProtectingClient.NODES_ONLY, CreateMode.PERSISTENT);
  }

  /** Throws if the tree's path is taken and there is no head, which is always made first. */
  public void checkFree() {
    if (session.run(
        client -> client.exists(tree(), false) != null && client.exists(head(), false) == null)) {
      throw foreign(tree());
    }
  }

  /** Throws unless there is a head, and the tree is absent or the cluster's own. */
  public void checkTree() {
    if (!session.run(this::isTreeOwn)) {
      throw foreign(tree());
    }
  }

  private boolean isTreeOwn(ZooKeeper client) throws KeeperException, InterruptedException {
    List<ACL> logins =
        client.getACL(head(), null).stream()
            .filter(entry -> entry.getId().getScheme().equals(Credential.SCHEME))
            .toList();
    try {
      return !Collections.disjoint(logins, client.getACL(tree(), null));
    } catch (KeeperException.NoNodeException e) {
      return true;
    }
  }

  /** Refuses a path that another program has taken. */
  public static DatabaseException foreign(String path) {
    return new DatabaseException(
        Reason.WRONG_FOLDER,
        "ZooKeeper has a record %s that this cluster did not make, so it is left alone; give another --cluster-name"
            .formatted(path));
  }

  /**
   * Restricts the ACLs of a cluster that release 0.1.0 made, whose records anyone can write. The
   * head is changed last, so the next start repeats what a crash interrupts.
   *
   * @param nodes is first called with the name of each node that the cluster has had
   */
  public void protect(Consumer<String> nodes) {
    session.run(client -> {
      boolean running = !children(client, PropertyPathBuilder.liveInstance(cluster)).isEmpty();
      if (!client.getACL(head(), null).containsAll(ZooDefs.Ids.OPEN_ACL_UNSAFE)) {
        return false;
      }
      if (client.exists(tree(), false) != null && !holdsOnlyShards(client)) {
        throw foreign(tree());
      }
      if (running) {
        throw new DatabaseException(
            Reason.CLUSTER_UNAVAILABLE,
            "nodes of an earlier release are running; stop all nodes before you start another"
                + " release");
      }
      children(client, PropertyPathBuilder.instance(cluster)).forEach(nodes);
      protectAll(client, tree());
      try {
        client.multi(List.of(create(head() + GUARD, new byte[0])));
      } catch (KeeperException.NodeExistsException e) {
        protectAll(client, head() + GUARD);
      }
      client.setACL(head(), ProtectingClient.NODES_ONLY, -1);
      return true;
    });
  }

  /** Tells whether the tree is Helix's, with no resources but those that suffixd adds. */
  private boolean holdsOnlyShards(ZooKeeper client) throws KeeperException, InterruptedException {
    String resources = PropertyPathBuilder.idealState(cluster);
    return client.exists(resources, false) != null
        && children(client, tree()).stream().allMatch(name -> name.matches("[A-Z_]+"))
        && children(client, resources).stream().allMatch(name -> name.matches("replicas-\\d+"));
  }

  private static void protectAll(ZooKeeper client, String path)
      throws KeeperException, InterruptedException {
    try {
      client.setACL(path, ProtectingClient.NODES_ONLY, -1);
    } catch (KeeperException.NoNodeException e) {
      return;
    }
    for (String child : children(client, path)) {
      protectAll(client, path + "/" + child);
    }
  }

  private static List<String> children(ZooKeeper client, String path)
      throws KeeperException, InterruptedException {
    try {
      return client.getChildren(path, false);
    } catch (KeeperException.NoNodeException e) {
      return List.of();
    }
  }
}
