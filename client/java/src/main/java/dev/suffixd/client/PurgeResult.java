package dev.suffixd.client;

import java.util.List;

/**
 * What a purge did.
 *
 * @param version the newest version afterwards
 * @param removed the documents that the newest version lost
 * @param versions how many versions went
 * @param tags the tags that went with them
 */
public record PurgeResult(long version, long removed, long versions, List<String> tags) {}
