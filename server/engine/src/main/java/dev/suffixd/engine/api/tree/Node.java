package dev.suffixd.engine.api.tree;

import dev.suffixd.engine.Document;
import org.jspecify.annotations.Nullable;

/**
 * A node of the suffix tree.
 *
 * @param depth the length of its string; a leaf's ends with its document
 * @param count the leaves below it
 * @param leaf whether it is one suffix
 * @param string the start of its string
 * @param document that of one occurrence, or null for the root
 * @param start where that occurrence starts
 * @param handle names it in later calls
 */
public record Node(
    int depth,
    long count,
    boolean leaf,
    byte[] string,
    @Nullable Document document,
    int start,
    byte[] handle) {}
