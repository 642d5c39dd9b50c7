package dev.suffixd.bench.harness;

/** Consecutive symbols of a flat text. */
public record Span(int start, int length) {}
