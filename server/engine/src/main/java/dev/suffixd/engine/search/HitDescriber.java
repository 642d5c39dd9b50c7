package dev.suffixd.engine.search;

import dev.suffixd.engine.Document;
import dev.suffixd.engine.LocateOptions;
import dev.suffixd.engine.OccurrenceColumns;
import dev.suffixd.engine.Order;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.exact.Hits;
import dev.suffixd.engine.exact.Needles;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.shard.documents.DocumentTable;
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
  private static final int[] NONE = {};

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
    int[] lengths = hits.lengths.length > 0 ? hits.lengths : new int[hits.size];
    boolean[] reverse = new boolean[hits.size];
    long[] ids = new long[hits.size];
    int[] starts = new int[hits.size];
    int[] mismatches = needles.options().mismatches() > 0 ? hits.mismatches : NONE;
    int[] lines = options.lines() ? new int[hits.size] : NONE;
    int[] columns = options.lines() ? new int[hits.size] : NONE;
    needles.describe(hits, patterns, lengths, reverse);
    int size = 0;
    while (size < hits.size && bytes < Page.BYTES) {
      int position = hits.positions[size];
      long free = size == 0 ? Long.MAX_VALUE : Page.MAX_BYTES - bytes;
      if (contexts != null) {
        free -= contexts.mostBytes(lengths[size]);
      }
      if (free < 0 || !(current.holds(position) || enter(spans.at(position), free))) {
        break;
      }
      if (options.lines()) {
        int feeds = table.lineFeedsBefore(position);
        lines[size] = 1 + feeds - table.lineFeedsBefore(current.start());
        columns[size] = position - Math.max(table.lineFeed(feeds - 1L), current.start() - 1);
        bytes += BYTES_PER_LINE;
      }
      if (contexts != null) {
        bytes += contexts.add(current, position, position + lengths[size]);
      }
      long room = options.lines() || contexts != null ? 1 : (Page.BYTES - bytes) / BYTES_PER_HIT;
      int end = (int) Math.min(hits.size, size + Math.max(1, room));
      int placed = place(hits.positions, size, end, ids, starts);
      bytes += (long) BYTES_PER_HIT * (placed - size);
      size = placed;
    }
    OccurrenceColumns page =
        new OccurrenceColumns(
            documents,
            options.order() == Order.DOCUMENT ? current.id() : table.id(0),
            cut(patterns, size),
            size == ids.length ? ids : Arrays.copyOf(ids, size),
            cut(starts, size),
            cut(lengths, size),
            size == reverse.length ? reverse : Arrays.copyOf(reverse, size),
            cut(mismatches, size),
            cut(lines, size),
            cut(columns, size),
            contexts == null ? List.of() : contexts.extract());
    return new LocateStep.Result(page, named, hits.keyAfter(size), size < hits.size);
  }

  /** Places one hit in the current document, and those after it that are there too. */
  private int place(int[] positions, int from, int to, long[] ids, int[] starts) {
    DocumentSpan document = current;
    int hit = from;
    do {
      ids[hit] = document.id();
      starts[hit] = positions[hit] - document.start();
    } while (++hit < to && document.holds(positions[hit]));
    return hit;
  }

  private static int[] cut(int[] column, int size) {
    return column.length <= size ? column : Arrays.copyOf(column, size);
  }

  /** Moves to a document, unless it is new and takes more than the bytes that are free. */
  private boolean enter(DocumentSpan span, long free) {
    if (!namedBefore.get(span.ordinal()) && !named.contains(span.ordinal())) {
      Document document = span.describe(table, options.metadata());
      int needed = DocumentSpan.bytes(document);
      if (needed > free) {
        return false;
      }
      named.add(span.ordinal());
      documents.add(document);
      bytes += needed;
    }
    current = span;
    return true;
  }
}
