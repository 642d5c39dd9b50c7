package dev.suffixd.cli.output.records;

import dev.suffixd.cli.input.document.FieldNames;
import dev.suffixd.cli.input.json.Fields;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.plan.RememberedFields;
import dev.suffixd.cli.output.records.JsonTree.Literal;
import dev.suffixd.cli.output.records.JsonTree.Struct;
import dev.suffixd.client.Document;
import dev.suffixd.client.Symbols;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Makes records of documents, which undoes what {@code add} did: the text goes back into its field,
 * among the metadata. The fields {@link Fields#NAME} and {@link Fields#METADATA} hold what {@code
 * add} could not work out from the others.
 */
final class RecordLayout {
  private final RememberedFields remembered;
  private final FieldNames usual;
  private final List<String> dropped;
  private final Set<String> textPaths = new LinkedHashSet<>();

  /** The paths at which {@code add} would not read a value as metadata. */
  private final Set<String> takenPaths = new LinkedHashSet<>(List.of(Fields.NAME, Fields.METADATA));

  private final String idPath;

  /** Whether the text fields clash, so that all records use the usual one. */
  private final boolean overlapping;

  private final boolean tokens;
  private boolean idUsed;

  RecordLayout(RecordSource source) throws IOException {
    remembered = source.fields();
    usual = FieldNames.usual(source.kind());
    dropped = source.dropped();
    tokens = source.kind() == TextKind.TOKENS;
    Set<FieldNames> all = new LinkedHashSet<>();
    if (!remembered.isUniform()) {
      source.listing().forEach(document -> all.add(remembered.of(document.source())));
    }
    if (all.isEmpty()) {
      all.add(remembered.common());
    }
    idPath = all.iterator().next().id();
    all.forEach(names -> textPaths.add(names.textPath()));
    // No options of add read both doc and doc.text, or tell the key "a.b" from b within a.
    overlapping =
        textPaths.size() < all.stream().map(FieldNames::text).distinct().count()
            || textPaths.stream()
                .anyMatch(a -> textPaths.stream().anyMatch(b -> b.startsWith(a + ".")));
    if (overlapping) {
      textPaths.clear();
      textPaths.add(usual.textPath());
    }
    takenPaths.addAll(textPaths);
    if (tokens) {
      takenPaths.addAll(Fields.PER_TOKEN);
      textPaths.forEach(path -> takenPaths.add(Fields.maskOf(path)));
    }
  }

  /** Returns a document's metadata without the dropped fields. */
  static Struct metadataOf(Document document, Collection<String> dropped) throws IOException {
    Struct metadata = JsonTree.parse(document.metadata());
    dropped.forEach(path -> drop(metadata, path));
    return metadata;
  }

  /** Removes what a filter would find at a dotted path. */
  private static void drop(Object value, String path) {
    if (value instanceof List<?> items) {
      items.forEach(item -> drop(item, path));
    } else if (value instanceof Struct(Map<String, Object> fields)) {
      fields.remove(path);
      fields.forEach((key, inner) -> {
        if (path.startsWith(key + ".")) {
          drop(inner, path.substring(key.length() + 1));
        }
      });
    }
  }

  /** Returns the value of the field {@link Fields#METADATA} for a document. */
  String exactMetadata(Document document) throws IOException {
    return JsonTree.format(metadataOf(document, dropped));
  }

  Struct record(Document document, Symbols content) throws IOException {
    Struct metadata = metadataOf(document, dropped);
    boolean hidden =
        metadata.fields().entrySet().removeIf(field -> isTaken(field.getKey(), field.getValue()));
    Struct record = new Struct();
    if (idIn(metadata, "").filter(document.name()::equals).isPresent()) {
      idUsed = true;
    } else {
      record.fields().put(Fields.NAME, document.name());
    }
    record.fields().putAll(metadata.fields());
    List<String> keys = (overlapping ? usual : remembered.of(document.source())).text();
    Struct parent = record;
    for (String key : keys.subList(0, keys.size() - 1)) {
      parent = (Struct) parent.fields().computeIfAbsent(key, _ -> new Struct());
    }
    parent.fields().put(keys.getLast(), content);
    if (hidden) {
      record.fields().put(Fields.METADATA, exactMetadata(document));
    }
    return record;
  }

  /** Returns whether {@code add} keeps the value at a path as metadata. */
  boolean isMetadata(String path) {
    return !takenPaths.contains(path);
  }

  /** Returns whether {@code add} would take a value, or a part of it, out of the metadata. */
  private boolean isTaken(String path, Object value) {
    if (takenPaths.contains(path)) {
      return true;
    }
    String prefix = path + ".";
    if (takenPaths.stream().noneMatch(taken -> taken.startsWith(prefix))) {
      return false;
    }
    return !(value instanceof Struct(Map<String, Object> fields))
        || fields.isEmpty()
        || InferredType.bytesOf((Struct) value) != null
        || fields.entrySet().stream().anyMatch(f -> isTaken(prefix + f.getKey(), f.getValue()));
  }

  /** Returns the id that {@code add} would find in an object. */
  private Optional<String> idIn(Struct object, String prefix) {
    for (Map.Entry<String, Object> field : object.fields().entrySet()) {
      String path = prefix + field.getKey();
      Optional<String> id =
          switch (field.getValue()) {
            case String text when path.equals(idPath) -> Optional.of(text);
            case Literal number when path.equals(idPath) && number.token().isNumeric() ->
                Optional.of(number.text());
            case Struct inner when idPath.startsWith(path + ".") -> idIn(inner, path + ".");
            default -> Optional.empty();
          };
      if (id.isPresent()) {
        return id;
      }
    }
    return Optional.empty();
  }

  /** Returns the options that {@code add} needs for the records that have been made. */
  List<String> options() {
    List<String> options = new ArrayList<>();
    if (tokens || !textPaths.equals(Set.of(usual.textPath()))) {
      textPaths.forEach(path -> options.addAll(List.of("--text-field", path)));
    }
    if (idUsed && !idPath.equals(usual.id())) {
      options.addAll(List.of("--id-field", idPath));
    }
    return options;
  }
}
