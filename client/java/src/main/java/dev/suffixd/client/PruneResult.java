package dev.suffixd.client;

/** How many versions a prune removed, and the size of the files that only they had. */
public record PruneResult(long versions, long bytes) {}
