package dev.suffixd.client;

/**
 * How a {@link Filter} compares a key with a value. Numbers and ISO 8601 times are compared by
 * value, and the four that order take only those.
 */
public enum Operator {
  EQUAL,
  /** Holds also where the key is missing. */
  NOT_EQUAL,
  LESS,
  LESS_OR_EQUAL,
  GREATER,
  GREATER_OR_EQUAL
}
