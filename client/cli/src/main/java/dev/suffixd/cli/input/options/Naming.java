package dev.suffixd.cli.input.options;

import dev.suffixd.cli.input.report.InputException;
import java.util.Locale;

/** How a record gets its document's name. A record with no id is always named by file and line. */
public enum Naming {
  ID,
  FILE_ID,
  FILE_LINE;

  /**
   * Returns the naming that a value of {@code --names} names.
   *
   * @throws InputException if it names none
   */
  public static Naming parse(String value) {
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "id" -> ID;
      case "file:id" -> FILE_ID;
      case "file:line" -> FILE_LINE;
      default ->
          throw new InputException("unknown naming '" + value + "'; use id, file:id or file:line");
    };
  }
}
