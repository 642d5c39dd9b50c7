package dev.suffixd.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Writes the single values of a table as JSON, in the same way for every format. */
final class TableValues {
  /** No more of a string is needed to show that its record is over the limit. */
  static final int MOST_BYTES = RecordLimit.BYTES + 1;

  private TableValues() {}

  /** Writes null, a boolean, a number, bytes, or anything else as its {@link #text}. */
  static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    switch (value) {
      case null -> out.writeNull();
      case Boolean truth -> out.writeBoolean(truth);
      case Number number when Double.isFinite(number.doubleValue()) ->
          out.writeNumber(text(number));
      case byte[] bytes -> writeBytes(bytes, out);
      default -> out.writeString(text(value));
    }
  }

  /** Returns a value as a string or a map's key. Dates and times follow ISO 8601. */
  static String text(Object value) {
    return switch (value) {
      case byte[] bytes -> Names.decode(bytes, 0, bytes.length);
      case BigDecimal number -> number.toPlainString();
      case LocalDateTime time -> DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
      case LocalTime time -> DateTimeFormatter.ISO_LOCAL_TIME.format(time);
      default -> value.toString();
    };
  }

  /** Returns an interval as an ISO 8601 duration, such as {@code P1Y2M3DT4H}. */
  static String interval(long months, long days, Duration time) {
    String date = part(months / 12, "Y") + part(months % 12, "M") + part(days, "D");
    return "P" + date + (time.isZero() && !date.isEmpty() ? "" : time.toString().substring(1));
  }

  private static String part(long amount, String unit) {
    return amount == 0 ? "" : amount + unit;
  }

  /** Returns the bytes as text, or null if they are not UTF-8. */
  static @Nullable String utf8(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), bytes) ? text : null;
  }

  /** Older writers store strings as bare bytes. */
  private static void writeBytes(byte[] all, JsonGenerator out) throws IOException {
    byte[] bytes = all.length > MOST_BYTES ? Arrays.copyOf(all, MOST_BYTES) : all;
    String text = utf8(bytes);
    if (text != null) {
      out.writeString(text);
    } else {
      out.writeStartObject();
      out.writeStringField("base64", Base64.getEncoder().encodeToString(bytes));
      out.writeEndObject();
    }
  }
}
