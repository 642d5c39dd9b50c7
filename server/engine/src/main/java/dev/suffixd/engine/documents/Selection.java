package dev.suffixd.engine.documents;

import dev.suffixd.catalog.system.MemoryBudget;
import dev.suffixd.engine.api.search.Presence;
import dev.suffixd.engine.api.search.Sample;
import dev.suffixd.engine.exact.Needles;
import dev.suffixd.engine.sample.Lottery;
import dev.suffixd.engine.search.Holders;
import dev.suffixd.engine.step.StepCache;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The documents of a shard that a listing wants. They are found all at once, unless there is no
 * memory for their counts: then a part at a time, each with a search of its own.
 */
final class Selection implements StepCache.Kept {
  private static final int PART = 1 << 16;

  private final StepContext context;
  private final CheckedListing wanted;
  private final DocumentTable table;
  private final DocumentSet scope;
  private final Optional<MemoryBudget.Reservation> memory;
  private final int part;

  /** Those chosen of the ordinals from {@link #first} up to {@link #end}. */
  private DocumentSet chosen;

  private int first;
  private int end;
  private long[] counts = new long[0];

  Selection(StepContext context, CheckedListing wanted) {
    this.context = context;
    this.wanted = wanted;
    this.table = context.documents();
    this.scope = scope(context, wanted);
    this.chosen = scope;
    this.memory =
        wanted.counts()
            ? context.memory().sorting().tryReserve((long) table.count() * Long.BYTES)
            : Optional.empty();
    this.part = wanted.counts() && memory.isEmpty() ? PART : Integer.MAX_VALUE;
  }

  private static DocumentSet scope(StepContext context, CheckedListing wanted) {
    DocumentSet all = context.scope(wanted.filter()).documents();
    Sample sample = wanted.sample();
    if (sample == null) {
      return all;
    }
    Lottery<Integer> lottery = new Lottery<>(sample);
    population(context, wanted).members().stream()
        .forEach(document -> lottery.enter(document, () -> document));
    BitSet drawn = new BitSet();
    lottery.winners().forEach(drawn::set);
    return all.among(drawn, context.documents());
  }

  /** Returns all the documents that a sample is drawn from. */
  static DocumentSet population(StepContext context, CheckedListing wanted) {
    Selection selection = new Selection(context, wanted.population());
    if (wanted.needles() != null) {
      selection.choose(0, wanted.needles());
    }
    return selection.chosen;
  }

  /** Returns the first document in the listing's order from an ordinal on, or -1. */
  int next(int from) {
    Needles needles = wanted.needles();
    if (needles == null) {
      return nextOf(scope, from);
    }
    for (from = nextOf(scope, from);
        from >= 0;
        from = nextOf(scope, wanted.newestFirst() ? first - 1 : end)) {
      if (from < first || from >= end) {
        choose(wanted.newestFirst() ? Math.max(0, from + 1 - part) : from, needles);
      }
      int next = nextOf(chosen, from);
      if (next >= 0) {
        return next;
      }
    }
    return -1;
  }

  private int nextOf(DocumentSet documents, int from) {
    return wanted.newestFirst() ? documents.previous(from) : documents.next(from);
  }

  /** Returns the count of the document that {@link #next} gave last. */
  long count(int document) {
    return wanted.counts() ? counts[document - first] : 0;
  }

  /** Each pattern is looked for only in the documents that those before it left. */
  private void choose(int from, Needles needles) {
    first = from;
    end = from + Math.min(part, table.count() - from);
    chosen = scope.filter(document -> first <= document && document < end, table);
    counts = new long[wanted.counts() ? end - first : 0];
    for (int pattern : rarestFirst(needles, wanted.patterns(Presence.ALL))) {
      keepHolders(needles.select(pattern));
    }
    int[] any = wanted.patterns(Presence.ANY);
    if (any.length > 0) {
      keepHolders(needles.select(any));
    }
    int[] none = wanted.patterns(Presence.NONE);
    if (none.length > 0) {
      chosen = chosen.without(Holders.find(context, chosen, needles.select(none), null), table);
    }
  }

  private int[] rarestFirst(Needles needles, int[] patterns) {
    if (patterns.length < 2 || !needles.options().isExact()) {
      return patterns;
    }
    long[] sizes = Holders.occurrences(context, needles.select(patterns));
    return IntStream.range(0, patterns.length)
        .boxed()
        .sorted(Comparator.comparingLong(i -> sizes[i]))
        .mapToInt(i -> patterns[i])
        .toArray();
  }

  private void keepHolders(Needles needles) {
    context.monitor().worked(0);
    IntConsumer counter = wanted.counts() ? document -> counts[document - first]++ : null;
    chosen = chosen.filter(Holders.find(context, chosen, needles, counter)::get, table);
  }

  @Override
  public void release() {
    memory.ifPresent(MemoryBudget.Reservation::close);
  }
}
