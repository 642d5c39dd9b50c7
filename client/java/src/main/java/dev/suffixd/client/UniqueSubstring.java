package dev.suffixd.client;

import java.util.Optional;

/**
 * A string that occurs exactly once, or only in one group.
 *
 * @param string the string, cut to the clip length
 */
public record UniqueSubstring(
    Symbols string, long length, Site occurrence, Optional<String> group) {}
