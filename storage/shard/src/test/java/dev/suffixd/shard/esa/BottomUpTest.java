package dev.suffixd.shard.esa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.shard.Monitor;
import dev.suffixd.testing.Seeded;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The traversal, and the child table that it builds. */
class BottomUpTest {
  private record Node(int depth, List<Long> bounds) {}

  @Seeded(200)
  void nodesComeInPostOrderWithTheirChildren(long seed) {
    int[] lcp = draw(seed);
    List<Node> visited = new ArrayList<>();
    BottomUp.traverse(
        lcp.length,
        row -> lcp[(int) row],
        Arena.ofAuto(),
        Monitor.NONE,
        node ->
            visited.add(
                new Node(
                    node.depth(),
                    LongStream.rangeClosed(0, node.children())
                        .mapToObj(node::childStart)
                        .toList())));
    assertEquals(nodes(lcp, 0, lcp.length), visited);
  }

  @Seeded(200)
  void theChildTableListsEveryNodesChildren(long seed) {
    int[] lcp = draw(seed);
    ChildTable table =
        ChildTable.build(lcp.length, row -> lcp[(int) row], Arena.ofAuto(), Monitor.NONE);
    for (Node node : nodes(lcp, 0, lcp.length)) {
      List<Long> bounds = node.bounds();
      assertEquals(bounds.get(1), table.firstSplit(bounds.getFirst(), bounds.getLast()));
      for (int i = 2; i < bounds.size(); i++) {
        assertEquals(
            bounds.get(i), table.childEnd(bounds.get(i - 1), bounds.getLast(), node.depth()));
      }
    }
  }

  @Test
  void aPathOfMillionsOfNodesTakesLinearReads() {
    int rows = 2_500_000;
    long[] reads = {0};
    int[] depth = {rows};
    try (Arena arena = Arena.ofConfined()) {
      BottomUp.traverse(
          rows,
          row -> {
            reads[0]++;
            return (int) row;
          },
          arena,
          Monitor.NONE,
          node -> {
            assertEquals(--depth[0], node.depth());
            assertEquals(node.depth() - 1, node.start());
            assertEquals(node.depth(), node.childStart(1));
            assertEquals(rows, node.end());
          });
    }
    assertEquals(1, depth[0]);
    assertThat(reads[0]).isLessThan(2L * rows);
  }

  private static int[] draw(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int length = (int) (seed % 4 == 0 ? seed / 4 % 50 : random.nextInt(300));
    return random.ints(length, 0, 1 << random.nextInt(7)).toArray();
  }

  private static List<Node> nodes(int[] lcp, int start, int end) {
    List<Node> nodes = new ArrayList<>();
    if (end - start > 1) {
      int depth = Arrays.stream(lcp, start + 1, end).min().orElseThrow();
      List<Long> bounds = new ArrayList<>(List.of((long) start));
      for (int row = start + 1; row <= end; row++) {
        if (row == end || lcp[row] == depth) {
          nodes.addAll(nodes(lcp, bounds.getLast().intValue(), row));
          bounds.add((long) row);
        }
      }
      nodes.add(new Node(depth, bounds));
    }
    return nodes;
  }
}
