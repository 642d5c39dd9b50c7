package dev.suffixd.cli.input.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.suffixd.cli.input.document.ColumnType;
import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.document.FieldNames;
import dev.suffixd.cli.input.document.Json;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.client.Folder;
import dev.suffixd.client.Write;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The field names and column types that the records of each source came with.
 *
 * <p>They are stored as folder records under {@code /./fields}, which no real path starts with. The
 * record with that path has the names of the index's first records, unless those are the usual
 * ones. A source with other names has a record of its own. Its path ends in a hash of the source,
 * so that a purge leaves no file name behind.
 */
public final class RememberedFields {
  private static final String ROOT = "/./fields";

  /** About an eighth of what an index allows for all its folder records. */
  private static final int MOST_BYTES = 2 << 20;

  /** The types of a wider table are not stored, since one record may have only 256 KiB. */
  private static final int MOST_TYPE_BYTES = 64 << 10;

  private final Map<String, FieldNames> byPath = new HashMap<>();
  private final FieldNames usual;
  private long bytes;

  /** Takes all folder records of an index. */
  public RememberedFields(List<Folder> stored, TextKind kind) throws IOException {
    usual = FieldNames.usual(kind);
    for (Folder record : stored) {
      if (record.path().startsWith(ROOT)) {
        byPath.put(record.path(), parse(record.options()));
        bytes += size(record.path() + record.options());
      }
    }
  }

  /** Returns the records that stand for folders. */
  public static List<Folder> realFolders(List<Folder> stored) {
    return stored.stream().filter(record -> !record.path().startsWith(ROOT)).toList();
  }

  /** Returns the names of the sources that have no record of their own. */
  public FieldNames common() {
    return byPath.getOrDefault(ROOT, usual);
  }

  /** Returns whether all sources have the {@link #common} names. */
  public boolean isUniform() {
    return byPath.size() == (byPath.containsKey(ROOT) ? 1 : 0);
  }

  public FieldNames of(String source) {
    return isUniform() ? common() : byPath.getOrDefault(pathOf(source), common());
  }

  /** Stores the names of the sources that a write has read. */
  public void update(
      Map<String, FieldNames> bySource, boolean newIndex, Write write, Consumer<String> notes) {
    if (newIndex) {
      bySource.values().stream()
          .limit(1)
          .filter(names -> !names.equals(usual))
          .forEach(names -> store(ROOT, names, write));
    }
    boolean full = false;
    for (Map.Entry<String, FieldNames> source : bySource.entrySet()) {
      FieldNames names = source.getValue();
      if (names.equals(of(source.getKey()))) {
        continue;
      }
      String path = pathOf(source.getKey());
      if (names.equals(common())) {
        byPath.remove(path);
        write.forget(path);
      } else if (bytes < MOST_BYTES || byPath.containsKey(path)) {
        store(path, names, write);
      } else {
        full = true;
      }
    }
    if (full) {
      notes.accept(
          "The index cannot remember the field names of more sources, so dump will write their text as '%s'"
              .formatted(common().textPath()));
    }
  }

  private void store(String path, FieldNames names, Write write) {
    byPath.put(path, names);
    String keys = names.text().stream().map(Documents::quote).collect(Collectors.joining(","));
    String types =
        names.types().entrySet().stream()
            .map(type -> Documents.quote(type.getKey()) + ":\"" + type.getValue() + '"')
            .collect(Collectors.joining(","));
    String options =
        "{\"text\":[%s],\"id\":%s,\"types\":{%s}}"
            .formatted(
                keys, Documents.quote(names.id()), size(types) > MOST_TYPE_BYTES ? "" : types);
    bytes += size(path + options);
    write.remember(new Folder(path, "", "", options, ""));
  }

  private static int size(String text) {
    return text.getBytes(UTF_8).length;
  }

  private FieldNames parse(String options) throws IOException {
    List<String> text = new ArrayList<>();
    String id = usual.id();
    Map<String, ColumnType> types = new HashMap<>();
    try (JsonParser parser = Json.FACTORY.createParser(options)) {
      for (parser.nextToken(); parser.nextFieldName() != null; parser.skipChildren()) {
        String key = parser.currentName();
        JsonToken value = parser.nextToken();
        if (key.equals("id") && value == JsonToken.VALUE_STRING) {
          id = parser.getText();
        } else if (key.equals("types") && value == JsonToken.START_OBJECT) {
          while (parser.nextFieldName() != null) {
            types.put(parser.currentName(), ColumnType.parse(parser.nextTextValue()));
          }
        } else if (key.equals("text") && value == JsonToken.START_ARRAY) {
          while (parser.nextToken() != JsonToken.END_ARRAY) {
            text.add(parser.getText());
            parser.skipChildren();
          }
        }
      }
    }
    return new FieldNames(text.isEmpty() ? usual.text() : text, id, types);
  }

  private static String pathOf(String source) {
    return ROOT + "/" + UUID.nameUUIDFromBytes(source.getBytes(UTF_8));
  }
}
