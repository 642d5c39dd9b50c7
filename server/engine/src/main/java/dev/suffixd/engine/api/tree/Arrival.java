package dev.suffixd.engine.api.tree;

import java.util.List;

/**
 * Where a {@link TreePath} ended.
 *
 * @param absent whether its start is no node, or a move was impossible
 * @param moves how many moves were made
 * @param nodes the last node; or the children that were asked for; or none if absent
 * @param more whether children follow these
 * @param letters the symbols that were read, end to end
 */
public record Arrival(boolean absent, int moves, List<Node> nodes, boolean more, byte[] letters) {}
