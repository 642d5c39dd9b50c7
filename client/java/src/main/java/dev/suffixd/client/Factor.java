package dev.suffixd.client;

import java.util.OptionalLong;

/**
 * One factor of a document's greedy Lempel-Ziv parse.
 *
 * @param source the leftmost earlier start of its string; none for a new symbol
 */
public record Factor(long start, long length, OptionalLong source) {}
