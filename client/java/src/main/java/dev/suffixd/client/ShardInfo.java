package dev.suffixd.client;

import java.util.Map;

/**
 * One shard of a version.
 *
 * @param deletedDocuments those that are still in the file, but not in this version
 * @param structures the bytes of each structure, by name
 */
public record ShardInfo(
    String id,
    long documents,
    long deletedDocuments,
    long symbols,
    long bytes,
    Map<String, Long> structures) {}
