package dev.suffixd.cli.output.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonToken;
import dev.suffixd.cli.input.table.TableValues;
import dev.suffixd.cli.output.parquet.ParquetType;
import dev.suffixd.cli.output.parquet.ParquetType.ListOf;
import dev.suffixd.cli.output.parquet.ParquetType.Scalar;
import dev.suffixd.cli.output.records.JsonTree.Literal;
import dev.suffixd.cli.output.records.JsonTree.Struct;
import dev.suffixd.client.Symbols;
import java.math.BigInteger;
import java.util.Base64;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the Parquet type of one field from all its values. A field of mixed types is JSON text. */
final class InferredType {
  private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");
  private static final int LONGEST_INTEGER = 20;

  private enum Kind {
    BOOLEAN,
    NATURAL,
    NEGATIVE,
    /** An integer that only an unsigned 64-bit column holds. */
    UNSIGNED,
    FRACTION,
    /** A string that stands for a floating-point value that JSON lacks. */
    NOT_FINITE,
    STRING,
    LIST,
    OBJECT,
    OTHER
  }

  private final Set<Kind> kinds = EnumSet.noneOf(Kind.class);
  private final Map<String, InferredType> fields = new LinkedHashMap<>();
  private @Nullable InferredType element;

  /** Takes a value into account, and returns how many nested fields it has that are new. */
  int add(Object value) {
    switch (value) {
      case Symbols ids when ids.isTokens() -> {
        return add(List.of(new Literal(JsonToken.VALUE_NUMBER_INT, "0")));
      }
      case Struct object when bytesOf(object) == null -> {
        kinds.add(Kind.OBJECT);
        int added = -fields.size();
        for (Map.Entry<String, Object> field : object.fields().entrySet()) {
          if (JsonTree.isWellFormed(field.getKey())) {
            added +=
                fields
                    .computeIfAbsent(field.getKey(), _ -> new InferredType())
                    .add(field.getValue());
          }
        }
        return added + fields.size();
      }
      case List<?> items -> {
        kinds.add(Kind.LIST);
        InferredType inner = element == null ? new InferredType() : element;
        element = inner;
        return items.stream().mapToInt(inner::add).sum();
      }
      case Literal literal -> {
        if (!literal.equals(JsonTree.NULL)) {
          kinds.add(kindOf(literal));
        }
      }
      case String text when NOT_FINITE.contains(text) -> kinds.add(Kind.NOT_FINITE);
      default -> kinds.add(Kind.STRING);
    }
    return 0;
  }

  private static Kind kindOf(Literal literal) {
    if (literal.token() != JsonToken.VALUE_NUMBER_INT) {
      return literal.token().isBoolean() ? Kind.BOOLEAN : Kind.FRACTION;
    }
    if (literal.text().length() > LONGEST_INTEGER) {
      return Kind.OTHER;
    }
    BigInteger number = new BigInteger(literal.text());
    if (number.bitLength() < Long.SIZE) {
      return number.signum() < 0 ? Kind.NEGATIVE : Kind.NATURAL;
    }
    return number.signum() > 0 && number.bitLength() == Long.SIZE ? Kind.UNSIGNED : Kind.OTHER;
  }

  /** Returns the bytes that {@code add} reads from a binary column as this object, if any. */
  static byte @Nullable [] bytesOf(Struct object) {
    if (object.fields().size() != 1 || !(object.fields().get("base64") instanceof String text)) {
      return null;
    }
    try {
      byte[] bytes = Base64.getDecoder().decode(text.getBytes(UTF_8));
      boolean same = Base64.getEncoder().encodeToString(bytes).equals(text);
      return same && TableValues.utf8(bytes) == null ? bytes : null;
    } catch (IllegalArgumentException notBase64) {
      return null;
    }
  }

  /** Returns the types of an object's fields. */
  Map<String, ParquetType> fieldTypes() {
    Map<String, ParquetType> types = new LinkedHashMap<>();
    fields.forEach((key, field) -> types.put(key, field.type()));
    return types;
  }

  private ParquetType type() {
    if (isOnly(Kind.STRING, Kind.NOT_FINITE)) {
      return Scalar.BYTES;
    } else if (isOnly(Kind.BOOLEAN)) {
      return Scalar.BOOLEAN;
    } else if (isOnly(Kind.NATURAL, Kind.NEGATIVE)) {
      return Scalar.INT64;
    } else if (isOnly(Kind.NATURAL, Kind.UNSIGNED)) {
      return Scalar.UINT64;
    } else if (isOnly(Kind.NATURAL, Kind.NEGATIVE, Kind.FRACTION, Kind.NOT_FINITE)) {
      return Scalar.DOUBLE;
    } else if (isOnly(Kind.LIST) && element != null) {
      return new ListOf(element.type());
    } else if (isOnly(Kind.OBJECT) && !fields.isEmpty()) {
      return new ParquetType.Struct(fieldTypes());
    }
    return Scalar.JSON;
  }

  private boolean isOnly(Kind... allowed) {
    return Set.of(allowed).containsAll(kinds);
  }
}
