package dev.suffixd.cli.command.analysis;

import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.input.document.TokenIds;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.cli.output.JsonOutput;
import dev.suffixd.cli.output.MetadataFields;
import dev.suffixd.cli.output.Output;
import dev.suffixd.client.Document;
import dev.suffixd.client.DocumentsOptions;
import dev.suffixd.client.Duplicate;
import dev.suffixd.client.Filter;
import dev.suffixd.client.Piece;
import dev.suffixd.client.Progress;
import dev.suffixd.client.Range;
import dev.suffixd.client.Results;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.Symbols;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Gatherers;
import org.jspecify.annotations.Nullable;

/** Writes a version's documents, with some ranges cut out, as records that {@code add} can read. */
final class Rewriter {
  private static final int BATCH = 1000;
  private static final int MAX_TAIL = 3;

  private final SuffixdClient client;
  private final String version;
  private final String textField;
  private final Iterator<Duplicate> ranges;
  private final Consumer<Duplicate> listener;
  private @Nullable Duplicate next;
  private long documents;
  private long symbols;
  private long cut;

  /** Takes the ranges in document order, and tells the listener of each. */
  Rewriter(
      SuffixdClient client,
      String version,
      String textField,
      Iterator<Duplicate> ranges,
      Consumer<Duplicate> listener) {
    this.client = client;
    this.version = version;
    this.textField = textField;
    this.ranges = ranges;
    this.listener = listener;
    this.next = ranges.hasNext() ? ranges.next() : null;
  }

  /** Writes the documents, and returns a one-sentence summary. */
  String write(Filter filter, Output out, Consumer<Progress> progress) throws IOException {
    long total = client.getIndex(version).version().symbols();
    try (Results<Document> all =
        client.documents(version, DocumentsOptions.DEFAULT.withFilter(filter))) {
      Iterator<List<Document>> batches =
          all.stream().gather(Gatherers.windowFixed(BATCH)).iterator();
      if (!batches.hasNext()) {
        throw new CommandException(
            "there is no document to write, so no file was changed; check the index and the"
                + " filter");
      }
      while (batches.hasNext()) {
        List<Document> batch = batches.next();
        try (Results<Piece> pieces =
            client.extract(
                version,
                batch.stream()
                    .map(document -> new Range(document.name(), 0, OptionalLong.empty()))
                    .toList())) {
          ByteArrayOutputStream text = new ByteArrayOutputStream();
          for (Piece piece : pieces) {
            piece.content().writeTo(text);
            if (piece.last()) {
              write(batch.get(piece.range()), text.toByteArray(), piece.content().isTokens(), out);
              text.reset();
              progress.accept(new Progress(symbols, total));
            }
          }
        }
      }
    }
    out.flush();
    return "Wrote %s, with %s of %s cut out"
        .formatted(
            Amounts.of(documents, "document"), Amounts.number(cut), Amounts.of(symbols, "symbol"));
  }

  private void write(Document document, byte[] text, boolean tokens, Output out)
      throws IOException {
    Set<String> keys = MetadataFields.keys(document);
    if (keys.contains(textField)) {
      throw new CommandException(
          "the metadata of '"
              + document.name()
              + "' has a field '"
              + textField
              + "'; give the text another with --text-field");
    }
    byte[] left = cutOut(document, text, tokens ? Integer.BYTES : 1);
    JsonOutput line = out.json();
    if (!keys.contains("id") && !textField.equals("id")) {
      line.field("id", document.name());
    }
    line.fieldsOf(document.metadata())
        .field(textField, tokens ? TokenIds.toSymbols(left) : Symbols.of(left))
        .end();
    documents++;
    symbols += document.length();
  }

  private byte[] cutOut(Document document, byte[] text, int width) {
    ByteArrayOutputStream left = new ByteArrayOutputStream();
    int from = 0;
    for (Duplicate range = next;
        range != null && range.document().equals(document.name());
        range = next) {
      listener.accept(range);
      int start = (int) range.start() * width;
      int end = (int) range.end() * width;
      // Keep a UTF-8 character that the range covers only in part.
      for (int i = 0; width == 1 && i < MAX_TAIL; i++) {
        start += start < end && isTail(text, start) ? 1 : 0;
        end -= start < end && isTail(text, end) ? 1 : 0;
      }
      left.write(text, from, start - from);
      cut += (end - start) / width;
      from = end;
      next = ranges.hasNext() ? ranges.next() : null;
    }
    left.write(text, from, text.length - from);
    return left.toByteArray();
  }

  private static boolean isTail(byte[] text, int at) {
    return at < text.length && (text[at] & 0xC0) == 0x80;
  }
}
