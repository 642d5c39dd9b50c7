package dev.suffixd.engine.api.tree;

/** A place in a named document. As a node, it is the leaf of the suffix that starts there. */
public record Position(String document, long position) implements Start {}
