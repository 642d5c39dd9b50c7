package dev.suffixd.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.suffixd.client.Document;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;

/** Reads the top-level fields of a document's metadata. */
public final class MetadataFields {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNameLength(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private MetadataFields() {}

  /** Returns the names of the fields. */
  public static Set<String> keys(Document document) throws IOException {
    Set<String> keys = new HashSet<>();
    try (JsonParser parser = JSON.createParser(document.metadata())) {
      for (parser.nextToken(); parser.nextToken() == JsonToken.FIELD_NAME; parser.skipChildren()) {
        keys.add(parser.currentName());
        parser.nextToken();
      }
    }
    return keys;
  }
}
