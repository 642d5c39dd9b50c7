package dev.suffixd.client;

/**
 * What a write did.
 *
 * @param version the version that holds it; the newest if it changed nothing
 * @param leftOver documents that stay, though {@link PutMode#REFRESH} wrote their source without
 *     them
 */
public record WriteResult(
    long version, long added, long replaced, long unchanged, long removed, long leftOver) {}
