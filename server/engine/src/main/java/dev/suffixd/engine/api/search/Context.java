package dev.suffixd.engine.api.search;

/**
 * An occurrence with the text around it, on the forward strand, cut on character boundaries.
 *
 * @param symbols the text
 * @param start where it starts in the document
 * @param clippedBefore whether the limit on symbols cut text off before it
 * @param clippedAfter whether the limit on symbols cut text off after it
 */
public record Context(byte[] symbols, int start, boolean clippedBefore, boolean clippedAfter) {}
