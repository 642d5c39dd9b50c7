package dev.suffixd.engine.next;

import dev.suffixd.engine.api.search.NextSymbol;
import java.util.ArrayList;
import java.util.List;

/**
 * Counts by increasing symbol. It holds a bounded number of symbols, and records the first symbol
 * that it left out.
 */
final class Tally {
  /** The value of {@link #rest} if no symbol is left out. */
  static final long COMPLETE = Long.MAX_VALUE;

  private final int most;
  private final List<NextSymbol> entries = new ArrayList<>();
  private long rest = COMPLETE;

  Tally(int most) {
    this.most = most;
  }

  List<NextSymbol> entries() {
    return entries;
  }

  /** Returns the symbol from which on nothing is counted. */
  long rest() {
    return rest;
  }

  /** Counts a symbol that is no smaller than any before. */
  void add(long symbol, long count) {
    if (count == 0 || symbol >= rest) {
      return;
    }
    if (!entries.isEmpty() && entries.getLast().symbol() == symbol) {
      count += entries.removeLast().count();
    }
    if (entries.size() == most) {
      rest = symbol;
    } else {
      entries.add(new NextSymbol(symbol, count));
    }
  }

  /** Returns the sums for the symbols that both have counted. */
  Tally plus(TallyStep.Result other) {
    Tally sum = new Tally(most);
    sum.rest = Math.min(rest, other.rest());
    for (int i = 0, j = 0; i < entries.size() || j < other.entries().size(); ) {
      boolean own =
          j == other.entries().size()
              || (i < entries.size() && entries.get(i).symbol() < other.entries().get(j).symbol());
      NextSymbol next = own ? entries.get(i++) : other.entries().get(j++);
      sum.add(next.symbol(), next.count());
    }
    return sum;
  }
}
