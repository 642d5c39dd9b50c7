package dev.suffixd.engine.api.search;

/**
 * Consecutive symbols of a range. Every range has at least one piece, and a long one is cut on
 * character boundaries.
 *
 * @param range the range's place in the request, from 0
 * @param start where the piece starts in the document
 * @param symbols the text
 * @param last whether it ends its range
 */
public record Piece(int range, int start, byte[] symbols, boolean last) {}
