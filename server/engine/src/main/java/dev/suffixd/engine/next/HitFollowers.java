package dev.suffixd.engine.next;

import dev.suffixd.engine.exact.Matched;
import dev.suffixd.engine.exact.Needles;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.Ranges;
import java.util.List;

/** Reads the byte after each occurrence, where a layout has no rows. */
final class HitFollowers implements Followers {
  private static final int BATCH = 1 << 14;

  private final StepContext context;
  private final Scope scope;
  private final DocumentTable table;
  private final byte[] prefix;

  /** The ends of documents, and then each byte. */
  private final long[] counts = new long[1 + 256];

  private Ranges unread = new Ranges();

  HitFollowers(StepContext context, Scope scope, byte[] prefix) {
    this.context = context;
    this.scope = scope;
    this.table = context.documents();
    this.prefix = prefix;
  }

  @Override
  public boolean haveSymbol() {
    return matched().anyMatch(position -> position + prefix.length < table.end(table.at(position)));
  }

  @Override
  public void count(long from, Tally tally) {
    if (prefix.length > 0) {
      matched().forEach((_, position) -> follow(position + prefix.length));
      read(unread);
    } else {
      DocumentSet documents = scope.documents();
      for (Ranges text = documents.rangesFrom(0, BATCH, table);
          text.size() > 0;
          text = documents.rangesFrom(text.end(text.size() - 1), BATCH, table)) {
        read(text);
      }
    }
    for (long symbol = from; symbol + 1 < counts.length; symbol++) {
      tally.add(symbol, counts[(int) symbol + 1]);
    }
  }

  private Matched matched() {
    return Matched.find(
        context, scope, Needles.exact(List.of(prefix), context.live().shard().format().alphabet()));
  }

  private void follow(int position) {
    int document = table.at(position);
    if (position == table.end(document)) {
      counts[0]++;
    } else if (unread.add(document, position, position + 1).size() == BATCH) {
      read(unread);
      unread = new Ranges();
    }
  }

  private void read(Ranges ranges) {
    for (byte symbol : context.text().extract(ranges)) {
      counts[1 + (symbol & 255)]++;
    }
    context.monitor().worked(ranges.symbols());
  }
}
