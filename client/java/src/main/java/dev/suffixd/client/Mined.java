package dev.suffixd.client;

import java.util.Map;

/**
 * Stands for all prefixes of a string that have at least {@code minLength} symbols. They all occur
 * in the same documents.
 *
 * @param string the longest prefix, cut to the clip length
 * @param frequencies for each group, in order, how many of its documents hold them
 */
public record Mined(
    Symbols string, long length, long minLength, Site occurrence, Map<String, Long> frequencies) {}
