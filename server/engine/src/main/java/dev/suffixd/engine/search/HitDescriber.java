package dev.suffixd.engine.search;

import dev.suffixd.engine.Document;
import dev.suffixd.engine.LocateOptions;
import dev.suffixd.engine.OccurrenceColumns;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.api.search.Context;
import dev.suffixd.engine.exact.Hits;
import dev.suffixd.engine.exact.Needles;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.shard.documents.DocumentTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns batches of positions in a shard into one page of columns, until the page is full. */
final class HitDescriber {
  private static final int BYTES_PER_HIT = 16;
  private static final int BYTES_PER_LINE = 8;
  private static final int[] NONE = {};

  private final DocumentTable table;
  private final DocumentSpans spans;
  private final LineFeeds feeds;
  private final Needles needles;
  private final LocateOptions options;
  private final BitSet namedBefore;
  private final int most;
  private final Set<Integer> named = new LinkedHashSet<>();
  private final List<Document> documents = new ArrayList<>();
  private final @Nullable Contexts contexts;
  private final List<Context> texts = new ArrayList<>();
  private int[] patterns = NONE;
  private long[] ids = {};
  private int[] starts = NONE;
  private int[] lengths = NONE;
  private boolean[] reverse = {};
  private int[] mismatches = NONE;
  private int[] lines = NONE;
  private int[] columns = NONE;
  private int size;
  private long bytes;
  private boolean full;

  /** The document of the latest hit. The next is often in it too. */
  private DocumentSpan current = DocumentSpan.NONE;

  private int feedsBeforeCurrent;

  HitDescriber(
      StepContext context, Locate locate, BitSet namedBefore, DocumentSpans spans, int most) {
    this.most = most;
    this.spans = spans;
    this.table = context.documents();
    this.feeds = new LineFeeds(table);
    this.needles = locate.needles();
    this.options = locate.options();
    this.namedBefore = namedBefore;
    this.contexts =
        options.context() == null ? null : new Contexts(context, options.context(), feeds);
  }

  /** Returns about how many nanoseconds it takes to describe and send a hit. */
  static double nanos(LocateOptions options) {
    return options.context() != null ? 500 : options.lines() ? 200 : 70;
  }

  int size() {
    return size;
  }

  /** Tells whether the page's bytes have kept a hit out. */
  boolean isFull() {
    return full;
  }

  /** Adds as many of the hits as fit, and returns the key after those. */
  long add(Hits hits) {
    int first = size;
    if (first + hits.size > starts.length) {
      resize(Math.clamp(first > 0 ? 4L * first : 0, first + hits.size, most));
    }
    needles.describe(hits, first, patterns, lengths, reverse);
    if (mismatches.length > 0) {
      System.arraycopy(hits.mismatches, 0, mismatches, first, hits.size);
    }
    int taken = 0;
    while (taken < hits.size && fits(hits.positions[taken])) {
      taken = place(hits, taken);
    }
    full = taken < hits.size;
    if (contexts != null && taken > 0) {
      contexts.extractTo(texts);
    }
    return hits.keyAfter(taken);
  }

  private void resize(int capacity) {
    patterns = Arrays.copyOf(patterns, capacity);
    ids = Arrays.copyOf(ids, capacity);
    starts = Arrays.copyOf(starts, capacity);
    lengths = Arrays.copyOf(lengths, capacity);
    reverse = Arrays.copyOf(reverse, capacity);
    mismatches = needles.options().mismatches() > 0 ? Arrays.copyOf(mismatches, capacity) : NONE;
    lines = options.lines() ? Arrays.copyOf(lines, capacity) : NONE;
    columns = options.lines() ? Arrays.copyOf(columns, capacity) : NONE;
  }

  /** Tells whether the next hit has room, and if so moves to its document. */
  private boolean fits(int position) {
    long free = size == 0 ? Long.MAX_VALUE : Page.MAX_BYTES - bytes;
    if (contexts != null) {
      free -= contexts.mostBytes(lengths[size]);
    }
    return bytes < Page.BYTES
        && free >= 0
        && (current.holds(position) || enter(spans.at(position), free));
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
    feedsBeforeCurrent = options.lines() ? table.lineFeedsBefore(span.start()) : 0;
    return true;
  }

  /**
   * Places one hit in the current document, and if they need no lines or text, those after it that
   * are there too. Returns the next hit.
   */
  private int place(Hits hits, int from) {
    int[] positions = hits.positions;
    int position = positions[from];
    if (options.lines()) {
      int before = feeds.before(position);
      lines[size] = 1 + before - feedsBeforeCurrent;
      columns[size] = position - Math.max(feeds.get(before - 1L), current.start() - 1);
      bytes += BYTES_PER_LINE;
    }
    if (contexts != null) {
      bytes += contexts.add(current, position, position + lengths[size]);
    }
    long room = options.lines() || contexts != null ? 1 : (Page.BYTES - bytes) / BYTES_PER_HIT;
    int end = (int) Math.min(hits.size, from + Math.max(1, room));
    DocumentSpan document = current;
    int shift = size - from;
    int hit = from;
    do {
      ids[hit + shift] = document.id();
      starts[hit + shift] = positions[hit] - document.start();
    } while (++hit < end && document.holds(positions[hit]));
    size = hit + shift;
    bytes += (long) BYTES_PER_HIT * (hit - from);
    return hit;
  }

  /** Returns the ordinals of the page's documents. */
  List<Integer> named() {
    return List.copyOf(named);
  }

  /** Returns the page. */
  OccurrenceColumns columns() {
    if (size < starts.length) {
      resize(size);
    }
    return new OccurrenceColumns(
        documents,
        switch (options.order()) {
          case INDEX -> table.id(0);
          case DOCUMENT -> current.id();
          case NEWEST -> 0;
        },
        patterns,
        ids,
        starts,
        lengths,
        reverse,
        mismatches,
        lines,
        columns,
        texts);
  }
}
