package dev.suffixd.client;

import java.util.Map;

/**
 * Stands for all prefixes of a string from {@code minLength} up, which the same documents hold.
 *
 * @param string the longest, up to the clip
 * @param frequencies for each group, in order, how many of its documents hold them
 */
public record Mined(
    Symbols string, long length, long minLength, Site occurrence, Map<String, Long> frequencies) {}
