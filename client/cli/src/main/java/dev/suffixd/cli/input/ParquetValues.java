package dev.suffixd.cli.input;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.hardwood.metadata.LogicalType;
import dev.hardwood.row.PqList;
import dev.hardwood.row.PqMap;
import dev.hardwood.row.PqStruct;
import dev.hardwood.row.PqVariant;
import dev.hardwood.schema.SchemaNode;
import dev.hardwood.schema.SchemaNode.GroupNode;
import dev.hardwood.schema.SchemaNode.PrimitiveNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Base64;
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

  /** Returns a single value as text, for an id or a map's key. */
  static String toText(Object value, @Nullable SchemaNode type) {
    return switch (value) {
      case byte[] bytes -> Names.decode(bytes, 0, bytes.length);
      case Byte number when isUnsigned(type) -> Integer.toString(Byte.toUnsignedInt(number));
      case Short number when isUnsigned(type) -> Integer.toString(Short.toUnsignedInt(number));
      case Integer number when isUnsigned(type) -> Integer.toUnsignedString(number);
      case Long number when isUnsigned(type) -> Long.toUnsignedString(number);
      case BigDecimal number -> number.toPlainString();
      case LocalDateTime time -> DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
      case LocalTime time -> DateTimeFormatter.ISO_LOCAL_TIME.format(time);
      default -> value.toString();
    };
  }

  static boolean isUnsigned(@Nullable SchemaNode type) {
    return type instanceof PrimitiveNode column
        && column.logicalType() instanceof LogicalType.IntType integer
        && !integer.isSigned();
  }

  private static void write(@Nullable Object value, @Nullable SchemaNode type, JsonGenerator out)
      throws IOException {
    GroupNode group = type instanceof GroupNode node ? node : null;
    switch (value) {
      case null -> out.writeNull();
      case Boolean truth -> out.writeBoolean(truth);
      case Number number when Double.isFinite(number.doubleValue()) ->
          out.writeNumber(toText(number, type));
      case byte[] bytes -> writeBytes(bytes, out);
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
          out.writeRawValue(list.toJson(i));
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
      default -> out.writeString(toText(value, type));
    }
  }

  /** Older writers store strings as bare bytes. */
  private static void writeBytes(byte[] bytes, JsonGenerator out) throws IOException {
    try {
      out.writeString(
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      out.writeStartObject();
      out.writeStringField("base64", Base64.getEncoder().encodeToString(bytes));
      out.writeEndObject();
    }
  }
}
