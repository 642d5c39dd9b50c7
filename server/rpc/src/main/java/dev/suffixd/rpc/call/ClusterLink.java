package dev.suffixd.rpc.call;

import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.shard.Monitor;
import dev.suffixd.v1.DescribeClusterResponse;
import io.grpc.Channel;
import java.util.List;
import java.util.Optional;

/** The cluster that a server is a node of. */
public interface ClusterLink {
  /** A single server. */
  ClusterLink NONE =
      new ClusterLink() {
        @Override
        public Optional<Channel> writer(Monitor monitor) {
          return Optional.empty();
        }

        @Override
        public DescribeClusterResponse describe(List<IndexVersion> indexes) {
          return DescribeClusterResponse.getDefaultInstance();
        }
      };

  /**
   * Waits until the cluster has a writer. Returns a channel to the writer's {@code
   * Services.forNodes}, or nothing if this node is the writer.
   */
  Optional<Channel> writer(Monitor monitor);

  /** Describes the nodes, and the shards of some versions. */
  DescribeClusterResponse describe(List<IndexVersion> indexes);
}
