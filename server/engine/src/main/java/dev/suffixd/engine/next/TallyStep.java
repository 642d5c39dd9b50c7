package dev.suffixd.engine.next;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;

/** Counts at most {@code most} of the symbols that follow a prefix in a shard, from one on. */
record TallyStep(byte[] prefix, Filter filter, long from, int most) implements Step<Tally> {
  @Override
  public Tally run(StepContext context) {
    Tally tally = new Tally(most);
    Followers.of(context, filter, prefix).count(from, tally);
    return tally;
  }
}
