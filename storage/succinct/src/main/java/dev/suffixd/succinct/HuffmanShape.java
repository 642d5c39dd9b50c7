package dev.suffixd.succinct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The binary or 4-ary Huffman tree of some frequencies, and where each node's digits lie in one
 * sequence.
 *
 * <p>The shape is derived and not stored, so these rules are part of the format: the first merge
 * takes as few trees as leaves every later one full; ties go to the smaller symbol, then to the
 * earlier merge; children take digits from the lightest up; nodes are laid out breadth first, each
 * from a multiple of 64.
 *
 * <p>An <em>edge</em> is arity × node + digit, and the root is node 0.
 */
final class HuffmanShape {
  /** For each edge, arity × the node that it leads to, or {@code ~symbol}. */
  final int[] targets;

  /** For each node, where its digits start; then the length of the whole sequence. */
  final long[] starts;

  /** For each symbol, where its path starts in {@link #steps}, or -1 if it does not occur. */
  final int[] paths;

  /** The paths from the root. A step is 2 × edge, plus 1 if another follows. */
  final int[] steps;

  /** For each symbol that occurs, the edge that leads to it. */
  final int[] leafEdges;

  /** For each node, the edge that leads to it, or -1 for the root. */
  final int[] nodeEdges;

  private record Tree(long weight, int order, List<Tree> children) {}

  HuffmanShape(int[] frequencies, int arity) {
    List<Tree> nodes = new ArrayList<>(List.of(merge(frequencies, arity)));
    List<int[]> nodePaths = new ArrayList<>(List.of(new int[0]));
    List<Integer> allSteps = new ArrayList<>();
    int[] edges = new int[arity * (frequencies.length + 1)];
    Arrays.fill(edges, ~0);
    paths = new int[frequencies.length];
    Arrays.fill(paths, -1);
    leafEdges = new int[frequencies.length];
    for (int node = 0; node < nodes.size(); node++) {
      int edge = arity * node;
      for (Tree child : nodes.get(node).children()) {
        int[] path = Arrays.copyOf(nodePaths.get(node), nodePaths.get(node).length + 1);
        path[path.length - 1] = edge;
        if (child.children().isEmpty()) {
          edges[edge] = ~child.order();
          leafEdges[child.order()] = edge;
          paths[child.order()] = allSteps.size();
          for (int step : path) {
            allSteps.add(2 * step + (step == edge ? 0 : 1));
          }
        } else {
          edges[edge] = arity * nodes.size();
          nodes.add(child);
          nodePaths.add(path);
        }
        edge++;
      }
    }
    targets = Arrays.copyOf(edges, arity * nodes.size());
    steps = allSteps.stream().mapToInt(Integer::intValue).toArray();
    nodeEdges =
        nodePaths.stream()
            .mapToInt(path -> path.length == 0 ? -1 : path[path.length - 1])
            .toArray();
    starts = new long[nodes.size() + 1];
    for (int node = 0; node < nodes.size(); node++) {
      starts[node + 1] = (starts[node] + nodes.get(node).weight() + 63) & -64;
    }
  }

  private static Tree merge(int[] frequencies, int arity) {
    PriorityQueue<Tree> trees =
        new PriorityQueue<>(Comparator.comparingLong(Tree::weight).thenComparingInt(Tree::order));
    for (int symbol = 0; symbol < frequencies.length; symbol++) {
      if (frequencies[symbol] > 0) {
        trees.add(new Tree(frequencies[symbol], symbol, List.of()));
      }
    }
    int take = trees.size() <= arity ? trees.size() : 2 + (trees.size() - 2) % (arity - 1);
    int order = frequencies.length;
    do {
      List<Tree> children = new ArrayList<>();
      long weight = 0;
      for (int i = 0; i < take; i++) {
        children.add(trees.remove());
        weight += children.getLast().weight();
      }
      trees.add(new Tree(weight, order++, children));
      take = arity;
    } while (trees.size() > 1);
    return trees.remove();
  }

  int nodes() {
    return starts.length - 1;
  }

  long digits() {
    return starts[nodes()];
  }
}
