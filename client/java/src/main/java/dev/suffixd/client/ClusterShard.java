package dev.suffixd.client;

import java.util.List;

/** One shard in a cluster, with how many nodes are to serve it and the names of those that do. */
public record ClusterShard(String index, String id, long bytes, int replicas, List<String> nodes) {}
