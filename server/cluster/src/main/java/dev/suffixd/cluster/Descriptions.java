package dev.suffixd.cluster;

import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.cluster.helix.ClusterView;
import dev.suffixd.v1.ClusterNodeInfo;
import dev.suffixd.v1.ClusterShardInfo;
import dev.suffixd.v1.DescribeClusterResponse;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Describes a cluster as one node sees it. */
final class Descriptions {
  private Descriptions() {}

  /** Lists the shards of the newest versions of some indexes. */
  static DescribeClusterResponse.Builder of(
      ClusterView view, String writer, List<IndexVersion> indexes) {
    Map<String, ClusterNodeInfo.Builder> nodes = new LinkedHashMap<>();
    view.nodes()
        .forEach((name, info) -> {
          boolean live = view.live().contains(name);
          nodes.put(
              name,
              ClusterNodeInfo.newBuilder()
                  .setName(name)
                  .setAddress(info.address())
                  .setLive(live)
                  .setWriter(live && name.equals(writer)));
        });
    DescribeClusterResponse.Builder cluster = DescribeClusterResponse.newBuilder();
    for (IndexVersion index : indexes) {
      for (ShardEntry shard : index.version().shards()) {
        List<String> serving = view.serving(shard.file().name());
        cluster.addShards(
            ClusterShardInfo.newBuilder()
                .setIndex(index.index().name())
                .setId(shard.file().id().toString())
                .setBytes(shard.bytes())
                .setReplicas(index.index().settings().replicasOrDefault())
                .addAllNodes(serving));
        serving.stream()
            .map(nodes::get)
            .filter(Objects::nonNull)
            .forEach(node ->
                node.setShards(node.getShards() + 1).setBytes(node.getBytes() + shard.bytes()));
      }
    }
    nodes.values().forEach(cluster::addNodes);
    return cluster;
  }
}
