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
public record ClusterInfo(List<Node> nodes, List<Shard> shards, String trouble) {
  /** One server, with how many of the shards it serves and their bytes. */
  public record Node(
      String name, String address, boolean live, boolean writer, int shards, long bytes) {}

  /** One shard, with how many nodes are to serve it and the names of those that do. */
  public record Shard(String index, String id, long bytes, int replicas, List<String> nodes) {}

  static ClusterInfo of(DescribeClusterResponse sent) {
    return new ClusterInfo(
        sent.getNodesList().stream()
            .map(node ->
                new Node(
                    node.getName(),
                    node.getAddress(),
                    node.getLive(),
                    node.getWriter(),
                    node.getShards(),
                    node.getBytes()))
            .toList(),
        sent.getShardsList().stream()
            .map(shard ->
                new Shard(
                    shard.getIndex(),
                    shard.getId(),
                    shard.getBytes(),
                    shard.getReplicas(),
                    List.copyOf(shard.getNodesList())))
            .toList(),
        sent.getTrouble());
  }
}
