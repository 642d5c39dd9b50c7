package dev.suffixd.client;

/**
 * An occurrence with the text around it, on the forward strand, cut on character boundaries.
 *
 * @param start where the content starts in the document
 * @param clippedBefore whether the limit on symbols cut text off before it
 * @param clippedAfter whether the limit on symbols cut text off after it
 */
public record Context(Symbols content, long start, boolean clippedBefore, boolean clippedAfter) {}
