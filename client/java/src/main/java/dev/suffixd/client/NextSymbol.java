package dev.suffixd.client;

import java.util.OptionalLong;

/**
 * What follows a prefix, and how often.
 *
 * @param symbol a byte's value or a token; empty for the end of a document
 */
public record NextSymbol(OptionalLong symbol, long count) {}
