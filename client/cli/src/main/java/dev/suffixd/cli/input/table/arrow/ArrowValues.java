package dev.suffixd.cli.input.table.arrow;

import dev.suffixd.cli.input.stream.FileRange;
import dev.suffixd.cli.input.table.Column;
import dev.suffixd.cli.input.table.ColumnWriter;
import dev.suffixd.cli.input.table.TableValues;
import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.apache.arrow.flatbuf.Date;
import org.apache.arrow.flatbuf.DateUnit;
import org.apache.arrow.flatbuf.Decimal;
import org.apache.arrow.flatbuf.FixedSizeBinary;
import org.apache.arrow.flatbuf.FloatingPoint;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.Interval;
import org.apache.arrow.flatbuf.IntervalUnit;
import org.apache.arrow.flatbuf.Precision;
import org.apache.arrow.flatbuf.Time;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;

/** The values of an Arrow column whose type has a fixed width. */
final class ArrowValues {
  private static final long MILLIS_PER_DAY = 86_400_000;
  private static final List<Integer> BIT_WIDTHS = List.of(8, 16, 32, 64, 128, 256);

  /** By Arrow's number for each. */
  private static final List<ChronoUnit> UNITS =
      List.of(ChronoUnit.SECONDS, ChronoUnit.MILLIS, ChronoUnit.MICROS, ChronoUnit.NANOS);

  private ArrowValues() {}

  static Column of(ArrowField field, FileRange data) throws IOException {
    return switch (field.stored().typeType()) {
      case Type.Bool -> data::bit;
      case Type.Int -> {
        Int type = field.type(new Int());
        yield field.extension().equals("arrow.bool8")
            ? i -> data.element(i, 1) != 0
            : integers(data, type.bitWidth(), type.isSigned());
      }
      case Type.FloatingPoint -> floats(data, field.type(new FloatingPoint()).precision());
      case Type.Decimal -> {
        Decimal type = field.type(new Decimal());
        int width = bytes(type.bitWidth());
        yield i -> TableValues.decimal(wide(data, i, width, true), type.scale());
      }
      case Type.FixedSizeBinary -> {
        int width = field.type(new FixedSizeBinary()).byteWidth();
        int kept = Math.min(width, ColumnWriter.MOST_BYTES);
        yield field.extension().equals("arrow.uuid")
            ? i -> TableValues.uuid(data.bytes(i * width, kept))
            : i -> data.bytes(i * width, kept);
      }
      default -> times(field, data);
    };
  }

  static Column integers(FileRange data, int bits, boolean signed) throws IOException {
    int width = bytes(bits);
    if (width > Long.BYTES) {
      return i -> wide(data, i, width, signed);
    }
    long mask = -1L >>> (Long.SIZE - bits);
    return signed
        ? i -> data.element(i, width)
        : i -> TableValues.unsigned(data.element(i, width) & mask);
  }

  private static Column floats(FileRange data, short precision) {
    return switch (precision) {
      case Precision.HALF -> i -> Float.float16ToFloat((short) data.element(i, Short.BYTES));
      case Precision.SINGLE -> i -> Float.intBitsToFloat((int) data.element(i, Float.BYTES));
      default -> i -> Double.longBitsToDouble(data.element(i, Double.BYTES));
    };
  }

  private static Column times(ArrowField field, FileRange data) throws IOException {
    return switch (field.stored().typeType()) {
      case Type.Date ->
          field.type(new Date()).unit() == DateUnit.DAY
              ? i -> LocalDate.ofEpochDay(data.element(i, Integer.BYTES))
              : i ->
                  LocalDate.ofEpochDay(Math.floorDiv(data.element(i, Long.BYTES), MILLIS_PER_DAY));
      case Type.Time -> {
        Time type = field.type(new Time());
        ChronoUnit unit = UNITS.get(type.unit());
        int width = type.bitWidth() == Integer.SIZE ? Integer.BYTES : Long.BYTES;
        yield i -> LocalTime.MIDNIGHT.plus(data.element(i, width), unit);
      }
      case Type.Timestamp -> {
        Timestamp type = field.type(new Timestamp());
        ChronoUnit unit = UNITS.get(type.unit());
        boolean inUtc = type.timezone() != null && !type.timezone().isEmpty();
        yield i -> TableValues.timestamp(data.element(i, Long.BYTES), unit, inUtc);
      }
      case Type.Duration -> {
        ChronoUnit unit = UNITS.get(field.type(new org.apache.arrow.flatbuf.Duration()).unit());
        yield i -> Duration.of(data.element(i, Long.BYTES), unit);
      }
      case Type.Interval -> intervals(data, field.type(new Interval()).unit());
      default -> throw new IOException("the column '" + field.name() + "' has an unknown type");
    };
  }

  private static Column intervals(FileRange data, short unit) {
    int word = Integer.BYTES;
    return switch (unit) {
      case IntervalUnit.YEAR_MONTH ->
          i -> TableValues.interval(data.element(i, word), 0, Duration.ZERO);
      case IntervalUnit.DAY_TIME ->
          i ->
              TableValues.interval(
                  0, data.element(2 * i, word), Duration.ofMillis(data.element(2 * i + 1, word)));
      default ->
          i ->
              TableValues.interval(
                  data.element(4 * i, word),
                  data.element(4 * i + 1, word),
                  Duration.ofNanos(data.element(2 * i + 1, Long.BYTES)));
    };
  }

  private static BigInteger wide(FileRange data, long index, int width, boolean signed)
      throws IOException {
    byte[] stored = data.bytes(index * width, width);
    byte[] reversed = new byte[width];
    for (int i = 0; i < width; i++) {
      reversed[i] = stored[width - 1 - i];
    }
    return signed ? new BigInteger(reversed) : new BigInteger(1, reversed);
  }

  private static int bytes(int bits) throws IOException {
    if (!BIT_WIDTHS.contains(bits)) {
      throw new IOException("a number has " + bits + " bits");
    }
    return bits / Byte.SIZE;
  }
}
