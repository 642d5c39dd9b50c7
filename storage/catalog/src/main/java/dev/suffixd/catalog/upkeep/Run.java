package dev.suffixd.catalog.upkeep;

/** The neighbouring shards {@code [from, to)} of a version. */
record Run(int from, int to) {}
