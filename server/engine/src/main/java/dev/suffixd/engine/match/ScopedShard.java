package dev.suffixd.engine.match;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.read.LiveRowMask;
import dev.suffixd.shard.read.Shard;
import org.jspecify.annotations.Nullable;

/** What a call keeps with a shard: the mask of its documents in scope, once there is one. */
final class ScopedShard {
  private @Nullable LiveRowMask mask;
  private long spent;
  private long price = -1;

  private ScopedShard() {}

  /** Returns the rows in scope of a step's shard. */
  static LiveRows rows(StepContext context, Filter filter) {
    return new LiveRows(
        context.cache().of(context.live(), ScopedShard.class, ScopedShard::new),
        context,
        context.scope(filter));
  }

  @Nullable LiveRowMask mask() {
    return mask;
  }

  /**
   * Notes that rows are about to be looked up because there is no mask, and derives a mask once
   * that pays. If the cache has no room for it, the call derives its own.
   */
  void charge(StepContext context, Scope scope, int rows) {
    if (mask != null || scope.documents().isAll()) {
      return;
    }
    Shard shard = context.live().shard();
    if (price < 0) {
      price = 2 * LiveRowMask.cost(shard, scope.documents(), null);
    }
    spent += (long) rows * shard.text().costs().positionsPerLocate();
    mask = scope.mask(shard, rows, context.monitor());
    if (mask == null && spent > price) {
      mask = LiveRowMask.derive(shard, scope.documents(), null, context.monitor());
    }
  }
}
