package dev.suffixd.cli.output.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.cli.input.document.ColumnType;
import dev.suffixd.cli.input.document.ColumnType.Kind;
import dev.suffixd.cli.input.table.TableValues;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A column of the type that its values came with. It takes the results of {@link #encode}. The
 * numbers of the Thrift fields and constants are those of {@code parquet.thrift}.
 */
public record DeclaredType(ColumnType type) implements ParquetType.Leaf {
  private static final int NANO_DIGITS = 9;

  /**
   * Returns a value as it is stored, or null unless {@code add} would read that as the same JSON.
   *
   * @param isString whether the JSON has the text in quotes
   */
  public @Nullable Object encode(String text, boolean isString) {
    try {
      Object value = parse(text);
      boolean isNumber =
          value instanceof BigDecimal
              || value instanceof BigInteger
              || (value instanceof Number number && Double.isFinite(number.doubleValue()));
      return isNumber != isString && TableValues.text(value).equals(text) ? stored(value) : null;
    } catch (NumberFormatException | DateTimeException | ArithmeticException otherType) {
      return null;
    }
  }

  /** Tells whether this is a type of integers that has one. */
  public boolean holds(long natural) {
    return (type.kind() == Kind.SIGNED || type.kind() == Kind.UNSIGNED)
        && Long.SIZE - Long.numberOfLeadingZeros(natural) <= valueBits();
  }

  private int valueBits() {
    return type.size() - (type.kind() == Kind.SIGNED ? 1 : 0);
  }

  private Object parse(String text) {
    return switch (type.kind()) {
      case SIGNED, UNSIGNED -> new BigInteger(text);
      case FLOAT ->
          type.size() == Float.SIZE ? (Object) Float.valueOf(text) : (Object) Double.valueOf(text);
      // An exponent is never the spelling, and a large one would be slow to spell out.
      case DECIMAL -> new BigDecimal(new BigInteger(text.replace(".", "")), type.scale());
      case DATE -> LocalDate.parse(text);
      case TIME -> LocalTime.parse(text);
      case LOCAL_TIMESTAMP -> LocalDateTime.parse(text);
      case TIMESTAMP -> Instant.parse(text);
      case BINARY -> new String(text.getBytes(UTF_8), UTF_8);
    };
  }

  private @Nullable Object stored(Object value) {
    return switch (value) {
      case BigInteger number ->
          number.bitLength() <= valueBits() && (number.signum() >= 0 || type.kind() == Kind.SIGNED)
              ? number.longValue()
              : null;
      case BigDecimal number ->
          number.precision() <= type.size() ? number.unscaledValue().toByteArray() : null;
      case LocalDate day -> (long) Math.toIntExact(day.toEpochDay());
      case LocalTime time -> stored(time.atDate(LocalDate.EPOCH));
      case LocalDateTime time -> stored(time.toInstant(ZoneOffset.UTC));
      case Instant time -> ticks(time.getEpochSecond(), time.getNano());
      case String text -> text.getBytes(UTF_8);
      default -> value;
    };
  }

  private long ticks(long seconds, int nanos) {
    return BigDecimal.valueOf(seconds)
        .add(BigDecimal.valueOf(nanos, NANO_DIGITS))
        .movePointRight(type.size())
        .longValueExact();
  }

  int physicalType() {
    return switch (type.kind()) {
      case SIGNED, UNSIGNED -> type.size() <= Integer.SIZE ? LeafColumn.INT32 : LeafColumn.INT64;
      case FLOAT -> type.size() == Float.SIZE ? LeafColumn.FLOAT : LeafColumn.DOUBLE;
      case DATE -> LeafColumn.INT32;
      case TIME -> type.size() == 3 ? LeafColumn.INT32 : LeafColumn.INT64;
      case LOCAL_TIMESTAMP, TIMESTAMP -> LeafColumn.INT64;
      case DECIMAL, BINARY -> LeafColumn.BYTE_ARRAY;
    };
  }

  /** Adds the logical type to a schema element. */
  Thrift annotate(Thrift element) {
    boolean signed = type.kind() == Kind.SIGNED;
    return switch (type.kind()) {
      case SIGNED, UNSIGNED ->
          LeafColumn.annotate(
              element,
              (signed ? 15 : 11) + Integer.numberOfTrailingZeros(type.size() / Byte.SIZE),
              10,
              new Thrift().i8(1, type.size()).bool(2, signed));
      case DECIMAL ->
          element
              .i32(6, 5)
              .i32(7, type.scale())
              .i32(8, type.size())
              .struct(
                  10,
                  new Thrift().struct(5, new Thrift().i32(1, type.scale()).i32(2, type.size())));
      case DATE -> LeafColumn.annotate(element, 6, 6, new Thrift());
      case TIME, LOCAL_TIMESTAMP, TIMESTAMP -> {
        Thrift time =
            new Thrift()
                .bool(1, type.kind() == Kind.TIMESTAMP)
                .struct(2, new Thrift().struct(type.size() / 3, new Thrift()));
        yield element.struct(10, new Thrift().struct(type.kind() == Kind.TIME ? 7 : 8, time));
      }
      case FLOAT, BINARY -> element;
    };
  }
}
