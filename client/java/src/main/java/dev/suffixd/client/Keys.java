package dev.suffixd.client;

import java.util.List;

/**
 * The keys that occur in an index's metadata.
 *
 * @param keys dotted paths in order, at most 1,000
 * @param more whether there are others
 */
public record Keys(List<String> keys, boolean more) {}
