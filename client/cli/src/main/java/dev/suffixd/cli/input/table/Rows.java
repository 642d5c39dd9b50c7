package dev.suffixd.cli.input.table;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.Closeable;
import java.io.IOException;

/** The rows of a table. Each is read as the JSON object that it stands for. */
public interface Rows extends Closeable {
  /**
   * Writes the next row as one object. Bytes that are not UTF-8 are written as {@code {"base64":
   * "…"}}.
   *
   * @return the line on which the row starts, or else its number from 1; -1 after the last row
   * @throws InputException if the file is damaged
   */
  long next(JsonGenerator out) throws IOException;
}
