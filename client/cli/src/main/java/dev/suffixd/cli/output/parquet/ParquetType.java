package dev.suffixd.cli.output.parquet;

import java.util.Map;

/** The type of a column. Every value may be null. */
public sealed interface ParquetType {
  /** A type that takes one Java value. */
  sealed interface Leaf extends ParquetType permits Scalar, DeclaredType {}

  /** The types that JSON values tell. */
  enum Scalar implements Leaf {
    /** Takes a {@code Boolean}. */
    BOOLEAN,
    /** Takes a {@code Long}. */
    INT64,
    /** Takes a {@code Long} with the number's bits. */
    UINT64,
    /** Takes a {@code Double}. */
    DOUBLE,
    /** Takes a {@code byte[]}. The column is a string if all its values are UTF-8. */
    BYTES,
    /** Takes a {@code byte[]} of JSON text. */
    JSON
  }

  /** Takes a {@code List}. */
  record ListOf(ParquetType element) implements ParquetType {}

  /** Takes a {@code Map}, in which a missing key is a null. It has at least one field. */
  record Struct(Map<String, ParquetType> fields) implements ParquetType {}
}
