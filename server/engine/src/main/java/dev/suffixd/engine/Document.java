package dev.suffixd.engine;

/**
 * A document, without its text.
 *
 * @param id grows in document order and is never reused
 * @param name unique in its index
 * @param length in symbols
 * @param source where it came from
 * @param metadata one JSON object, or empty
 */
public record Document(long id, String name, int length, String source, String metadata) {}
