package dev.suffixd.client;

/** Where a match starts, on the forward strand of a document. */
public record MatchOccurrence(Document document, long start) {}
