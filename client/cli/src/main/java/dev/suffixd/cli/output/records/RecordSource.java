package dev.suffixd.cli.output.records;

import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.plan.RememberedFields;
import dev.suffixd.client.Document;
import java.io.IOException;
import java.util.List;

/**
 * What a writer needs to know before the first document.
 *
 * @param dropped the dotted paths that are left out of the metadata
 * @param listing the documents that will be written. A writer may go through them several times
 */
public record RecordSource(
    TextKind kind, RememberedFields fields, List<String> dropped, Listing listing) {
  /** Gives the same documents on every call. */
  public interface Listing {
    void forEach(Visitor visitor) throws IOException;
  }

  /** Takes one document, without its text. */
  public interface Visitor {
    void visit(Document document) throws IOException;
  }
}
