package dev.suffixd.client;

import java.util.List;

/**
 * What a purge did.
 *
 * @param version the newest version afterwards
 * @param removed the documents that the newest version lost
 * @param versions how many versions were removed
 * @param tags the tags that were removed with them
 * @param holders the nodes of a cluster that may still hold a copy
 */
public record PurgeResult(
    long version, long removed, long versions, List<String> tags, List<String> holders) {}
