package dev.suffixd.catalog;

/**
 * How a folder was added to an index. The catalog stores it and does not interpret it. It belongs
 * to the index, not to a version.
 *
 * @param path the folder's absolute real path, which is the record's key
 * @param prefix what the names of its documents start with, or empty
 * @param format the format of its files, or empty
 * @param options one JSON object, or empty
 * @param metadata one JSON object, or empty
 */
public record SourceFolder(
    String path, String prefix, String format, String options, String metadata) {}
