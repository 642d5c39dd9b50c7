package dev.suffixd.client;

import dev.suffixd.v1.DescribeClusterResponse;
import java.util.List;

/**
 * A cluster as one node sees it. A single server has no nodes.
 *
 * @param nodes the live ones and those that have lately left
 * @param shards those of each index's newest version
 * @param trouble why this may be out of date, or empty
 */
public record ClusterInfo(List<ClusterNode> nodes, List<ClusterShard> shards, String trouble) {
  static ClusterInfo of(DescribeClusterResponse sent) {
    return new ClusterInfo(
        sent.getNodesList().stream()
            .map(node ->
                new ClusterNode(
                    node.getName(),
                    node.getAddress(),
                    node.getLive(),
                    node.getWriter(),
                    node.getShards(),
                    node.getBytes()))
            .toList(),
        sent.getShardsList().stream()
            .map(shard ->
                new ClusterShard(
                    shard.getIndex(),
                    shard.getId(),
                    shard.getBytes(),
                    shard.getReplicas(),
                    List.copyOf(shard.getNodesList())))
            .toList(),
        sent.getTrouble());
  }
}
