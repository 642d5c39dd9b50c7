package dev.suffixd.engine.api.match;

import dev.suffixd.engine.Document;
import java.util.List;

/**
 * The interval {@code [start, end)} of a query, which occurs in the index.
 *
 * @param reverse whether it is the interval's reverse complement that the documents hold
 * @param count a span's occurrences on that strand; 1 for a MEM or MUM, and 0 for statistics
 * @param occurrences the one occurrence of a MEM or MUM, or the requested occurrences of a span
 */
public record Match(int start, int end, boolean reverse, long count, List<At> occurrences) {
  /** Where a match starts, on the forward strand of a document. */
  public record At(Document document, int start) {}
}
