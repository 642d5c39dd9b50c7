package dev.suffixd.catalog.report;

/**
 * What a prune removed.
 *
 * @param versions how many versions
 * @param bytes the size of the files that only they had
 */
public record Pruned(long versions, long bytes) {}
