package dev.suffixd.client;

import java.util.List;
import java.util.Map;

/**
 * An index at one version, with its bytes by shard and by structure.
 *
 * @param structures the bytes of each structure over all shards, by name
 */
public record IndexDetails(
    String name,
    IndexSettings settings,
    VersionInfo version,
    List<ShardInfo> shards,
    Map<String, Long> structures) {}
