package dev.suffixd.catalog;

/**
 * What a write did.
 *
 * @param version the version that holds it; the newest if it changed nothing
 * @param added documents with a new name
 * @param replaced documents that overwrote another
 * @param unchanged documents that the index held with the same text, source and metadata
 * @param removed documents that were deleted
 * @param leftOver documents that stay in the index, though their source was refreshed without them
 */
public record WriteResult(
    long version, long added, long replaced, long unchanged, long removed, long leftOver) {}
