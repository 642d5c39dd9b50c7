package dev.suffixd.cli.input.options;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How records become documents.
 *
 * @param textFields the paths of the fields that hold the text, or none for the usual ones
 * @param idField the path of the field that names a record, or null for {@code id}
 * @param dropFields the paths of the fields that are left out of the metadata
 * @param names how records are named, or null for their ids
 * @param keepGaps whether the gaps of an alignment stay in its sequences
 * @param skipBad whether to skip broken records
 */
public record RecordOptions(
    List<String> textFields,
    @Nullable String idField,
    List<String> dropFields,
    @Nullable Naming names,
    boolean keepGaps,
    boolean skipBad) {
  public static final RecordOptions DEFAULT =
      new RecordOptions(List.of(), null, List.of(), null, false, false);

  public RecordOptions skippingBad() {
    return new RecordOptions(textFields, idField, dropFields, names, keepGaps, true);
  }
}
