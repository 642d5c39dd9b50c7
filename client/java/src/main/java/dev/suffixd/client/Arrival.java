package dev.suffixd.client;

import java.util.List;

/**
 * Where a {@link TreePath} ended.
 *
 * @param absent whether its start is no node, or a move was impossible
 * @param moves how many moves were made
 * @param nodes the last node, or the page of children; none if absent
 * @param more whether more children follow this page
 * @param letters the symbols that were read
 */
public record Arrival(boolean absent, int moves, List<Node> nodes, boolean more, Symbols letters) {}
