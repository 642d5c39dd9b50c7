package dev.suffixd.client;

import java.time.Instant;
import java.util.List;

/**
 * One version of an index.
 *
 * @param version counts from 0, the empty index
 * @param bytes the size of its files, which versions share
 */
public record VersionInfo(
    long version,
    Instant createTime,
    long documents,
    long symbols,
    long bytes,
    int shards,
    Cause cause,
    List<String> tags) {}
