package dev.suffixd.client;

import java.util.List;

/**
 * A repeated string.
 *
 * @param string the string, cut to the clip length
 * @param count its occurrences; for a pair, 2
 * @param occurrences its first; or both of a pair, the earlier first
 */
public record Repeat(Symbols string, long length, long count, List<Site> occurrences) {}
