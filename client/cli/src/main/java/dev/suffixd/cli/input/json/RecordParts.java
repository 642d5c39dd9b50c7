package dev.suffixd.cli.input.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.document.Json;
import dev.suffixd.cli.input.options.LabelLimits;
import dev.suffixd.cli.input.report.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Takes one record apart into its symbols, its id and its metadata. */
final class RecordParts {
  /** Consumes the value at some path. */
  interface ValueConsumer {
    /** Consumes the value at the parser, or returns false to leave it for the metadata. */
    boolean take(JsonParser parser, String path) throws IOException;
  }

  /** Drops a value. */
  static final ValueConsumer DISCARD =
      (parser, _) -> {
        parser.skipChildren();
        return true;
      };

  private final Map<String, ValueConsumer> consumers;
  private final FieldPaths paths;
  private final String idPath;
  private final LabelLimits limits;
  private final Map<String, String> metadata = new LinkedHashMap<>();
  private final Set<String> consumedKeys = new HashSet<>();
  private @Nullable String id;
  private @Nullable String name;
  private @Nullable String exactMetadata;
  private long metadataChars;

  /**
   * Takes a consumer for each path that is not metadata. The elements of an array share the array's
   * consumer.
   */
  RecordParts(Map<String, ValueConsumer> consumers, String idPath, LabelLimits limits) {
    this.consumers = consumers;
    this.idPath = idPath;
    this.limits = limits;
    List<String> all = new ArrayList<>(consumers.keySet());
    all.add(idPath);
    paths = new FieldPaths(all);
  }

  /**
   * Reads the object that starts at the parser. It stops where the metadata {@link #isTooLarge}.
   */
  void read(JsonParser parser) throws IOException {
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      parser.nextToken();
      if (consumers.containsKey(key)) {
        consumedKeys.add(key);
      } else if (takeReserved(parser, key)) {
        continue;
      }
      readField(parser, key);
      if (isTooLarge()) {
        return;
      }
    }
  }

  /** Consumes the value at the parser if it is one that only a dump writes. */
  private boolean takeReserved(JsonParser parser, String key) throws IOException {
    if (!key.equals(Fields.NAME) && !key.equals(Fields.METADATA)) {
      return false;
    }
    if (!parser.hasToken(JsonToken.VALUE_STRING)) {
      return parser.hasToken(JsonToken.VALUE_NULL) || parser.isNaN();
    }
    if (key.equals(Fields.NAME)) {
      name = nameAt(parser);
    } else {
      exactMetadata = parser.getText();
    }
    return true;
  }

  /**
   * Replaces the metadata and the id by those in the field {@link Fields#METADATA}, if the record
   * has it. Returns false if that field is not one JSON object.
   */
  boolean useExactMetadata(List<String> dropped) throws IOException {
    if (exactMetadata == null) {
      return true;
    }
    Map<String, ValueConsumer> discarding = new LinkedHashMap<>();
    dropped.forEach(path -> discarding.put(path, DISCARD));
    RecordParts exact = new RecordParts(discarding, idPath, limits);
    try (JsonParser parser = Json.FACTORY.createParser(exactMetadata)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        return false;
      }
      while (!exact.isTooLarge() && parser.nextFieldName() != null) {
        String key = parser.currentName();
        parser.nextToken();
        exact.readField(parser, key);
      }
      if (!exact.isTooLarge() && parser.nextToken() != null) {
        return false;
      }
    } catch (JsonProcessingException invalid) {
      return false;
    }
    metadata.clear();
    metadata.putAll(exact.metadata);
    metadataChars = exact.metadataChars;
    id = exact.id;
    return true;
  }

  private void readField(JsonParser parser, String key) throws IOException {
    String value = rest(parser, key, consumers.get(key));
    if (value != null) {
      metadata.put(key, value);
      metadataChars += key.length();
    }
  }

  /** Returns the keys that lead to a consumer's path. A top-level key may have dots of its own. */
  List<String> keysOf(String path) {
    return consumedKeys.contains(path) ? List.of(path) : List.of(path.split("\\.", -1));
  }

  /** Returns the part of a value that no consumer takes, as JSON, or null if nothing is left. */
  private @Nullable String rest(JsonParser parser, String path, @Nullable ValueConsumer consumer)
      throws IOException {
    if (id == null && path.equals(idPath)) {
      noteId(parser);
    }
    JsonToken token = parser.currentToken();
    if (DISCARD.equals(consumer) && token.isStructStart() && paths.leadInto(path)) {
      // The text or the id lies within a field that is dropped.
      return restWithin(parser, path, DISCARD);
    }
    if (consumer != null && consumer.take(parser, path)) {
      return null;
    }
    boolean list = consumer != null && token == JsonToken.START_ARRAY;
    if (list || (token.isStructStart() && paths.leadInto(path))) {
      return restWithin(parser, path, consumer);
    }
    String value = Json.copy(parser, limits.metadataBytes());
    metadataChars += value.length();
    return value;
  }

  private @Nullable String restWithin(JsonParser parser, String path, @Nullable ValueConsumer outer)
      throws IOException {
    boolean array = parser.currentToken() == JsonToken.START_ARRAY;
    StringJoiner kept = array ? new StringJoiner(",", "[", "]") : new StringJoiner(",", "{", "}");
    String element = path + "[]";
    boolean dropped = DISCARD.equals(outer);
    while (!isTooLarge() && !parser.nextToken().isStructEnd()) {
      String key = array ? "" : parser.currentName();
      if (!array) {
        parser.nextToken();
      }
      String inner = array ? element : path + "." + key;
      String value =
          rest(parser, inner, consumers.getOrDefault(inner, array || dropped ? outer : null));
      if (value != null && !dropped) {
        kept.add(array ? value : Documents.quote(key) + ":" + value);
        metadataChars += key.length() + 1;
      }
    }
    return kept.length() == 2 ? null : kept.toString();
  }

  private void noteId(JsonParser parser) throws IOException {
    JsonToken value = parser.currentToken();
    if (value == JsonToken.VALUE_STRING || (value.isNumeric() && !parser.isNaN())) {
      id = nameAt(parser);
    }
  }

  private String nameAt(JsonParser parser) throws IOException {
    // One char past the limit is enough to refuse the name.
    int length = Math.min(parser.getTextLength(), limits.nameBytes() + 1);
    return Names.escapeLoneSurrogates(
        new String(parser.getTextCharacters(), parser.getTextOffset(), length));
  }

  boolean isTooLarge() {
    return metadataChars > limits.metadataBytes();
  }

  Documents.Header header(long line) {
    return new Documents.Header(line, name != null ? name : id, metadata);
  }
}
