package dev.suffixd.cli.input;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about the input.
 *
 * @param format the format of every file, or null to tell it from names and content
 * @param textField the field that holds a record's text, or null for the usual ones
 * @param names how records are named, or null for their ids
 * @param source the source of every document, or null for its file's absolute path
 * @param meta goes into each document's metadata, over fields of the same name
 * @param skipBad whether to pass over broken records
 * @param noIgnore whether to read what git ignores
 * @param kind the alphabet of the index, or null if the input is to choose it
 * @param leaveOut folders that are never read
 * @param limits what a record's labels must keep to
 */
public record InputOptions(
    @Nullable InputFormat format,
    @Nullable String textField,
    @Nullable Naming names,
    @Nullable String source,
    Map<String, String> meta,
    boolean skipBad,
    boolean noIgnore,
    @Nullable TextKind kind,
    Set<Path> leaveOut,
    LabelLimits limits) {
  /** Makes options with the default limits. */
  public InputOptions(
      @Nullable InputFormat format,
      @Nullable String textField,
      @Nullable Naming names,
      @Nullable String source,
      Map<String, String> meta,
      boolean skipBad,
      boolean noIgnore,
      @Nullable TextKind kind,
      Set<Path> leaveOut) {
    this(
        format,
        textField,
        names,
        source,
        meta,
        skipBad,
        noIgnore,
        kind,
        leaveOut,
        LabelLimits.DEFAULT);
  }
}
