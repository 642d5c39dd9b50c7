package dev.suffixd.engine.api.search;

/**
 * A test of a document's metadata, other than for equality.
 *
 * @param key a dotted path into the metadata, {@code _source} or {@code _name}
 * @param value empty for {@link Operator#PRESENT}
 */
public record Condition(String key, Operator operator, String value) {
  /** How a condition tests its key. The four that compare take a number or an ISO 8601 time. */
  public enum Operator {
    /** Holds also where the key is missing. */
    NOT_EQUAL,
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL,
    /** The document has the key. */
    PRESENT
  }
}
