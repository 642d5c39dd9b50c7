package dev.suffixd.engine.remote;

import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.engine.step.Step;
import java.util.Map;

/** What one node asks of another. */
record StepRequest(ShardEntry shard, Step<?> step) {
  /** Why a step failed. */
  record Failure(Reason reason, String message, Map<String, String> details) {}
}
