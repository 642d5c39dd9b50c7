package dev.suffixd.engine.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.engine.Document;
import dev.suffixd.shard.documents.DocumentTable;

/** A document of a shard: its ordinal, its id, and its positions {@code [start, end)}. */
public record DocumentSpan(int ordinal, long id, int start, int end) {
  /** Holds no position. */
  public static final DocumentSpan NONE = new DocumentSpan(-1, 0, 0, 0);

  private static final int BYTES_AROUND_LABELS = 32;

  /** Looks a document up. */
  public static DocumentSpan of(DocumentTable table, int ordinal) {
    return new DocumentSpan(ordinal, table.id(ordinal), table.start(ordinal), table.end(ordinal));
  }

  /** Returns about how many bytes a document takes in a page. */
  public static int bytes(Document document) {
    return BYTES_AROUND_LABELS
        + document.name().getBytes(UTF_8).length
        + document.source().getBytes(UTF_8).length
        + document.metadata().getBytes(UTF_8).length;
  }

  /** Tells whether a position lies in the document. */
  public boolean holds(int position) {
    return start <= position && position < end;
  }

  /** Returns the document with its name, and on request its source and metadata. */
  public Document describe(DocumentTable table, boolean metadata) {
    return new Document(
        id,
        table.name(ordinal),
        end - start,
        metadata ? table.source(ordinal) : "",
        metadata ? table.metadata(ordinal) : "",
        0);
  }
}
