package dev.suffixd.cli.input.document;

import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.report.InputException;
import java.io.InputStream;

/**
 * One document of the input.
 *
 * @param name its name in the index
 * @param source where it came from
 * @param metadata one JSON object, or empty
 * @param origin {@code file} or {@code file:line}, for messages
 * @param whole whether it is all that its source holds
 * @param content its symbols, encoded as {@link TextKind} describes. They are valid only during
 *     {@link DocumentSink#accept}. Reading them throws {@link InputException} if the file turns out
 *     to be broken
 */
public record InputDocument(
    String name,
    String source,
    String metadata,
    String origin,
    boolean whole,
    InputStream content) {
  /** The metadata's key for the id of a sequence that has another name. */
  static final String RECORD_ID = "_record_id";
}
