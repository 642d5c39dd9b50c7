package dev.suffixd.engine.search;

import dev.suffixd.engine.exact.HitFinder;
import dev.suffixd.engine.exact.Matched;
import dev.suffixd.engine.exact.Needles;
import dev.suffixd.engine.exact.Scan;
import dev.suffixd.engine.exact.Slices;
import dev.suffixd.engine.inexact.InexactHits;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.shard.Ability;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.DocumentListing;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds which of some documents of a shard hold a needle, in the cheapest way that the shard has.
 */
public final class Holders {

  private final StepContext context;
  private final DocumentTable table;
  private final @Nullable IntConsumer counter;
  private final BitSet found = new BitSet();

  private DocumentSpan latest = DocumentSpan.NONE;

  private Holders(StepContext context, @Nullable IntConsumer counter) {
    this.context = context;
    this.table = context.documents();
    this.counter = counter;
  }

  /**
   * Returns the documents among {@code candidates} that hold one of the needles.
   *
   * @param counter if there is one, it is given the document of every occurrence in them
   */
  public static BitSet find(
      StepContext context, DocumentSet candidates, Needles needles, @Nullable IntConsumer counter) {
    Holders holders = new Holders(context, counter);
    if (candidates.size() > 0) {
      holders.search(new Scope.Whole(candidates), needles);
    }
    return holders.found;
  }

  /** Returns how often each pattern occurs in all the shard's documents, live or not. */
  public static long[] occurrences(StepContext context, Needles needles) {
    Matched matched =
        Matched.find(context, new Scope.Whole(DocumentSet.all(context.documents())), needles);
    long[] counts = new long[needles.patternCount()];
    for (int needle = 0; needle < needles.size(); needle++) {
      counts[needles.pattern(needle)] += matched.count(needle);
    }
    matched.release();
    return counts;
  }

  private void search(Scope scope, Needles needles) {
    if (!needles.options().isExact()) {
      InexactHits inexact = new InexactHits(context, scope, needles);
      inexact.takeExact(batch -> search(scope, batch.seeds()));
      scan(inexact);
      return;
    }
    ShardFormat format = context.live().shard().format();
    boolean canScan = format.has(Ability.LINKS) && context.suffixArray().hasRows();
    if (format.has(Ability.DOCUMENT_LISTING)
        && counter == null
        && list(scope.documents(), needles, canScan)) {
      return;
    }
    Matched matched = Matched.find(context, scope, needles);
    Scan scan = new Scan(context, scope.documents(), matched);
    if (context.planner().scans(matched.locateNanos(), scan.nanos(Long.MAX_VALUE))) {
      scan(scan);
    } else {
      matched.forEach((_, position) -> add(position));
    }
  }

  /**
   * Uses the stored listing, which gives the other documents too. So it gives up, and returns
   * false, once it has cost as much as a scan of the candidates would.
   */
  private boolean list(DocumentSet candidates, Needles needles, boolean canScan) {
    DocumentListing listing = context.live().shard().listing();
    long[] left = {
      canScan ? candidates.symbols() / context.text().costs().positionsPerLocate() : Long.MAX_VALUE
    };
    IntPredicate visitor =
        document -> {
          if (candidates.contains(document)) {
            found.set(document);
          }
          return left[0]-- > 0;
        };
    return Arrays.stream(needles.ranges(context))
        .allMatch(range -> listing.forEach(range, visitor, context.monitor()));
  }

  /** Reads the candidates, and unless it counts, skips the rest of one that has a hit. */
  private void scan(HitFinder finder) {
    try {
      if (counter == null) {
        Slices.forEachDocument(context, finder, (_, position) -> add(position));
      } else {
        Slices.forEach(context, finder, (_, position) -> add(position));
      }
    } finally {
      finder.release();
    }
  }

  private void add(int position) {
    latest = latest.holds(position) ? latest : DocumentSpan.of(table, table.at(position));
    found.set(latest.ordinal());
    if (counter != null) {
      counter.accept(latest.ordinal());
    }
  }
}
