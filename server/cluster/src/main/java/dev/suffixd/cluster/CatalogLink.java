package dev.suffixd.cluster;

import static java.util.Objects.requireNonNull;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexSettings;
import dev.suffixd.catalog.spi.Cluster;
import dev.suffixd.catalog.spi.ShardStore;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.cluster.helix.Assignments;
import dev.suffixd.cluster.helix.ClusterView;
import dev.suffixd.cluster.helix.Placement;
import dev.suffixd.cluster.helix.Serving;
import dev.suffixd.cluster.log.ClusterLog;
import dev.suffixd.cluster.log.Follower;
import dev.suffixd.cluster.peer.PeerBuilds;
import dev.suffixd.cluster.peer.Peers;
import dev.suffixd.cluster.store.NodeStore;
import dev.suffixd.cluster.store.Roster;
import dev.suffixd.shard.Monitor;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The cluster as its node's catalog uses it. */
final class CatalogLink implements Cluster {
  private final NodeStore store;
  private final Roster roster;
  private final Placement placement;
  private final ClusterView view;
  private final Peers peers;
  private final PeerBuilds builds;
  private volatile @Nullable Following following;

  private record Following(ClusterLog log, Follower follower, Assignments assignments) {}

  CatalogLink(
      NodeStore store,
      Roster roster,
      Placement placement,
      ClusterView view,
      Peers peers,
      PeerBuilds builds) {
    this.store = store;
    this.roster = roster;
    this.placement = placement;
    this.view = view;
    this.peers = peers;
    this.builds = builds;
  }

  /**
   * Completes the link after the catalog has opened, because the log needs the open catalog. Until
   * then the catalog uses only the store.
   */
  void attach(ClusterLog log, Follower follower, Assignments assignments) {
    following = new Following(log, follower, assignments);
  }

  @Override
  public ShardStore store() {
    return store;
  }

  @Override
  public void catchUp(boolean now) {
    // The writer waits only for nodes that Helix lists as live, so others must check for commits.
    requireNonNull(following).follower().catchUp(now || !peers.countsThis());
  }

  /** Throws at once if no change can succeed. */
  void checkCurrent() {
    requireNonNull(following)
        .follower()
        .trouble()
        .ifPresent(trouble -> {
          throw new DatabaseException(trouble.reason(), String.valueOf(trouble.getMessage()));
        });
  }

  @Override
  public void commit(byte[] edits, Runnable applied) {
    checkCurrent();
    peers.announce(requireNonNull(following).log().commit(edits, applied));
  }

  @Override
  public void serve(Collection<StoredFile> shards, IndexSettings settings, Monitor monitor) {
    if (!shards.isEmpty()) {
      placement.add(shards.stream().map(StoredFile::name).toList(), settings.replicasOrDefault());
      new Serving(view, shards, settings.replicasOrDefault()).await(monitor, this::checkCurrent);
    }
  }

  @Override
  public List<String> erase() {
    Following now = requireNonNull(following);
    now.assignments().dropDeleted();
    return peers.erase(now.log().sequence(), roster.names());
  }

  @Override
  public int builders() {
    return 1 + peers.others().size();
  }

  @Override
  public StoredFile build(
      Index index, ShardStore.Content request, Monitor monitor, Supplier<StoredFile> here) {
    return builds.build(index, request, monitor, here);
  }

  @Override
  public Map<Long, Instant> reads(Index index) {
    return peers.reads(index.id());
  }
}
