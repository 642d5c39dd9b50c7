package dev.suffixd.shard.documents;

import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.succinct.Internal;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes a metadata value as a <em>term</em>: a few bytes that are equal just if the values are,
 * and that sort numbers and times in their own order. Terms compare as unsigned bytes.
 *
 * <pre>
 * term   = 0 | 0 0                             null; an object or an empty array
 *        | number 0 | number text              a JSON number; a string that spells a number
 *        | 4 seconds(8) nanos(4) hash(4)       a string that spells a time, and that string's hash
 *        | text                                any other string, true or false
 * number = 2 | 3 exponent(4) pair* 0           zero; positive, with each two digits plus 1
 *        | 1 …                                 negative: those bytes inverted
 * text   = 5 utf8 | 6 digest(16)               up to 15 bytes; longer
 * </pre>
 *
 * <p>Numbers are big-endian, with the sign bit inverted.
 */
@Internal
public final class Terms {
  /** The terms from one on, and before another. */
  public record Range(byte[] from, byte[] to) {
    /** Returns the terms that are in both. It may be empty. */
    public Range and(Range other) {
      return new Range(
          ORDER.compare(from, other.from) > 0 ? from : other.from,
          ORDER.compare(to, other.to) < 0 ? to : other.to);
    }
  }

  public static final Comparator<byte[]> ORDER = Arrays::compareUnsigned;

  private static final byte NEGATIVE = 1;
  private static final byte ZERO = 2;
  private static final byte POSITIVE = 3;
  private static final byte TIME = 4;
  private static final byte SHORT = 5;
  private static final byte LONG = 6;

  /** Every term but that of null. */
  public static final Range PRESENT = new Range(container(), new byte[] {LONG + 1});

  private static final Range NUMBERS = new Range(new byte[] {NEGATIVE}, new byte[] {TIME});
  private static final Range TIMES = new Range(new byte[] {TIME}, new byte[] {SHORT});
  private static final int LONGEST_SHORT = 15;
  private static final int MAX_NUMBER = 100;
  private static final int DATE = "2000-01-01".length();
  private static final int MAX_TIME = 100;
  private static final int NANO_DIGITS = 9;

  /** Recognizes numbers without an exception for every other value, since those may be many. */
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,9})?");

  /** ISO 8601's extended and basic forms, with the spaces and names of zones that logs add. */
  private static final Pattern ISO_8601 =
      Pattern.compile(
          " *(?<year>\\d{4})-?(?<month>\\d\\d)-?(?<day>\\d\\d)(?:[T"
              + " ](?<hour>\\d\\d)(?::?(?<minute>\\d\\d)(?::?(?<second>\\d\\d)(?:[.,](?<fraction>\\d++))?)?)?"
              + " ?(?:(?:Z|(?<offset>[-+]\\d\\d(?::?\\d\\d){0,2}))(?:\\[[^]]*+]|"
              + " [A-Z]{3,5})?|UTC|GMT)?)? *",
          Pattern.CASE_INSENSITIVE);

  private Terms() {}

  /** Returns the term of an object or an empty array, which has a key but no value. */
  public static byte[] container() {
    return new byte[2];
  }

  /** Returns the term of null. */
  public static byte[] ofNull() {
    return new byte[1];
  }

  /** Returns the term of a value, given by its text without quotes. */
  public static byte[] of(String value, boolean isNumber) {
    Optional<BigDecimal> number = number(value);
    if (number.isPresent()) {
      return join(encode(number.get()), isNumber ? new byte[1] : text(value));
    }
    return time(value)
        .map(time ->
            join(encode(time), ByteBuffer.allocate(Integer.BYTES).putInt(value.hashCode()).array()))
        .orElseGet(() -> text(value));
  }

  /** Returns one spelling for all values that have the same term. */
  public static String label(String value, boolean isNumber) {
    return number(value)
        .filter(_ -> isNumber)
        .map(BigDecimal::stripTrailingZeros)
        .map(plain ->
            Math.abs(plain.scale()) <= MAX_NUMBER ? plain.toPlainString() : plain.toString())
        .orElse(value);
  }

  /** Tells whether a term is that of a number or a time. */
  public static boolean isOrdered(byte[] term) {
    return term[0] >= NEGATIVE && term[0] <= TIME;
  }

  /**
   * Returns the terms that equal a typed value: numbers and times by value, all else by its text.
   */
  public static List<Range> equalTo(String typed) {
    if (typed.equals("null")) {
      return List.of(only(ofNull()), only(text(typed)));
    }
    return number(typed).isPresent()
        ? List.of(only(of(typed, true)), only(of(typed, false)))
        : List.of(around(typed).orElseGet(() -> only(text(typed))));
  }

  /** Returns the terms of a typed number or time. A date stands for its whole day. */
  public static Optional<Range> around(String typed) {
    return number(typed)
        .map(Terms::encode)
        .map(number -> new Range(number, join(number, new byte[] {-1})))
        .or(() ->
            time(typed)
                .map(time ->
                    new Range(
                        encode(time),
                        encode(
                            time.plus(
                                typed.strip().length() == DATE
                                    ? Duration.ofDays(1)
                                    : Duration.ofNanos(1))))));
  }

  /** Returns all numbers or all times, whichever a result of {@link #around} lies in. */
  public static Range kindOf(Range around) {
    return around.from()[0] == TIME ? TIMES : NUMBERS;
  }

  private static Range only(byte[] term) {
    return new Range(term, join(term, new byte[1]));
  }

  private static Optional<BigDecimal> number(String text) {
    return !text.isEmpty()
            && text.length() <= MAX_NUMBER
            && text.charAt(0) <= '9'
            && NUMBER.matcher(text).matches()
        ? Optional.of(new BigDecimal(text))
        : Optional.empty();
  }

  /** A leap second counts as the last instant before it. Digits past nanoseconds are left out. */
  private static Optional<Instant> time(String text) {
    if (text.length() < DATE || text.length() > MAX_TIME || text.charAt(0) > '9') {
      return Optional.empty();
    }
    Matcher parts = ISO_8601.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    boolean leap = part(parts, "second") == 60;
    String fraction =
        leap ? "9".repeat(NANO_DIGITS) : Objects.requireNonNullElse(parts.group("fraction"), "");
    try {
      return Optional.of(
          LocalDateTime.of(
                  part(parts, "year"),
                  part(parts, "month"),
                  part(parts, "day"),
                  part(parts, "hour"),
                  part(parts, "minute"),
                  leap ? 59 : part(parts, "second"),
                  Integer.parseInt(fraction + "0".repeat(NANO_DIGITS), 0, NANO_DIGITS, 10))
              .toInstant(ZoneOffset.of(Objects.requireNonNullElse(parts.group("offset"), "Z"))));
    } catch (DateTimeException noSuchTime) {
      return Optional.empty();
    }
  }

  private static int part(Matcher parts, String name) {
    return Integer.parseInt(Objects.requireNonNullElse(parts.group(name), "0"));
  }

  private static byte[] encode(Instant time) {
    return ByteBuffer.allocate(1 + Long.BYTES + Integer.BYTES)
        .put(TIME)
        .putLong(time.getEpochSecond() ^ Long.MIN_VALUE)
        .putInt(time.getNano())
        .array();
  }

  private static byte[] encode(BigDecimal number) {
    if (number.signum() == 0) {
      return new byte[] {ZERO};
    }
    BigDecimal plain = number.stripTrailingZeros();
    String digits = plain.unscaledValue().abs() + "0";
    ByteBuffer out = ByteBuffer.allocate(2 + Integer.BYTES + digits.length() / 2);
    out.put(number.signum() < 0 ? NEGATIVE : POSITIVE);
    out.putInt((plain.precision() - plain.scale()) ^ Integer.MIN_VALUE);
    for (int i = 0; i + 2 <= digits.length(); i += 2) {
      out.put((byte) (1 + Integer.parseInt(digits, i, i + 2, 10)));
    }
    byte[] term = out.array();
    for (int i = 1; i < term.length && number.signum() < 0; i++) {
      term[i] = (byte) ~term[i];
    }
    return term;
  }

  private static byte[] text(String value) {
    byte[] utf8 = value.getBytes(UTF_8);
    if (utf8.length <= LONGEST_SHORT) {
      return join(new byte[] {SHORT}, utf8);
    }
    Digest digest = Digest.of(utf8);
    return ByteBuffer.allocate(1 + 2 * Long.BYTES)
        .put(LONG)
        .putLong(digest.high())
        .putLong(digest.low())
        .array();
  }

  private static byte[] join(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }
}
