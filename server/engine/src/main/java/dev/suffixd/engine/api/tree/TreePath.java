package dev.suffixd.engine.api.tree;

import java.util.List;

/** A node, and the moves to make from it. */
public record TreePath(Start start, List<Move> moves) {}
