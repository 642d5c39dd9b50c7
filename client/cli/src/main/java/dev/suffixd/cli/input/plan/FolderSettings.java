package dev.suffixd.cli.input.plan;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.suffixd.cli.input.document.Json;
import dev.suffixd.cli.input.options.FileSelection;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.options.Naming;
import dev.suffixd.cli.input.options.RecordOptions;
import dev.suffixd.client.Folder;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What an index remembers of a folder, or of a part of one that was given options of its own.
 *
 * @param prefix its name, which starts the names of its files
 * @param format the format that was given or detected
 * @param options the values of the options that were given, by name. A switch has none.
 */
public record FolderSettings(
    String prefix,
    @Nullable InputFormat format,
    NavigableMap<String, List<String>> options,
    NavigableMap<String, String> meta) {

  static final String FORMAT = "format";
  static final String TEXT_FIELD = "text-field";
  static final String INCLUDE = "include";
  static final String EXCLUDE = "exclude";
  public static final String SOURCE = "source";
  private static final String ID_FIELD = "id-field";
  private static final String DROP_FIELD = "drop-field";
  private static final String NAMES = "names";
  private static final String KEEP_GAPS = "keep-gaps";
  private static final String NO_IGNORE = "no-ignore";

  /** A marker, not an option: this is a part, which is read with the folder that encloses it. */
  static final String PART = "part";

  /** A marker, not an option: the path through symbolic links by which the folder was added. */
  static final String LINK = "link";

  /**
   * A marker, not an option: the folder, at or above this one, that was ignored when this one was
   * named.
   */
  static final String IGNORED = "ignored";

  private static final Set<String> REPEATABLE = Set.of(TEXT_FIELD, DROP_FIELD, INCLUDE, EXCLUDE);

  static FolderSettings named(String prefix) {
    return new FolderSettings(prefix, null, new TreeMap<>(), new TreeMap<>());
  }

  /** Returns those options of a command line that are remembered. */
  static FolderSettings typed(InputOptions typed) {
    RecordOptions records = typed.records();
    InputFormat format = typed.format();
    Naming names = records.names();
    NavigableMap<String, List<String>> options = new TreeMap<>();
    options.put(FORMAT, listOf(format == null ? null : format.option()));
    options.put(TEXT_FIELD, records.textFields());
    options.put(ID_FIELD, listOf(records.idField()));
    options.put(DROP_FIELD, records.dropFields());
    options.put(NAMES, listOf(names == null ? null : spelling(names)));
    options.put(INCLUDE, typed.files().include());
    options.put(EXCLUDE, typed.files().exclude());
    options.put(SOURCE, listOf(typed.source()));
    options.values().removeIf(List::isEmpty);
    if (records.keepGaps()) {
      options.put(KEEP_GAPS, List.of());
    }
    if (typed.files().noIgnore()) {
      options.put(NO_IGNORE, List.of());
    }
    return new FolderSettings("", format, options, new TreeMap<>(typed.meta()));
  }

  /** Returns these settings as options, with the rest taken from those of the command line. */
  InputOptions toOptions(InputOptions typed) {
    String names = value(NAMES);
    return new InputOptions(
        format,
        new RecordOptions(
            values(TEXT_FIELD),
            value(ID_FIELD),
            values(DROP_FIELD),
            names == null ? null : Naming.parse(names),
            has(KEEP_GAPS),
            typed.records().skipBad()),
        new FileSelection(
            values(INCLUDE), values(EXCLUDE), has(NO_IGNORE), typed.files().leaveOut()),
        value(SOURCE),
        meta,
        typed.kind(),
        typed.limits());
  }

  /**
   * Returns these settings, with the options and metadata keys of {@code others} overriding their
   * own.
   */
  FolderSettings overriddenBy(FolderSettings others) {
    FolderSettings both = with(prefix, format);
    both.options.putAll(others.options);
    both.meta.putAll(others.meta);
    return both;
  }

  /** Returns these settings without the options and metadata that others have too. */
  FolderSettings minus(FolderSettings others) {
    FolderSettings rest = with(prefix, format);
    others.options.forEach(rest.options::remove);
    others.meta.forEach(rest.meta::remove);
    return rest;
  }

  /** Returns settings with only the name and the markers. */
  FolderSettings cleared() {
    FolderSettings bare = named(prefix).overriddenBy(this);
    bare.options.keySet().retainAll(Set.of(PART, LINK, IGNORED));
    bare.meta.clear();
    return bare;
  }

  FolderSettings with(String newPrefix, @Nullable InputFormat newFormat) {
    return new FolderSettings(newPrefix, newFormat, new TreeMap<>(options), new TreeMap<>(meta));
  }

  FolderSettings marked(String mark, String... values) {
    FolderSettings marked = with(prefix, format);
    marked.options.put(mark, List.of(values));
    return marked;
  }

  boolean has(String option) {
    return options.containsKey(option);
  }

  List<String> values(String option) {
    return options.getOrDefault(option, List.of());
  }

  public @Nullable String value(String option) {
    return values(option).isEmpty() ? null : values(option).getFirst();
  }

  static FolderSettings of(Folder folder) {
    NavigableMap<String, String> meta = new TreeMap<>();
    parse(folder.metadata()).forEach((key, values) -> meta.put(key, String.join(",", values)));
    return new FolderSettings(
        folder.prefix(),
        folder.format().isEmpty() ? null : InputFormat.remembered(folder.format()),
        parse(folder.options()),
        meta);
  }

  Folder toFolder(String path) {
    StringWriter given = new StringWriter();
    StringWriter fields = new StringWriter();
    try (JsonGenerator optionsOut = Json.FACTORY.createGenerator(given);
        JsonGenerator metaOut = Json.FACTORY.createGenerator(fields)) {
      optionsOut.writeStartObject();
      for (var option : options.entrySet()) {
        writeOption(option.getKey(), option.getValue(), optionsOut);
      }
      optionsOut.writeEndObject();
      metaOut.writeStartObject();
      for (var field : meta.entrySet()) {
        metaOut.writeStringField(field.getKey(), field.getValue());
      }
      metaOut.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException("writing to a string cannot fail", e);
    }
    return new Folder(
        path, prefix, format == null ? "" : format.option(), given.toString(), fields.toString());
  }

  private static void writeOption(String name, List<String> values, JsonGenerator out)
      throws IOException {
    out.writeFieldName(name);
    if (values.isEmpty()) {
      out.writeBoolean(true);
    } else if (values.size() == 1 && !REPEATABLE.contains(name)) {
      out.writeString(values.getFirst());
    } else {
      out.writeArray(values.toArray(String[]::new), 0, values.size());
    }
  }

  /** Reads the strings and numbers under each key. Other programs may have stored any object. */
  private static NavigableMap<String, List<String>> parse(String object) {
    NavigableMap<String, List<String>> fields = new TreeMap<>();
    try (JsonParser parser = Json.FACTORY.createParser(object)) {
      String key = "";
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.FIELD_NAME && parser.getParsingContext().getNestingDepth() == 1) {
          key = parser.currentName();
        } else if (token == JsonToken.VALUE_TRUE) {
          fields.putIfAbsent(key, new ArrayList<>());
        } else if (token == JsonToken.VALUE_STRING || token.isNumeric()) {
          fields.computeIfAbsent(key, _ -> new ArrayList<>()).add(parser.getText());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("the server checked that it is JSON", e);
    }
    return fields;
  }

  private static List<String> listOf(@Nullable String value) {
    return value == null ? List.of() : List.of(value);
  }

  private static String spelling(Naming names) {
    return switch (names) {
      case ID -> "id";
      case FILE_ID -> "file:id";
      case FILE_LINE -> "file:line";
    };
  }
}
