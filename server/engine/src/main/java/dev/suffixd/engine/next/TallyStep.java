package dev.suffixd.engine.next;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.api.search.NextSymbol;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import java.util.List;

/** Counts at most {@code most} of the symbols that follow a prefix in a shard, from one on. */
record TallyStep(byte[] prefix, Filter filter, long from, int most)
    implements Step<TallyStep.Result> {
  /** What a {@link Tally} has counted, and the symbol from which on it has counted nothing. */
  record Result(List<NextSymbol> entries, long rest) {}

  @Override
  public Result run(StepContext context) {
    Tally tally = new Tally(most);
    Followers.of(context, filter, prefix).count(from, tally);
    return new Result(tally.entries(), tally.rest());
  }
}
