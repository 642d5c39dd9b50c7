package dev.suffixd.cli.output.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonToken;
import dev.suffixd.cli.input.document.ColumnType;
import dev.suffixd.cli.input.table.TableValues;
import dev.suffixd.cli.output.parquet.DeclaredType;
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

/**
 * Finds the Parquet type of one field from all its values. It is the type that the sources declare,
 * if they agree and every value fits it. A field of mixed types is JSON text.
 */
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
  private final String path;
  private @Nullable InferredType element;
  private @Nullable DeclaredType declared;
  private boolean misfit;

  /** Takes the field's dotted path, which is empty for a whole record. */
  InferredType(String path) {
    this.path = path;
  }

  /** Takes a value into account, and returns how many nested fields it has that are new. */
  int add(Object value, Map<String, ColumnType> types) {
    declare(value, types.get(path));
    switch (value) {
      case Symbols ids when ids.isTokens() -> {
        return add(List.of(new Literal(JsonToken.VALUE_NUMBER_INT, "0")), types);
      }
      case Struct object when bytesOf(object) == null -> {
        kinds.add(Kind.OBJECT);
        int added = -fields.size();
        for (Map.Entry<String, Object> field : object.fields().entrySet()) {
          if (JsonTree.isWellFormed(field.getKey())) {
            added +=
                fields
                    .computeIfAbsent(
                        field.getKey(),
                        key -> new InferredType(path.isEmpty() ? key : path + "." + key))
                    .add(field.getValue(), types);
          }
        }
        return added + fields.size();
      }
      case List<?> items -> {
        kinds.add(Kind.LIST);
        InferredType inner = element == null ? new InferredType(path) : element;
        element = inner;
        inner.declare(JsonTree.NULL, types.get(path));
        return items.stream().mapToInt(item -> inner.add(item, types)).sum();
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

  private void declare(Object value, @Nullable ColumnType type) {
    if (declared == null && type != null) {
      declared = new DeclaredType(type);
    }
    misfit =
        misfit
            || !(value.equals(JsonTree.NULL)
                || (declared != null
                    && declared.type().equals(type)
                    && encode(value, declared) != null));
  }

  /** Returns a value as a declared type stores it, or null if it does not fit. */
  static @Nullable Object encode(Object value, DeclaredType type) {
    boolean binary = type.type().kind() == ColumnType.Kind.BINARY;
    return switch (value) {
      case String text -> type.encode(text, true);
      case Literal literal -> type.encode(literal.text(), false);
      case Struct object when binary -> bytesOf(object);
      case Symbols content when binary && !content.isTokens() -> content.toBytes();
      default -> null;
    };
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
    if (declared != null && !misfit) {
      return declared;
    } else if (isOnly(Kind.STRING, Kind.NOT_FINITE)) {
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
