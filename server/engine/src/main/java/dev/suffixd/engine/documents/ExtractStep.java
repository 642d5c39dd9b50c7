package dev.suffixd.engine.documents;

import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.index.Ranges;

/** Gives the symbols of some ranges of a shard, end to end. */
record ExtractStep(Ranges ranges) implements Step<byte[]> {
  @Override
  public byte[] run(StepContext context) {
    return context.text().extract(ranges);
  }
}
