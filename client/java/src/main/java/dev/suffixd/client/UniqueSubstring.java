package dev.suffixd.client;

import java.util.Optional;

/**
 * A string that occurs exactly once, or only in one group.
 *
 * @param string it, up to the clip
 */
public record UniqueSubstring(
    Symbols string, long length, Site occurrence, Optional<String> group) {}
