package dev.suffixd.client;

import org.jspecify.annotations.Nullable;

/**
 * A pattern at {@code [start, end)} of a document. Positions count symbols, so bytes and not chars:
 * see {@link Utf8Offsets}.
 *
 * @param pattern the pattern's place in the query, from 0
 * @param strand forward or reverse
 * @param mismatches how many symbols differ from the pattern
 * @param line from 1 with {@link LocateOptions#withLines}, otherwise 0
 * @param column from 1 and in bytes with {@link LocateOptions#withLines}, otherwise 0
 * @param context null unless it was asked for
 */
public record Occurrence(
    int pattern,
    Document document,
    long start,
    long end,
    Strand strand,
    int mismatches,
    long line,
    long column,
    @Nullable Context context) {}
