package dev.suffixd.engine.search;

import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.read.Shard;
import org.jspecify.annotations.Nullable;

/**
 * Finds the documents of a stream's positions. In index order nearly every hit is in another
 * document than the last, and looking it up takes most of the hit's time. So a long stream
 * remembers a document for each stretch of the shard.
 */
final class DocumentSpans {
  private static final int SLOT_BITS = 15;
  private static final int LOOKUPS_BEFORE_SLOTS = 1 << 12;

  private final Shard shard;
  private int shift;
  private @Nullable DocumentSpan @Nullable [] slots;
  private int lookups;

  DocumentSpans(Shard shard) {
    this.shard = shard;
  }

  DocumentSpan at(int position) {
    DocumentTable table = shard.documents();
    if (slots == null) {
      if (++lookups == LOOKUPS_BEFORE_SLOTS) {
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(table.start(table.count()));
        shift = Math.max(0, bits - SLOT_BITS);
        slots = new DocumentSpan[1 << SLOT_BITS];
      }
      return DocumentSpan.of(table, table.at(position));
    }
    DocumentSpan span = slots[position >>> shift];
    if (span == null || !span.holds(position)) {
      span = DocumentSpan.of(table, table.at(position));
      slots[position >>> shift] = span;
    }
    return span;
  }
}
