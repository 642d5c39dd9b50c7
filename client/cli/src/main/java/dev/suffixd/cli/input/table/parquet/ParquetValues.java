package dev.suffixd.cli.input.table.parquet;

import dev.hardwood.metadata.LogicalType;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.reader.ColumnReader;
import dev.hardwood.reader.Validity;
import dev.hardwood.schema.ColumnSchema;
import dev.suffixd.cli.input.table.Column;
import dev.suffixd.cli.input.table.ColumnWriter;
import dev.suffixd.cli.input.table.TableValues;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;

/** The values of a leaf column in a batch of Parquet rows. */
final class ParquetValues {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private ParquetValues() {}

  static Column of(ColumnReader leaf) {
    Validity validity = leaf.getLeafValidity();
    Column values = present(leaf);
    return i -> validity.isNull((int) i) ? null : values.get(i);
  }

  private static Column present(ColumnReader leaf) {
    ColumnSchema type = leaf.getColumnSchema();
    return switch (type.type()) {
      case BOOLEAN -> {
        boolean[] values = leaf.getBooleans();
        yield i -> values[(int) i];
      }
      case FLOAT -> {
        float[] values = leaf.getFloats();
        yield i -> values[(int) i];
      }
      case DOUBLE -> {
        double[] values = leaf.getDoubles();
        yield i -> values[(int) i];
      }
      case INT32 -> {
        int[] values = leaf.getInts();
        yield i -> ofInteger(values[(int) i], type);
      }
      case INT64 -> {
        long[] values = leaf.getLongs();
        yield i -> ofInteger(values[(int) i], type);
      }
      case INT96, BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> {
        byte[] bytes = leaf.getBinaryValues();
        int[] offsets = leaf.getBinaryOffsets();
        yield i -> {
          int start = offsets[(int) i];
          int length = Math.min(offsets[(int) i + 1] - start, ColumnWriter.MOST_BYTES);
          return ofBytes(Arrays.copyOfRange(bytes, start, start + length), type);
        };
      }
    };
  }

  private static Object ofInteger(long value, ColumnSchema type) throws IOException {
    return switch (type.logicalType()) {
      case LogicalType.IntType integer when !integer.isSigned() ->
          TableValues.unsigned(type.type() == PhysicalType.INT32 ? value & 0xFFFF_FFFFL : value);
      case LogicalType.DecimalType decimal ->
          TableValues.decimal(BigInteger.valueOf(value), decimal.scale());
      case LogicalType.DateType _ -> LocalDate.ofEpochDay(value);
      case LogicalType.TimeType time -> LocalTime.MIDNIGHT.plus(value, unit(time.unit()));
      case LogicalType.TimestampType time ->
          TableValues.timestamp(value, unit(time.unit()), time.isAdjustedToUTC());
      case null, default -> value;
    };
  }

  private static Object ofBytes(byte[] bytes, ColumnSchema type) throws IOException {
    ByteBuffer parts = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (type.type() == PhysicalType.INT96) {
      return Instant.EPOCH
          .plusNanos(parts.getLong())
          .plus(parts.getInt() - JULIAN_DAY_OF_1970, ChronoUnit.DAYS);
    }
    return switch (type.logicalType()) {
      case LogicalType.DecimalType decimal ->
          TableValues.decimal(new BigInteger(bytes), decimal.scale());
      case LogicalType.UuidType _ -> TableValues.uuid(bytes);
      case LogicalType.Float16Type _ -> Float.float16ToFloat(parts.getShort());
      case LogicalType.IntervalType _ ->
          TableValues.interval(
              Integer.toUnsignedLong(parts.getInt()),
              Integer.toUnsignedLong(parts.getInt()),
              Duration.ofMillis(Integer.toUnsignedLong(parts.getInt())));
      case null, default -> bytes;
    };
  }

  private static ChronoUnit unit(LogicalType.TimeUnit unit) {
    return switch (unit) {
      case MILLIS -> ChronoUnit.MILLIS;
      case MICROS -> ChronoUnit.MICROS;
      case NANOS -> ChronoUnit.NANOS;
    };
  }
}
