package dev.suffixd.client;

/**
 * What a write did, in documents.
 *
 * @param version the version that holds the write; the newest one if nothing changed
 */
public record WriteResult(long version, long added, long replaced, long unchanged, long removed) {}
