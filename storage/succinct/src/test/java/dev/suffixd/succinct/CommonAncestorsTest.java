package dev.suffixd.succinct;

import static dev.suffixd.succinct.CommonAncestors.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.testing.Seeded;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommonAncestorsTest {
  private static final int[] EDGES = {2, 5, 8, 16, 64, 129, 256, 512, 1024, 3000};
  private static final int SHAPES = 5;

  private final Arena arena = Arena.ofAuto();

  @Seeded(30)
  void agreesWithClimbing(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = EDGES[(int) (seed / 3 % EDGES.length)] + (int) (seed % 3) - 1;
    for (int shape = 0; shape < SHAPES; shape++) {
      int[] parents = draw(nodes, shape, random);
      assertAgrees(build(parents), parents, random);
    }
  }

  @Test
  void isReadBackFromAMappedFile(@TempDir Path folder) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    int[] parents = draw(5000, 3, random);
    MemorySegment built = build(parents).segment();
    try (Arena mapping = Arena.ofConfined()) {
      CommonAncestors tree = CommonAncestors.open(Stored.mapped(built, folder, mapping));
      assertEquals(-1, tree.segment().mismatch(built));
      assertAgrees(tree, parents, random);
    }
  }

  @Test
  void aBinaryTreesWalkHasEachNodeOnce() {
    Work work = new Work(_ -> {});
    assertEquals(1000, new InorderWalk(1000, node -> (node - 1) >> 1, arena, work).length());
    assertEquals(1997, new InorderWalk(1000, node -> node == 0 ? NONE : 0, arena, work).length());
  }

  @Test
  void aVeryDeepTreeIsBuiltAndItsBuildCanBeStopped() {
    CommonAncestors path = CommonAncestors.build(200_000, node -> node - 1, arena, _ -> {});
    assertEquals(77_777, path.lca(199_999, 77_777));
    assertEquals(199_999, path.depth(199_999));
    LongConsumer stop =
        _ -> {
          throw new CancellationException();
        };
    assertThrows(
        CancellationException.class,
        () -> CommonAncestors.build(200_000, node -> node - 1, arena, stop));
  }

  @Test
  void refusesWhatIsNotOneTree() {
    assertRefused("has no root");
    assertRefused("has no root", 1, 0);
    assertRefused("more than one root: nodes 0 and 2", NONE, 0, NONE);
    assertRefused("node 1 has the parent 2, which is not one of the 2 nodes", NONE, 2);
    assertRefused("node 1 has the parent -2", NONE, -2);
    assertRefused("cycle: 1 of the 2 nodes", NONE, 1);
    assertRefused("cycle: 3 of the 5 nodes", NONE, 0, 3, 2, 3);
  }

  @Test
  void refusesOtherNodesAndBytes() {
    CommonAncestors tree = build(NONE, 0, 0);
    assertThatIndexOutOfBoundsException()
        .isThrownBy(() -> tree.lca(0, 3))
        .withMessage("3 is not one of the 3 nodes");
    assertThatIndexOutOfBoundsException().isThrownBy(() -> tree.depth(-1));
    Stored.assertRefusesOthers(tree.segment(), CommonAncestors.class, CommonAncestors::open);
  }

  @Test
  void damagedBytesNeverGiveAnotherNumberThanANodes() {
    SplittableRandom random = new SplittableRandom(2);
    Stored.assertSurvivesDamage(
        build(draw(300, 3, random)).segment(),
        random,
        damaged -> {
          CommonAncestors tree = CommonAncestors.open(damaged);
          for (int node = 0; node < 300; node += 13) {
            assertThat(tree.lca(node, 299 - node)).isBetween(0, 299);
          }
        });
  }

  private void assertRefused(String why, int... parents) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> build(parents))
        .withMessageContaining(why);
  }

  private static void assertAgrees(CommonAncestors tree, int[] parents, SplittableRandom random) {
    assertEquals(parents.length, tree.nodes());
    for (int round = 0; round < 200; round++) {
      int a = random.nextInt(parents.length);
      int b = round % 20 == 0 ? a : random.nextInt(parents.length);
      BitSet above = new BitSet();
      for (int node = a; node != NONE; node = parents[node]) {
        above.set(node);
      }
      int common = b;
      while (!above.get(common)) {
        common = parents[common];
      }
      assertEquals(common, tree.lca(a, b));
      assertEquals(above.cardinality() - 1, tree.depth(a));
    }
  }

  private CommonAncestors build(int... parents) {
    return CommonAncestors.build(parents.length, node -> parents[node], arena, _ -> {});
  }

  /** A path, a star, a binary, a bushy or a stringy tree, with its nodes shuffled. */
  private static int[] draw(int nodes, int shape, SplittableRandom random) {
    List<Integer> names = new ArrayList<>(IntStream.range(0, nodes).boxed().toList());
    Collections.shuffle(names, random);
    int[] parents = new int[nodes];
    parents[names.getFirst()] = NONE;
    for (int i = 1; i < nodes; i++) {
      int parent =
          switch (shape) {
            case 0 -> i - 1;
            case 1 -> 0;
            case 2 -> (i - 1) / 2;
            case 3 -> random.nextInt(i);
            default -> Math.max(0, i - 1 - random.nextInt(4));
          };
      parents[names.get(i)] = names.get(parent);
    }
    return parents;
  }
}
