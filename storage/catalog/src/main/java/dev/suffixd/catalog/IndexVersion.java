package dev.suffixd.catalog;

/** An index at one of its versions. */
public record IndexVersion(Index index, Version version) {}
