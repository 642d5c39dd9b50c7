package dev.suffixd.catalog.report;

import java.util.SortedMap;

/**
 * What a check of files found.
 *
 * @param files how many files were checked
 * @param bytes their size
 * @param damage for each damaged file, by its path, a sentence that names it
 */
public record Verified(long files, long bytes, SortedMap<String, String> damage) {}
