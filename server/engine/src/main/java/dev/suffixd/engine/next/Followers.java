package dev.suffixd.engine.next;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.StepContext;

/** What follows one prefix in a shard's documents in scope. */
interface Followers {
  static Followers of(StepContext context, Filter filter, byte[] prefix) {
    Scope scope = context.scope(filter);
    return context.live().shard().format().layout().hasSuffixArray()
        ? new RowFollowers(context, scope, prefix)
        : new HitFollowers(context, scope, prefix);
  }

  /** Tells whether anything but ends of documents follows. The prefix is not empty. */
  boolean haveSymbol();

  /** Adds the symbols from one on. */
  void count(long from, Tally tally);
}
