package dev.suffixd.catalog.report;

import java.util.List;

/**
 * What a purge did.
 *
 * @param version the newest version afterwards
 * @param removed the documents that the newest version lost
 * @param versions how many versions were removed
 * @param tags the tags that were removed with them
 * @param holders the nodes of a cluster that could not be reached, and may still hold a copy of
 *     what was purged. Each deletes its copies when it is back, before it serves.
 */
public record Purged(
    long version, long removed, long versions, List<String> tags, List<String> holders) {
  public Purged withHolders(List<String> nodes) {
    return new Purged(version, removed, versions, tags, nodes);
  }
}
