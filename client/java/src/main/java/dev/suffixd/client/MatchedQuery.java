package dev.suffixd.client;

/**
 * A query that the server has read.
 *
 * @param number its place in the call, from 0
 * @param length in symbols
 */
public record MatchedQuery(long number, String name, long length) {}
