package dev.suffixd.shard.documents;

import dev.suffixd.succinct.Internal;

/**
 * A document's attributes, without its text.
 *
 * @param id grows in document order
 * @param name unique among an index's live documents
 * @param source where it came from
 * @param metadata one JSON object, or empty
 * @param length its symbols
 * @param digest the hash of its symbols
 */
@Internal
public record DocumentInfo(
    long id, String name, String source, String metadata, int length, Digest digest) {}
