package dev.suffixd.bench;

/** Consecutive symbols of a flat text. */
record Span(int start, int length) {}
