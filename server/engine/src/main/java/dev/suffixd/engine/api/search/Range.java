package dev.suffixd.engine.api.search;

import java.util.OptionalLong;

/** The symbols {@code [start, end)} of a named document; up to its end if {@code end} is empty. */
public record Range(String document, long start, OptionalLong end) {}
