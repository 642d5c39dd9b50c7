package dev.suffixd.engine.search;

import dev.suffixd.engine.Document;
import dev.suffixd.engine.OccurrenceColumns;
import dev.suffixd.engine.Order;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The documents of its current shard that a stream has described. Safe to share between threads.
 */
final class SentDocuments {
  private final BitSet ordinals = new BitSet();
  private final boolean repeats;
  private int shard;

  /** In document order, a page can share only its first document with the earlier ones. */
  SentDocuments(Order order) {
    this.repeats = order == Order.INDEX;
  }

  /** Adds those that a page of a shard is likely to refer to. */
  synchronized void addTo(BitSet named, int pageShard) {
    if (repeats && pageShard == shard) {
      named.or(ordinals);
    }
  }

  /** Notes a page's documents, and returns the page without those that were sent before. */
  synchronized OccurrenceColumns send(LocateStep.Result page, int pageShard) {
    if (pageShard != shard) {
      shard = pageShard;
      ordinals.clear();
    }
    List<Document> unsent = new ArrayList<>();
    for (int i = 0; i < page.named().size(); i++) {
      if (!ordinals.get(page.named().get(i))) {
        ordinals.set(page.named().get(i));
        unsent.add(page.columns().documents().get(i));
      }
    }
    return page.columns().withDocuments(unsent);
  }
}
