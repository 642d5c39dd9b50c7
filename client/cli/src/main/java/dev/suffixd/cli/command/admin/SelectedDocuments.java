package dev.suffixd.cli.command.admin;

import dev.suffixd.cli.output.records.RecordFile;
import dev.suffixd.cli.output.records.RecordSource;
import dev.suffixd.client.Document;
import dev.suffixd.client.DocumentsOptions;
import dev.suffixd.client.Filter;
import dev.suffixd.client.Piece;
import dev.suffixd.client.Progress;
import dev.suffixd.client.Range;
import dev.suffixd.client.Results;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.Symbols;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** The documents of one version that pass a filter, in document order. */
final class SelectedDocuments implements RecordSource.Listing {
  private static final int BATCH_DOCUMENTS = 1000;

  /** Limits the memory of a batch, and keeps the names in a request below the server's limit. */
  private static final int BATCH_CHARS = 1 << 19;

  private final SuffixdClient client;
  private final String version;
  private final DocumentsOptions options;
  private final List<Document> batch = new ArrayList<>();
  private long batchChars;
  private long count;
  private long symbols;

  /** Takes an index with a version's number, such as {@code docs@7}. */
  SelectedDocuments(SuffixdClient client, String version, Filter filter) {
    this.client = client;
    this.version = version;
    this.options = DocumentsOptions.DEFAULT.withFilter(filter);
  }

  boolean isEmpty() {
    return client.documents(version, options.withLimit(1)).toList().isEmpty();
  }

  @Override
  public void forEach(RecordSource.Visitor visitor) throws IOException {
    try (Results<Document> documents = client.documents(version, options)) {
      for (Document document : documents) {
        visitor.visit(document);
      }
    }
  }

  /** Gives each document with its content to the sink. The total is in symbols, or -1. */
  void read(RecordFile.Sink sink, long total, Consumer<Progress> progress) throws IOException {
    forEach(document -> {
      batch.add(document);
      batchChars += (long) document.name().length() + document.metadata().length();
      if (batch.size() == BATCH_DOCUMENTS || batchChars >= BATCH_CHARS) {
        readBatch(sink);
        progress.accept(new Progress(symbols, total));
      }
    });
    if (!batch.isEmpty()) {
      readBatch(sink);
    }
  }

  /** Returns how many documents have been read. */
  long count() {
    return count;
  }

  private void readBatch(RecordFile.Sink sink) throws IOException {
    List<Range> ranges =
        batch.stream().map(each -> new Range(each.name(), 0, OptionalLong.empty())).toList();
    try (Results<Piece> pieces = client.extract(version, ranges)) {
      List<Symbols> parts = new ArrayList<>();
      for (Piece piece : pieces) {
        parts.add(piece.content());
        if (piece.last()) {
          Symbols content = Symbols.join(parts);
          parts.clear();
          sink.write(batch.get(piece.range()), content);
          count++;
          symbols += content.length();
        }
      }
    }
    batch.clear();
    batchChars = 0;
  }
}
