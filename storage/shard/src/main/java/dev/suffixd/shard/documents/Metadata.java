package dev.suffixd.shard.documents;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.ContradictionException;
import dev.suffixd.succinct.Internal;
import java.io.IOException;
import java.util.function.Supplier;

/**
 * Reads a document's metadata as values with paths. A path is the keys that lead to a value, joined
 * by dots; arrays add nothing to it.
 */
@Internal
public final class Metadata {
  /** The key that stands for a document's source. */
  public static final String SOURCE = "_source";

  /** The key that stands for a document's name. */
  public static final String NAME = "_name";

  /** The characters of the longest key that a query may have. */
  public static final int MAX_KEY = 1 << 10;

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

    /** Is told of each null. */
    default void visitNull(String path) {
      visit(path, "null", false);
    }

    /** Is told of each object and each empty array. */
    default void visitContainer(String path) {}
  }

  /** Receives each value as one of the {@link Terms}, and what spells it. */
  public interface TermVisitor {
    void visit(String key, byte[] term, Supplier<String> label);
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

  /** Visits what a query can ask about a document, apart from its name. */
  public static void visitTerms(
      String source, String metadata, BatchedMonitor progress, TermVisitor terms) {
    terms.visit(SOURCE, Terms.of(source, false), () -> source);
    visit(
        metadata,
        MAX_KEY,
        progress,
        new Visitor() {
          @Override
          public void visit(String path, String value, boolean isNumber) {
            if (!path.equals(SOURCE)) {
              terms.visit(path, Terms.of(value, isNumber), () -> Terms.label(value, isNumber));
            }
          }

          @Override
          public void visitNull(String path) {
            if (!path.equals(SOURCE)) {
              terms.visit(path, Terms.ofNull(), () -> "");
            }
          }

          @Override
          public void visitContainer(String path) {
            if (!path.equals(SOURCE)) {
              terms.visit(path, Terms.container(), () -> "");
            }
          }
        });
  }

  /** Visits the values whose paths have at most {@code longestPath} characters. */
  public static void visit(
      String metadata, int longestPath, BatchedMonitor progress, Visitor visitor) {
    try (JsonParser parser = JSON.createParser(metadata)) {
      if (parser.nextToken() != null) {
        new Metadata(parser, longestPath, progress, visitor).visitFields("");
      }
    } catch (IOException e) {
      throw new ContradictionException("stored metadata is not JSON", e);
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
      visitor.visitContainer(path);
      visitFields(path + ".");
    } else if (token == JsonToken.START_ARRAY) {
      if (parser.nextToken() == JsonToken.END_ARRAY) {
        visitor.visitContainer(path);
      }
      for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
        visitValue(path);
      }
    } else if (token == JsonToken.VALUE_NULL) {
      visitor.visitNull(path);
    } else {
      visitor.visit(path, parser.getText(), token.isNumeric());
    }
  }
}
