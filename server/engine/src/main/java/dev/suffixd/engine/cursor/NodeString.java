package dev.suffixd.engine.cursor;

/**
 * A node by its string: {@code depth} symbols from a position of a shard. The root has depth 0.
 *
 * @param leaf whether it is that one suffix
 * @param rows all the shard's rows that start with the string of an inner node, or none if they are
 *     not known
 */
public record NodeString(int shard, int position, int depth, boolean leaf, long rows) {}
