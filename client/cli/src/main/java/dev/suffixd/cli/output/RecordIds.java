package dev.suffixd.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.suffixd.cli.input.InputDocument;
import dev.suffixd.client.Alphabet;
import dev.suffixd.client.Document;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * Calls sequences what their files do, for the formats that other tools read beside those files.
 */
public final class RecordIds {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNameLength(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .build())
          .build();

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
    try (JsonParser parser = JSON.createParser(document.metadata())) {
      for (parser.nextToken(); parser.nextToken() == JsonToken.FIELD_NAME; parser.skipChildren()) {
        if (parser.nextToken() == JsonToken.VALUE_STRING
            && parser.currentName().equals(InputDocument.RECORD_ID)) {
          return parser.getText();
        }
      }
      return document.name();
    } catch (IOException e) {
      throw new UncheckedIOException("the server keeps only valid metadata", e);
    }
  }
}
