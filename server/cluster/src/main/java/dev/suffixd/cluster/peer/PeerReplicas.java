package dev.suffixd.cluster.peer;

import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.cluster.helix.ClusterView;
import dev.suffixd.engine.spi.Replicas;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Finds the nodes for a query's steps. */
public final class PeerReplicas implements Replicas {
  private final String self;
  private final Set<String> served;
  private final ClusterView view;
  private final Peers peers;
  private final Consumer<ShardEntry> damaged;

  /** Takes a live view of this node's shards, and a callback that replaces a damaged one. */
  public PeerReplicas(
      String self,
      Set<String> served,
      ClusterView view,
      Peers peers,
      Consumer<ShardEntry> damaged) {
    this.self = self;
    this.served = served;
    this.view = view;
    this.peers = peers;
    this.damaged = damaged;
  }

  @Override
  public boolean isHere(StoredFile shard) {
    return served.contains(shard.name());
  }

  /**
   * Helix's view may lag, so all other nodes are listed after the replicas that it names. A node
   * always prefers the same replica of a shard, which keeps that replica's caches warm.
   */
  @Override
  public List<String> candidates(StoredFile shard) {
    List<String> serving = view.serving(shard.name());
    return view.nodes().keySet().stream()
        .filter(node -> !node.equals(self))
        .map(node ->
            new Ranked(
                node,
                (peers.isWell(node) ? 0 : 2) + (serving.contains(node) ? 0 : 1),
                Long.hashCode(
                    (shard.id().getLeastSignificantBits() + self.hashCode())
                        * (2L * node.hashCode() + 1))))
        .sorted(Comparator.comparingInt(Ranked::rank).thenComparingInt(Ranked::lot))
        .map(Ranked::node)
        .toList();
  }

  private record Ranked(String node, int rank, int lot) {}

  @Override
  public Line open(String node) {
    return new StepLine(peers.channel(node).orElse(null), () -> peers.failed(node));
  }

  @Override
  public void damaged(ShardEntry shard) {
    damaged.accept(shard);
  }
}
