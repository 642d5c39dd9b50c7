package dev.suffixd.cli.input;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The fields in which a record's symbols are looked for, the preferred one first.
 *
 * @param text those that may hold a string, or an array of ids
 * @param ids those that may only hold an array of ids
 */
record TextFields(List<String> text, List<String> ids) {
  /** What tokenizers write beside the ids: a value for each token, of no use as metadata. */
  private static final Set<String> PER_TOKEN =
      Set.of(
          "attention_mask",
          "token_type_ids",
          "special_tokens_mask",
          "position_ids",
          "offset_mapping");

  /** Returns the field that the user named, or else the usual ones. */
  static TextFields of(InputOptions options) {
    return options.records().textFields().isEmpty()
        ? new TextFields(List.of("text", "content"), List.of("input_ids", "token_ids", "tokens"))
        : new TextFields(options.records().textFields(), List.of());
  }

  List<String> all() {
    return Stream.concat(text.stream(), ids.stream()).toList();
  }

  /** Returns the fields that an index of a kind reads. */
  List<String> of(TextKind kind) {
    return kind == TextKind.TOKENS ? all() : text;
  }

  /**
   * Returns the field with a record's ids: the first that is an array, or else one that should have
   * been.
   */
  Optional<String> withIds(Predicate<String> isArray, Predicate<String> isPresent) {
    return all().stream()
        .filter(isArray)
        .findFirst()
        .or(() -> Stream.concat(ids.stream(), text.stream()).filter(isPresent).findFirst());
  }

  /** Returns whether a {@code tokens} index leaves a field out of the metadata. */
  boolean isPerToken(String field) {
    return PER_TOKEN.contains(field) && !text.contains(field);
  }
}
