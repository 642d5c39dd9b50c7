package dev.suffixd.engine.tree;

import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.index.RowRange;

/**
 * Gives how many symbols agree from each two positions of a shard. Two suffixes share the string of
 * their lowest common ancestor, live or not.
 */
record ExtensionStep(int[] positions) implements Step<int[]> {
  @Override
  public int[] run(StepContext context) {
    int[] rows = LiveTree.rowsAt(context.suffixArray(), context.documents(), positions);
    long[] ranges = new long[positions.length / 2];
    for (int k = 0; k < ranges.length; k++) {
      int one = rows[2 * k];
      int other = rows[2 * k + 1];
      ranges[k] = RowRange.of(Math.min(one, other), Math.max(one, other) + 1);
    }
    return context.live().shard().tree().watchedBy(context.monitor()).commonPrefixes(ranges);
  }
}
