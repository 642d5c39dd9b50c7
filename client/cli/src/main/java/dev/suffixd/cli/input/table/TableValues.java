package dev.suffixd.cli.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.cli.input.report.Names;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Conversions of scalar values that all table formats share. Dates, times and intervals follow ISO
 * 8601.
 */
public final class TableValues {
  private static final int LARGEST_SCALE = 1000;

  private TableValues() {}

  /** Returns a value as a string or a map's key. */
  public static String text(Object value) {
    return switch (value) {
      case byte[] bytes -> Names.decode(bytes, 0, bytes.length);
      case BigDecimal number -> number.toPlainString();
      case LocalDateTime time -> DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
      case LocalTime time -> DateTimeFormatter.ISO_LOCAL_TIME.format(time);
      default -> value.toString();
    };
  }

  /** Returns the bytes as text, or null if they are not UTF-8. */
  public static @Nullable String utf8(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), bytes) ? text : null;
  }

  public static Number unsigned(long bits) {
    return bits >= 0 ? Long.valueOf(bits) : new BigInteger(Long.toUnsignedString(bits));
  }

  public static BigDecimal decimal(BigInteger digits, int scale) throws IOException {
    if (Math.abs((long) scale) > LARGEST_SCALE) {
      throw new IOException("a decimal has the scale " + scale);
    }
    return new BigDecimal(digits, scale);
  }

  public static UUID uuid(byte[] bytes) {
    ByteBuffer halves = ByteBuffer.wrap(bytes);
    return new UUID(halves.getLong(), halves.getLong());
  }

  /** Returns the instant or the local time that is {@code count} units after the start of 1970. */
  public static Object timestamp(long count, ChronoUnit unit, boolean inUtc) {
    Instant instant = Instant.EPOCH.plus(count, unit);
    return inUtc ? instant : LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
  }

  /** Returns an interval such as {@code P1Y2M3DT4H}. */
  public static String interval(long months, long days, Duration time) {
    String date = part(months / 12, "Y") + part(months % 12, "M") + part(days, "D");
    return "P" + date + (time.isZero() && !date.isEmpty() ? "" : time.toString().substring(1));
  }

  private static String part(long amount, String unit) {
    return amount == 0 ? "" : amount + unit;
  }
}
