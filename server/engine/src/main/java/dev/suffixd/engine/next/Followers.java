package dev.suffixd.engine.next;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.Ability;

/** What follows one prefix in a shard's documents in scope. */
interface Followers {
  static Followers of(StepContext context, Filter filter, byte[] prefix) {
    Scope scope = context.scope(filter);
    return context.live().shard().has(Ability.ROWS)
        ? new RowFollowers(context, scope, prefix)
        : new HitFollowers(context, scope, prefix);
  }

  /** Tells whether anything but ends of documents follows. The prefix is not empty. */
  boolean haveSymbol();

  /** Adds the symbols from one on. */
  void count(long from, Tally tally);
}
