package dev.suffixd.catalog.write;

import static dev.suffixd.catalog.DatabaseException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.DocumentLimits;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.Reason;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.Supplier;

/** Checks a document's labels, and creates the errors that name a document. */
public final class PutChecks {
  /**
   * The checks for documents that are already stored, which may have been accepted under any
   * limits.
   */
  public static final PutChecks STORED = new PutChecks(DocumentLimits.LARGEST);

  private final DocumentLimits limits;
  private final JsonFactory json;

  PutChecks(DocumentLimits limits) {
    this.limits = limits;
    this.json =
        JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNestingDepth(limits.metadataDepth())
                    .maxNameLength(limits.metadataBytes())
                    .maxNumberLength(limits.metadataBytes())
                    .build())
            .build();
  }

  /** Throws unless an index may hold a document with these labels. */
  public void check(Put put) {
    if (put.name().isEmpty()) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST, describe(put) + " has an empty name; give every document a name");
    }
    checkLength(put, "name", put.name(), limits.nameBytes(), "--max-name");
    checkLength(put, "source", put.source(), limits.nameBytes(), "--max-name");
    checkLength(put, "origin", put.origin(), 2 * limits.nameBytes(), "--max-name");
    checkLength(put, "metadata", put.metadata(), limits.metadataBytes(), "--max-metadata");
    checkObject(put.metadata(), () -> "the metadata of " + describe(put));
  }

  private static void checkLength(Put put, String what, String label, int limit, String setting) {
    if (label.length() > limit / 3 && label.getBytes(UTF_8).length > limit) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "the %s of %s has %d bytes, and the limit is %s; shorten it, or raise %s"
              .formatted(
                  what,
                  describe(put),
                  label.getBytes(UTF_8).length,
                  limit % 1024 == 0 ? (limit >> 10) + " KiB" : limit + " bytes",
                  setting));
    }
  }

  /** Throws unless a text is empty or one JSON object. The error never quotes the text. */
  void checkObject(String text, Supplier<String> subject) {
    if (text.isEmpty()) {
      return;
    }
    String problem;
    try (JsonParser parser = json.createParser(text)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        problem = "it does not start with {";
      } else if (parser.skipChildren().nextToken() != null) {
        problem = "something follows its end";
      } else {
        return;
      }
    } catch (StreamConstraintsException e) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "%s is nested past the limit of %d levels; flatten it%s"
              .formatted(
                  subject.get(),
                  limits.metadataDepth(),
                  limits.metadataDepth() < DocumentLimits.LARGEST.metadataDepth()
                      ? ", or raise --max-metadata-depth"
                      : ""));
    } catch (JsonProcessingException e) {
      problem = "it goes wrong near character " + (e.getLocation().getCharOffset() + 1);
    } catch (IOException e) {
      throw new UncheckedIOException("a string cannot fail to be read", e);
    }
    throw new DatabaseException(
        Reason.INVALID_REQUEST,
        "%s is no JSON object: %s; send one object, or nothing".formatted(subject.get(), problem));
  }

  /** Returns the document's name, and its place in the input if that says more. */
  static String describe(Put put) {
    boolean placed = !put.origin().isEmpty() && !put.origin().equals(put.name());
    return "document " + quote(put.name()) + (placed ? " at " + quote(put.origin()) : "");
  }

  static DatabaseException duplicate(Put second, Put first) {
    String other = first.origin().isEmpty() ? "earlier" : "at " + quote(first.origin());
    return conflict(
        Reason.DUPLICATE_NAME,
        second,
        first.origin(),
        "also comes " + other + " in this write; give each document its own name");
  }

  /** Returns the error for deleting a document that does not exist. */
  public static DatabaseException missing(String index, String name) {
    return new DatabaseException(
        Reason.DOCUMENT_NOT_FOUND,
        "index '"
            + index
            + "' has no document "
            + quote(name)
            + ", so nothing was changed; list its documents to see their names",
        Map.of("name", name),
        null);
  }

  static DatabaseException exists(Put put, String source) {
    String other = source.isEmpty() ? "" : ", from " + quote(source);
    return conflict(
        Reason.DOCUMENT_EXISTS,
        put,
        source,
        "is in the index already" + other + "; replace it, or use another name");
  }

  private static DatabaseException conflict(Reason reason, Put put, String other, String problem) {
    Map<String, String> details =
        Map.of("name", put.name(), "origin", put.origin(), "other", other);
    return new DatabaseException(reason, describe(put) + " " + problem, details, null);
  }
}
