package dev.suffixd.engine;

import dev.suffixd.engine.api.search.Context;
import dev.suffixd.succinct.Internal;
import java.util.List;

/**
 * Occurrences stored by column: element i of each column belongs to occurrence i. A column that was
 * not asked for is empty.
 *
 * @param documents those that no earlier page of the stream referred to
 * @param oldestDocument no later page refers to a document with a smaller id
 * @param patterns the pattern's place in the query
 * @param documentIds the document's id
 * @param starts the start within the document
 * @param lengths the number of symbols
 * @param reverse whether it is on the reverse strand
 * @param mismatches how many symbols differ, if the query allows mismatches
 * @param lines the line where it starts, from 1
 * @param columns its start within that line, from 1, in bytes
 * @param contexts the text around it
 */
public record OccurrenceColumns(
    List<Document> documents,
    long oldestDocument,
    int[] patterns,
    long[] documentIds,
    int[] starts,
    int[] lengths,
    boolean[] reverse,
    int[] mismatches,
    int[] lines,
    int[] columns,
    List<Context> contexts) {
  private static final int[] EMPTY = {};

  /** No occurrences. */
  public static final OccurrenceColumns NONE =
      new OccurrenceColumns(
          List.of(),
          0,
          EMPTY,
          new long[0],
          EMPTY,
          EMPTY,
          new boolean[0],
          EMPTY,
          EMPTY,
          EMPTY,
          List.of());

  /** Returns the number of occurrences. */
  public int size() {
    return starts.length;
  }

  /** Returns a copy that describes other documents. */
  @Internal
  public OccurrenceColumns withDocuments(List<Document> described) {
    return new OccurrenceColumns(
        described,
        oldestDocument,
        patterns,
        documentIds,
        starts,
        lengths,
        reverse,
        mismatches,
        lines,
        columns,
        contexts);
  }
}
