package dev.suffixd.client;

import java.util.List;

/**
 * One occurrence in each group, which cannot all be extended together.
 *
 * @param string the shared string, cut to the clip length
 * @param occurrences in the order of {@link Findings#groups}
 */
public record SharedMatch(Symbols string, long length, List<Site> occurrences) {}
