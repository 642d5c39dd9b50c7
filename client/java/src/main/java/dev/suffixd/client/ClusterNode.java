package dev.suffixd.client;

/** One server of a cluster, with how many of the shards it serves and their bytes. */
public record ClusterNode(
    String name, String address, boolean live, boolean writer, int shards, long bytes) {}
