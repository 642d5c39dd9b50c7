package dev.suffixd.engine.search;

import dev.suffixd.engine.api.search.Context;
import dev.suffixd.engine.api.search.ContextOptions;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.engine.text.Utf8;
import dev.suffixd.shard.index.Ranges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Plans the text around many occurrences, and then extracts all of it in one batch. */
final class Contexts {
  private static final int BYTES_AROUND_TEXT = 24;
  private static final int MAX_OCCURRENCE = 512 << 10;

  /**
   * One context. Its range may have one symbol more than the limit, which shows whether the line
   * ends in a carriage return there.
   *
   * @param offset where the range starts in the document
   * @param before its symbols before the occurrence
   * @param through its symbols up to the occurrence's end
   * @param endsAtLineFeed whether a line feed follows the range, and ends the context
   */
  private record Plan(
      int offset, int before, int through, boolean clippedBefore, boolean endsAtLineFeed) {}

  private final StepContext step;
  private final LineFeeds feeds;
  private final ContextOptions options;
  private final int width;
  private Ranges ranges = new Ranges();
  private final List<Plan> plans = new ArrayList<>();

  Contexts(StepContext step, ContextOptions options, LineFeeds feeds) {
    this.step = step;
    this.feeds = feeds;
    this.options = options;
    this.width = step.live().shard().format().alphabet().width();
  }

  /** Returns the most bytes that {@link #add} gives for an occurrence of a given length. */
  long mostBytes(int length) {
    return (Math.min(length, MAX_OCCURRENCE / width) + 2L * options.symbols() + 1) * width
        + BYTES_AROUND_TEXT;
  }

  /** Adds the occurrence at the positions {@code [start, end)}, and returns its context's bytes. */
  int add(DocumentSpan document, int start, int end) {
    // A leaf's occurrence can be a whole genome, and a context must fit in a message.
    end = Math.min(end, start + Math.min(MAX_OCCURRENCE / width, Integer.MAX_VALUE - start));
    int first = document.start();
    int last = document.end();
    boolean lineFeed = false;
    if (options.lines().isPresent()) {
      long lines = Math.min(options.lines().getAsLong(), Integer.MAX_VALUE);
      first = Math.max(first, feeds.get(feeds.before(start) - 1 - lines) + 1);
      int feed = feeds.get(feeds.before(Math.max(start, end - 1)) + lines);
      if (feed >= last) {
        int finalFeed = feeds.get(feeds.before(last) - 1L);
        feed = finalFeed == last - 1 ? finalFeed : last;
      }
      lineFeed = end <= feed && feed < last;
      last = Math.max(end, feed);
    }
    int from = (int) Math.max(first, start - options.symbols());
    int to = (int) Math.min(last, end + options.symbols() + 1);
    ranges.add(document.ordinal(), from, to);
    plans.add(
        new Plan(
            from - document.start(),
            start - from,
            end - from,
            from > first,
            lineFeed && to == last));
    return (to - from) * width + BYTES_AROUND_TEXT;
  }

  /** Appends the contexts of the occurrences that were added since the last call. */
  void extractTo(List<Context> contexts) {
    byte[] text = step.readBriefly(ranges);
    for (int i = 0, at = 0; i < plans.size(); i++) {
      int end = at + ranges.end(i) - ranges.start(i);
      contexts.add(cut(plans.get(i), text, at, end));
      at = end;
    }
    ranges = new Ranges();
    plans.clear();
  }

  private Context cut(Plan plan, byte[] text, int at, int end) {
    int hitEnd = at + plan.through();
    if (plan.endsAtLineFeed() && end > hitEnd && text[end - 1] == '\r') {
      end--;
    }
    boolean clippedAfter = end - hitEnd > options.symbols();
    int from =
        plan.clippedBefore() && width == 1 ? Utf8.startFrom(text, at, at + plan.before()) : at;
    int to = !clippedAfter ? end : width == 1 ? Utf8.endUpTo(text, end - 1, hitEnd) : end - 1;
    return new Context(
        Arrays.copyOfRange(text, from * width, to * width),
        plan.offset() + from - at,
        plan.clippedBefore(),
        clippedAfter);
  }
}
