package dev.suffixd.succinct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The 4-ary Huffman tree of some frequencies, and where each node's digits lie in one sequence.
 *
 * <p>The shape is derived and not stored, so these rules are part of the format: the first merge
 * takes as few trees as leaves every later one four; ties go to the smaller symbol, then to the
 * earlier merge; children take digits from the lightest up; nodes are laid out breadth first, each
 * from a multiple of 64.
 *
 * <p>An <em>edge</em> is 4 × node + digit, and the root is node 0.
 */
final class HuffmanShape {
  /** For each edge, 4 × the node that it leads to, or {@code ~symbol}. */
  final int[] targets;

  /** For each node, where its digits start; then the length of the whole sequence. */
  final long[] starts;

  /** For each symbol, where its path starts in {@link #steps}, or -1 if it does not occur. */
  final int[] paths;

  /** The paths from the root. A step is 2 × edge, plus 1 if another follows. */
  final int[] steps;

  private record Tree(long weight, int order, List<Tree> children) {}

  HuffmanShape(int[] frequencies) {
    List<Tree> nodes = new ArrayList<>(List.of(merge(frequencies)));
    List<int[]> nodePaths = new ArrayList<>(List.of(new int[0]));
    List<Integer> allSteps = new ArrayList<>();
    int[] edges = new int[4 * (frequencies.length + 1)];
    Arrays.fill(edges, ~0);
    paths = new int[frequencies.length];
    Arrays.fill(paths, -1);
    for (int node = 0; node < nodes.size(); node++) {
      int edge = 4 * node;
      for (Tree child : nodes.get(node).children()) {
        int[] path = Arrays.copyOf(nodePaths.get(node), nodePaths.get(node).length + 1);
        path[path.length - 1] = edge;
        if (child.children().isEmpty()) {
          edges[edge] = ~child.order();
          paths[child.order()] = allSteps.size();
          for (int step : path) {
            allSteps.add(2 * step + (step == edge ? 0 : 1));
          }
        } else {
          edges[edge] = 4 * nodes.size();
          nodes.add(child);
          nodePaths.add(path);
        }
        edge++;
      }
    }
    targets = Arrays.copyOf(edges, 4 * nodes.size());
    steps = allSteps.stream().mapToInt(Integer::intValue).toArray();
    starts = new long[nodes.size() + 1];
    for (int node = 0; node < nodes.size(); node++) {
      starts[node + 1] = (starts[node] + nodes.get(node).weight() + 63) & -64;
    }
  }

  private static Tree merge(int[] frequencies) {
    PriorityQueue<Tree> trees =
        new PriorityQueue<>(Comparator.comparingLong(Tree::weight).thenComparingInt(Tree::order));
    for (int symbol = 0; symbol < frequencies.length; symbol++) {
      if (frequencies[symbol] > 0) {
        trees.add(new Tree(frequencies[symbol], symbol, List.of()));
      }
    }
    int take = trees.size() <= 4 ? trees.size() : 2 + (trees.size() - 2) % 3;
    int order = frequencies.length;
    do {
      List<Tree> children = new ArrayList<>();
      long weight = 0;
      for (int i = 0; i < take; i++) {
        children.add(trees.remove());
        weight += children.getLast().weight();
      }
      trees.add(new Tree(weight, order++, children));
      take = 4;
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
