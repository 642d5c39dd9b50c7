package dev.suffixd.client;

import java.util.List;

/**
 * The answer to a count.
 *
 * @param version the version that was read
 * @param counts one for each pattern
 */
public record Counts(long version, List<Long> counts) {}
