package dev.suffixd.engine.scope;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.suffixd.shard.BatchedMonitor;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * Reads a document's metadata as values with paths. A path is the keys that lead to a value, joined
 * by dots; arrays add nothing to it.
 */
public final class Metadata {
  /** The key that stands for a document's source. */
  public static final String SOURCE = "_source";

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNameLength(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .build())
          .build();

  /** Receives each string, number, boolean and null. */
  public interface Visitor {
    void visit(String path, String value, boolean isNumber);
  }

  private final JsonParser parser;
  private final int longestPath;
  private final BatchedMonitor progress;
  private final Visitor visitor;

  private Metadata(JsonParser parser, int longestPath, BatchedMonitor progress, Visitor visitor) {
    this.parser = parser;
    this.longestPath = longestPath;
    this.progress = progress;
    this.visitor = visitor;
  }

  /** Visits the values whose paths have at most {@code longestPath} characters. */
  public static void visit(
      String metadata, int longestPath, BatchedMonitor progress, Visitor visitor) {
    try (JsonParser parser = JSON.createParser(metadata)) {
      if (parser.nextToken() != null) {
        new Metadata(parser, longestPath, progress, visitor).visitFields("");
      }
    } catch (IOException e) {
      throw new UncheckedIOException("stored metadata was checked to be JSON", e);
    }
  }

  /** Recurses no deeper than the 64 levels that metadata may have. */
  private void visitFields(String prefix) throws IOException {
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String path = prefix + parser.currentName();
      parser.nextToken();
      if (path.length() > longestPath) {
        progress.alive(path.length());
        parser.skipChildren();
      } else {
        visitValue(path);
      }
    }
  }

  private void visitValue(String path) throws IOException {
    progress.alive(path.length());
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      visitFields(path + ".");
    } else if (token == JsonToken.START_ARRAY) {
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        visitValue(path);
      }
    } else {
      visitor.visit(path, parser.getText(), token.isNumeric());
    }
  }
}
