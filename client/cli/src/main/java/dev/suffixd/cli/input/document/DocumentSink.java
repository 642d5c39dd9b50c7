package dev.suffixd.cli.input.document;

import java.io.IOException;

/** Takes documents, one at a time. */
public interface DocumentSink {
  /** Takes the next document. What it throws ends the reading, and is passed on unchanged. */
  void accept(InputDocument document) throws IOException;
}
