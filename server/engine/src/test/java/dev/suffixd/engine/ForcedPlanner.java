package dev.suffixd.engine;

import dev.suffixd.engine.step.Planner;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Plans as usual, until it is told otherwise. Then it also cuts all work into tiny slices. */
final class ForcedPlanner extends Planner {
  private volatile @Nullable Supplier<Plan> forced;
  private volatile int slice;

  /** Takes a plan wherever it is possible. */
  void force(Plan plan, int sliceSize) {
    forced = () -> plan;
    slice = sliceSize;
  }

  /** Draws a plan for each choice. */
  void shuffle(SplittableRandom random) {
    Random shared = new Random(random.nextLong());
    forced = () -> Plan.values()[shared.nextInt(Plan.values().length)];
    slice = 1 << random.nextInt(3, 10);
  }

  @Override
  public Plan choose(double walk, double ranges, double scan) {
    Supplier<Plan> wanted = forced;
    if (wanted == null) {
      return super.choose(walk, ranges, scan);
    }
    Plan plan = wanted.get();
    if (plan == Plan.SCAN) {
      return scan < IMPOSSIBLE ? plan : Plan.WALK;
    }
    return plan == Plan.RANGES && ranges < IMPOSSIBLE ? plan : Plan.WALK;
  }

  @Override
  public int symbolsPerSlice(double nanos) {
    return forced == null ? super.symbolsPerSlice(nanos) : slice;
  }

  @Override
  public int rowsPerSlice() {
    return forced == null ? super.rowsPerSlice() : slice;
  }

  @Override
  public boolean readsAhead(long hits, int needles) {
    return forced != null || super.readsAhead(hits, needles);
  }
}
