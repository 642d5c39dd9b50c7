package dev.suffixd.succinct;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.testing.Seeded;
import java.lang.foreign.Arena;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BalancedParenthesesTest {
  private final Arena arena = Arena.ofAuto();

  /** Follows the shape's bits wherever the balance leaves a choice. */
  private static boolean[] balanced(long seed) {
    boolean[] open = Shapes.bits(new SplittableRandom(seed), Shapes.length(seed) / 2 * 2);
    for (int i = 0, excess = 0; i < open.length; i++) {
      open[i] = excess == 0 || (open[i] && excess < open.length - i);
      excess += open[i] ? 1 : -1;
    }
    return open;
  }

  private BalancedParentheses build(boolean... open) {
    BalancedParentheses.Builder builder = BalancedParentheses.builder(open.length, arena);
    for (int i = open.length - 1; i >= 0; i--) {
      if (open[i]) {
        builder.set(i);
      }
    }
    return BalancedParentheses.open(Shapes.stored(builder.build().segment()));
  }

  @Seeded(120)
  void matchesAndAncestorsAreThoseOfAStack(long seed) {
    boolean[] open = balanced(seed);
    BalancedParentheses parentheses = build(open);
    SplittableRandom random = new SplittableRandom(seed);
    int[] stack = new int[open.length];
    int size = 0;
    int opened = 0;
    for (int i = 0; i < open.length; i++) {
      assertEquals(open[i], parentheses.isOpen(i));
      assertEquals(size, parentheses.excess(i));
      assertEquals(opened, parentheses.rank(i));
      if (open[i]) {
        assertEquals(i, parentheses.select(opened++));
        assertEquals(size == 0 ? -1 : stack[size - 1], parentheses.enclose(i));
        stack[size++] = i;
        int level = random.nextInt(size);
        assertEquals(stack[level], parentheses.backward(i, level));
        assertEquals(stack[level], parentheses.backwardBy(i, size - 1 - level));
        assertEquals(
            parentheses.findClose(stack[level]) + 1, parentheses.forwardBy(i + 1, size - level));
        assertEquals(
            i, parentheses.selectFrom(stack[level], parentheses.rank(stack[level]), opened - 1));
        assertEquals(parentheses.findClose(stack[level]) + 1, parentheses.forward(i + 1, level));
      } else {
        assertEquals(stack[--size], parentheses.findOpen(i));
        assertEquals(i, parentheses.findClose(stack[size]));
      }
    }
  }

  @Seeded(120)
  void operationsOnTwoParenthesesAgreeWithScanning(long seed) {
    boolean[] open = balanced(seed);
    BalancedParentheses parentheses = build(open);
    int[] opens = IntStream.range(0, open.length).filter(i -> open[i]).toArray();
    SplittableRandom random = new SplittableRandom(seed);
    for (int round = 0; round < 40 && opens.length > 1; round++) {
      int first = random.nextInt(opens.length - 1);
      int reach = Math.min(opens.length - 1 - first, 1 << random.nextInt(18));
      int i = opens[first];
      int j = opens[first + 1 + random.nextInt(reach)];
      long close = parentheses.findClose(i);
      long common = j;
      long outermost = -1;
      while (common > i) {
        common = parentheses.enclose(common);
        outermost = common > close ? common : outermost;
      }
      assertEquals(common, parentheses.lca(i, j));
      assertEquals(common, parentheses.lca(j, i));
      assertEquals(i, parentheses.lca(i, i));
      assertEquals(outermost, parentheses.rrEnclose(i, j));
      assertEquals(
          LongStream.rangeClosed(i, j).map(parentheses::excess).min().orElseThrow(),
          parentheses.minExcess(i, j));
      assertEquals(
          parentheses.excess(i) - parentheses.minExcess(i, j), parentheses.deepestDrop(i, j));
    }
  }

  @Seeded(120)
  void leavesAreCountedAndFound(long seed) {
    boolean[] open = balanced(seed);
    BalancedParentheses parentheses = build(open);
    Leaves leaves =
        Leaves.open(Shapes.stored(Leaves.build(parentheses, arena).segment()), parentheses);
    int seen = 0;
    for (int i = 0; i < open.length; i++) {
      assertEquals(seen, leaves.rank(i));
      if (!open[i] && open[i - 1]) {
        assertEquals(i - 1, leaves.select(seen++));
      }
    }
    assertEquals(seen, leaves.rank(open.length));
    assertEquals(seen, leaves.count());

    long[] opens = LongStream.range(0, seen).toArray();
    leaves.select(opens, seen);
    parentheses.load(opens, seen);
    SplittableRandom random = new SplittableRandom(seed);
    for (int rank = 0; rank < seen; rank++) {
      int other = Math.clamp(rank + random.nextInt(-40, 41), 0, seen - 1);
      assertEquals(leaves.select(rank), opens[rank]);
      assertEquals(other, leaves.rankFrom(opens[rank], rank, opens[other]));
      assertEquals(other + 1, leaves.rankFrom(opens[rank], rank, opens[other] + 2));
      if (other >= rank) {
        assertEquals(opens[other], leaves.selectFrom(opens[rank], rank, other - rank));
      }
    }
  }

  @Seeded(120)
  void nearNodesAreFoundOrSaidToBeFar(long seed) {
    BalancedParentheses parentheses = build(balanced(seed));
    Leaves leaves = Leaves.build(parentheses, arena);
    NearNodes near = new NearNodes(parentheses);
    SplittableRandom random = new SplittableRandom(seed);
    for (int round = 0; round < Math.min(300, leaves.count()); round++) {
      long start = random.nextLong(leaves.count());
      long end = Math.min(leaves.count(), start + 1 + random.nextInt(1 << random.nextInt(7)));
      long first = leaves.select(start);
      long open = parentheses.lca(first, leaves.select(end - 1));
      int levels = end - start == 1 ? 1 : random.nextInt(2);
      open = levels == 1 && open >= 0 ? parentheses.enclose(open) : open;
      long closed = open < 0 ? Long.MAX_VALUE : parentheses.findClose(open) + 1;
      boolean isNear = first >= 64 && first - open <= 64 && closed - first <= 64;
      long expected = isNear ? leaves.rank(open) << 32 | leaves.rank(closed) : NearNodes.FAR;
      if (open >= 0) {
        long range = start << 32 | end;
        assertEquals(expected, near.above(range, first, levels));
        assertEquals(expected, near.above(new long[] {range}, new long[] {first}, levels)[0]);
      }
    }
  }

  @Test
  void unbalancedParenthesesAreRefused() {
    assertThrows(IllegalStateException.class, () -> build(true, true));
    assertThrows(IllegalStateException.class, () -> build(false, true));
  }

  @Test
  void aSearchForAnExcessThatNeverComesFails() {
    BalancedParentheses parentheses = build(true, false);
    assertThrows(IndexOutOfBoundsException.class, () -> parentheses.forward(0, -1));
    assertThrows(IndexOutOfBoundsException.class, () -> parentheses.backward(1, -1));
  }
}
