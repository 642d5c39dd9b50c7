package dev.suffixd.engine.match;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.shard.Live;
import dev.suffixd.shard.Shard;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One shard as a call sees it: its documents in scope, and their mask once there is one. */
final class ScopedShard {
  private final int number;
  private final Filter filter;
  private final StepRunner steps;
  private @Nullable Live mask;
  private long spent;
  private long price = -1;

  ScopedShard(int number, Filter filter, StepRunner steps) {
    this.number = number;
    this.filter = filter;
    this.steps = steps;
  }

  int number() {
    return number;
  }

  /** Runs a step on the shard's rows. */
  <R> R read(Function<LiveRows, R> work) {
    return steps.run(
        number, context -> work.apply(new LiveRows(this, context, context.scope(filter))));
  }

  @Nullable Live mask() {
    return mask;
  }

  /**
   * Notes that rows are about to be looked up for want of a mask, and gets one when that is due. If
   * the cache has no room for it, the call derives its own.
   */
  void charge(StepContext context, Scope scope, int rows) {
    if (mask != null || scope.documents().isAll()) {
      return;
    }
    Shard shard = context.live().shard();
    if (price < 0) {
      price = 2 * Live.cost(shard, scope.documents(), null);
    }
    spent += (long) rows * shard.text().positionCost();
    mask = scope.mask(shard, rows, context.monitor());
    if (mask == null && spent > price) {
      mask = Live.derive(shard, scope.documents(), null, context.monitor());
    }
  }
}
