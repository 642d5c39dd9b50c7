package dev.suffixd.cli.input.document;

import dev.suffixd.cli.input.options.TextKind;
import java.util.List;
import java.util.Map;

/**
 * The fields that held a record's text and name.
 *
 * @param text the keys that lead to the text, outermost first
 * @param id the path of the id, as {@code --id-field} takes it
 * @param types those that a table declares, by dotted paths
 */
public record FieldNames(List<String> text, String id, Map<String, ColumnType> types) {
  /** Takes the names of a source that declares no types. */
  public FieldNames(List<String> text, String id) {
    this(text, id, Map.of());
  }

  /** Returns the names that {@code add} reads without options. */
  public static FieldNames usual(TextKind kind) {
    return new FieldNames(List.of(kind == TextKind.TOKENS ? "input_ids" : "text"), "id");
  }

  /** Returns the path of the text, as {@code --text-field} takes it. */
  public String textPath() {
    return String.join(".", text);
  }
}
