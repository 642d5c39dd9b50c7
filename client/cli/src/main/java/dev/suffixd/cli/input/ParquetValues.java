package dev.suffixd.cli.input;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.hardwood.metadata.LogicalType;
import dev.hardwood.row.PqInterval;
import dev.hardwood.row.PqList;
import dev.hardwood.row.PqMap;
import dev.hardwood.row.PqStruct;
import dev.hardwood.row.PqVariant;
import dev.hardwood.schema.SchemaNode;
import dev.hardwood.schema.SchemaNode.GroupNode;
import dev.hardwood.schema.SchemaNode.PrimitiveNode;
import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes the values of a Parquet row as JSON. */
final class ParquetValues {
  private ParquetValues() {}

  /**
   * Of a value with more than {@code limit} chars it returns only the start, which has more too.
   */
  static String toJson(@Nullable Object value, SchemaNode type, int limit) throws IOException {
    ClippedWriter text = new ClippedWriter(limit);
    try (JsonGenerator out = Json.FACTORY.createGenerator(text)) {
      write(value == null ? null : clip(value, limit), type, out);
    }
    return text.toString();
  }

  /** Cuts a string so that it still has more than {@code limit} chars, of up to 3 bytes each. */
  static Object clip(Object value, int limit) {
    int most = 3 * limit + 4;
    return value instanceof byte[] bytes && bytes.length > most
        ? Arrays.copyOf(bytes, most)
        : value;
  }

  static String toText(Object value, @Nullable SchemaNode type) {
    return TableValues.text(plain(value, type));
  }

  /** Returns a single value as {@link TableValues} takes it. */
  private static Object plain(Object value, @Nullable SchemaNode type) {
    return switch (value) {
      case Byte number when isUnsigned(type) -> Byte.toUnsignedInt(number);
      case Short number when isUnsigned(type) -> Short.toUnsignedInt(number);
      case Integer number when isUnsigned(type) -> Integer.toUnsignedLong(number);
      case Long number when isUnsigned(type) -> new BigInteger(Long.toUnsignedString(number));
      case PqInterval span ->
          TableValues.interval(span.months(), span.days(), Duration.ofMillis(span.milliseconds()));
      default -> value;
    };
  }

  static boolean isUnsigned(@Nullable SchemaNode type) {
    return type instanceof PrimitiveNode column
        && column.logicalType() instanceof LogicalType.IntType integer
        && !integer.isSigned();
  }

  static void write(@Nullable Object value, @Nullable SchemaNode type, JsonGenerator out)
      throws IOException {
    GroupNode group = type instanceof GroupNode node ? node : null;
    switch (value) {
      case null -> out.writeNull();
      case PqVariant _ -> throw new IOException("columns of type VARIANT are not supported");
      case PqStruct struct -> {
        out.writeStartObject();
        for (int i = 0; i < struct.getFieldCount(); i++) {
          out.writeFieldName(struct.getFieldName(i));
          write(struct.getValue(i), group == null ? null : group.children().get(i), out);
        }
        out.writeEndObject();
      }
      case ParquetIntegers list -> {
        out.writeStartArray();
        for (int i = 0; i < list.values().length; i++) {
          list.write(i, out);
        }
        out.writeEndArray();
      }
      case PqList list -> {
        out.writeStartArray();
        for (int i = 0; i < list.size(); i++) {
          write(list.get(i), group == null ? type : group.getListElement(), out);
        }
        out.writeEndArray();
      }
      case PqMap map -> {
        out.writeStartObject();
        for (PqMap.Entry entry : map.getEntries()) {
          out.writeFieldName(toText(entry.getKey(), group == null ? null : group.getMapKey()));
          write(entry.getValue(), group == null ? null : group.getMapValue(), out);
        }
        out.writeEndObject();
      }
      default -> TableValues.write(plain(value, type), out);
    }
  }
}
