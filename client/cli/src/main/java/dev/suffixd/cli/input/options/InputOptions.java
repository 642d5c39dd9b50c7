package dev.suffixd.cli.input.options;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about the input.
 *
 * @param format the format of every file, or null to detect it from names and content
 * @param source the source of every document, or null for its file's absolute path
 * @param meta goes into each document's metadata, over fields of the same name
 * @param kind the alphabet of the index, or null if the input is to choose it
 * @param limits the limits on a record's name and metadata
 */
public record InputOptions(
    @Nullable InputFormat format,
    RecordOptions records,
    FileSelection files,
    @Nullable String source,
    Map<String, String> meta,
    @Nullable TextKind kind,
    LabelLimits limits) {
  /** Returns the options for files that are read outside {@code add}. */
  public static InputOptions of(
      @Nullable InputFormat format, RecordOptions records, @Nullable TextKind kind) {
    return new InputOptions(
        format, records, FileSelection.DEFAULT, null, Map.of(), kind, LabelLimits.OF_QUERIES);
  }

  public InputOptions withFormat(InputFormat chosen) {
    return new InputOptions(chosen, records, files, source, meta, kind, limits);
  }

  /** Returns these options, which read what ignore files leave out if {@code noIgnore} is true. */
  public InputOptions withNoIgnore(boolean noIgnore) {
    FileSelection selection =
        new FileSelection(files.include(), files.exclude(), noIgnore, files.leaveOut());
    return new InputOptions(format, records, selection, source, meta, kind, limits);
  }
}
