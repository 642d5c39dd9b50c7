package dev.suffixd.engine.api.analysis;

/**
 * One factor of a document's greedy Lempel-Ziv parse.
 *
 * @param source the leftmost earlier start of its string, or -1 for a new symbol
 */
public record Factor(int start, int length, int source) {}
