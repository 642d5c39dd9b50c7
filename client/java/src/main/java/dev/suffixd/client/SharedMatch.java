package dev.suffixd.client;

import java.util.List;

/**
 * One occurrence in each group, which cannot all be extended together.
 *
 * @param string theirs, up to the clip
 * @param occurrences in the order of {@link Findings#groups}
 */
public record SharedMatch(Symbols string, long length, List<Site> occurrences) {}
