package dev.suffixd.catalog;

/**
 * A document to write, without its text. The limits here are {@link DocumentLimits#DEFAULT}.
 *
 * @param name not empty, at most 4 KiB
 * @param source where it came from, at most 4 KiB
 * @param metadata one JSON object of at most 1 MiB and 64 levels, or empty
 * @param mode what to do if the index holds the name
 * @param origin how errors name its place in the input; may be empty, and is not stored
 * @param whole whether the document is the whole of its source file. If so, it replaces that file's
 *     document even if the file was added under another path.
 */
public record Put(
    String name, String source, String metadata, Mode mode, String origin, boolean whole) {
  /** What a put does when the index holds its name. */
  public enum Mode {
    /** Fail. */
    ADD,
    /** Overwrite. */
    REPLACE,
    /** Overwrite a document of the same source; fail if another source holds the name. */
    REFRESH
  }

  /** Returns a put with no source and no metadata. */
  public static Put of(String name, Mode mode) {
    return new Put(name, "", "", mode, "", false);
  }
}
