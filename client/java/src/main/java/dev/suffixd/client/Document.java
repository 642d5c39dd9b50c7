package dev.suffixd.client;

/**
 * A document, without its text. An occurrence's document has its source and metadata only with
 * {@link LocateOptions#withMetadata}.
 *
 * @param id grows in document order and is never reused
 * @param length in symbols
 * @param metadata one JSON object as it was given, or empty
 * @param count its occurrences of the patterns, with {@link DocumentsOptions#withCounts}; otherwise
 *     0
 */
public record Document(
    long id, String name, long length, String source, String metadata, long count) {}
