package dev.suffixd.cli.input.patterns;

import org.jspecify.annotations.Nullable;

/**
 * A pattern or query from a file.
 *
 * @param name its record's name, or null for a line of a pattern file
 * @param symbols its symbols
 */
public record NamedQuery(@Nullable String name, byte[] symbols) {}
