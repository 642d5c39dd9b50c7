package dev.suffixd.cli.output.records;

import dev.suffixd.client.Document;
import dev.suffixd.client.Symbols;
import java.io.IOException;
import java.util.List;

/** Writes documents in one format. */
interface RecordWriter {
  /**
   * Writes a document with this content.
   *
   * @throws UnwritableException if the format cannot hold it
   */
  void write(Document document, Symbols content) throws IOException;

  /** Writes what is left, and returns the field options that {@code add} needs for the file. */
  List<String> finish() throws IOException;
}
