package dev.suffixd.engine.search;

import dev.suffixd.engine.Document;
import dev.suffixd.engine.LocateOptions;
import dev.suffixd.engine.OccurrenceColumns;
import dev.suffixd.engine.Order;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.shard.DocumentTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns positions in a shard into one page of columns, and stops when the page is full. */
final class HitDescriber {
  private static final int BYTES_PER_HIT = 16;
  private static final int BYTES_PER_LINE = 8;

  private final DocumentTable table;
  private final DocumentSpans spans;
  private final Needles needles;
  private final LocateOptions options;
  private final BitSet namedBefore;
  private final Set<Integer> named = new HashSet<>();
  private final List<Document> documents = new ArrayList<>();
  private final @Nullable Contexts contexts;
  private long bytes;

  /** The document of the latest hit. The next is often in it too. */
  private DocumentSpan current = DocumentSpan.NONE;

  HitDescriber(StepContext context, Locate locate, BitSet namedBefore, DocumentSpans spans) {
    this.spans = spans;
    this.table = context.documents();
    this.needles = locate.needles();
    this.options = locate.options();
    this.namedBefore = namedBefore;
    this.contexts = options.context() == null ? null : new Contexts(context, options.context());
  }

  LocateStep.Result describe(Hits hits) {
    int[] patterns = new int[hits.size];
    long[] ids = new long[hits.size];
    int[] starts = new int[hits.size];
    int[] lengths = new int[hits.size];
    boolean[] reverse = new boolean[hits.size];
    int[] mismatches = needles.options().mismatches() > 0 ? hits.mismatches : new int[0];
    int[] lines = new int[options.lines() ? hits.size : 0];
    int[] columns = new int[lines.length];
    int size = 0;
    for (; size < hits.size && bytes < Page.BYTES; size++) {
      int position = hits.positions[size];
      int needle = hits.needles[size];
      if (!current.holds(position)) {
        enter(spans.at(position));
      }
      patterns[size] = needles.pattern(needle);
      ids[size] = current.id();
      starts[size] = position - current.start();
      lengths[size] = hits.lengths.length > 0 ? hits.lengths[size] : needles.length(needle);
      reverse[size] = needles.isReverse(needle);
      bytes += BYTES_PER_HIT;
      if (options.lines()) {
        int feeds = table.lineFeedsBefore(position);
        lines[size] = 1 + feeds - table.lineFeedsBefore(current.start());
        columns[size] = position - Math.max(table.lineFeed(feeds - 1L), current.start() - 1);
        bytes += BYTES_PER_LINE;
      }
      if (contexts != null) {
        bytes += contexts.add(current, position, position + lengths[size]);
      }
    }
    OccurrenceColumns page =
        new OccurrenceColumns(
            documents,
            options.order() == Order.DOCUMENT ? current.id() : table.id(0),
            Arrays.copyOf(patterns, size),
            Arrays.copyOf(ids, size),
            Arrays.copyOf(starts, size),
            Arrays.copyOf(lengths, size),
            Arrays.copyOf(reverse, size),
            Arrays.copyOf(mismatches, Math.min(size, mismatches.length)),
            Arrays.copyOf(lines, Math.min(size, lines.length)),
            Arrays.copyOf(columns, Math.min(size, columns.length)),
            contexts == null ? List.of() : contexts.extract());
    return new LocateStep.Result(page, named, hits.keyAfter(size), size < hits.size);
  }

  private void enter(DocumentSpan span) {
    current = span;
    int document = span.ordinal();
    if (!namedBefore.get(document) && named.add(document)) {
      documents.add(current.describe(table, options.metadata()));
      bytes += DocumentSpan.bytes(documents.getLast());
    }
  }
}
