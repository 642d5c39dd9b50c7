package dev.suffixd.client;

/** A longest range {@code [start, end)} that repeated windows cover. */
public record Duplicate(String document, long start, long end) {}
