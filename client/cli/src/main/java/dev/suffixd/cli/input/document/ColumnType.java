package dev.suffixd.cli.input.document;

/**
 * The type that a table declares for a column, which its values as JSON do not tell.
 *
 * @param size the bits of a number, the digits of a time's fraction, or a decimal's precision
 * @param scale a decimal's, and otherwise 0
 */
public record ColumnType(Kind kind, int size, int scale) {
  /** The names are stored. */
  public enum Kind {
    SIGNED,
    UNSIGNED,
    FLOAT,
    DECIMAL,
    DATE,
    TIME,
    LOCAL_TIMESTAMP,
    TIMESTAMP,
    BINARY
  }

  /** Reads what {@link #toString} wrote. */
  public static ColumnType parse(String text) {
    String[] parts = text.split(" ", 3);
    return new ColumnType(
        Kind.valueOf(parts[0]), Integer.parseInt(parts[1]), Integer.parseInt(parts[2]));
  }

  @Override
  public String toString() {
    return kind + " " + size + " " + scale;
  }
}
