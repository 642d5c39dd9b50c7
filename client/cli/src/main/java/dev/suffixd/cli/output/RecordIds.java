package dev.suffixd.cli.output;

import dev.suffixd.cli.input.InputDocument;
import dev.suffixd.client.Alphabet;
import dev.suffixd.client.Document;
import org.jspecify.annotations.Nullable;

/**
 * Calls sequences what their files do, for the formats that other tools read beside those files.
 */
public final class RecordIds {
  private @Nullable Document latest;
  private String id = "";

  /** Tells whether an index's documents can have ids beside their names, in their metadata. */
  public static boolean areKeptIn(Alphabet alphabet) {
    return alphabet == Alphabet.DNA || alphabet == Alphabet.PROTEIN;
  }

  /** Returns the id in a document's metadata, or else its name. */
  String of(Document document) {
    if (latest == null || latest.id() != document.id()) {
      latest = document;
      id = document.metadata().contains(InputDocument.RECORD_ID) ? read(document) : document.name();
    }
    return id;
  }

  private static String read(Document document) {
    return MetadataFields.string(document, InputDocument.RECORD_ID).orElse(document.name());
  }
}
