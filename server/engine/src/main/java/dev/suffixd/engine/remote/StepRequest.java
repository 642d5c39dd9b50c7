package dev.suffixd.engine.remote;

import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.engine.step.Step;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one node asks of another. */
record StepRequest(ShardEntry shard, Step<?> step) {
  /** The step's result, or else why it failed. */
  record Answer(
      @Nullable Object result,
      @Nullable Reason reason,
      String message,
      Map<String, String> details) {}
}
