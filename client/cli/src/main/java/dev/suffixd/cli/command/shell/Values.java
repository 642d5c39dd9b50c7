package dev.suffixd.cli.command.shell;

import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.Naming;
import dev.suffixd.cli.input.report.InputException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. Whole numbers are never negative. */
public final class Values {
  private static final Pattern SIZE =
      Pattern.compile("(\\d+(?:\\.\\d+)?) ?(?:([KMGT])I?)?B?", Pattern.CASE_INSENSITIVE);

  /** A number of bytes or symbols, typed as {@code 4096}, {@code 64M} or {@code 1.5GiB}. */
  public record Size(long amount) {
    public static final Size AUTOMATIC = new Size(0);
  }

  /** A time between runs, which is zero for {@code off}. */
  public record Interval(Duration time) {}

  /** A whole number, 1 or more. */
  public record Positive(int value) {}

  /** {@code KEY=VALUE}, cut at the first equals sign. */
  public record Pair(String key, String value) {}

  private Values() {}

  public static void register(CommandLine parser) {
    parser.registerConverter(Size.class, Values::size);
    parser.registerConverter(Pair.class, Values::pair);
    parser.registerConverter(Positive.class, Values::positive);
    parser.registerConverter(double.class, Values::decimal);
    parser.registerConverter(Double.class, Values::decimal);
    parser.registerConverter(Duration.class, Values::time);
    parser.registerConverter(
        Interval.class, text -> new Interval(text.equals("off") ? Duration.ZERO : time(text)));
    parser.registerConverter(Long.class, text -> whole(text, Long.MAX_VALUE));
    parser.registerConverter(long.class, text -> whole(text, Long.MAX_VALUE));
    parser.registerConverter(Integer.class, text -> (int) whole(text, Integer.MAX_VALUE));
    parser.registerConverter(int.class, text -> (int) whole(text, Integer.MAX_VALUE));
    parser.registerConverter(InputFormat.class, text -> input(InputFormat::parse, text));
    parser.registerConverter(Naming.class, text -> input(Naming::parse, text));
  }

  /** Returns a constant as users type it. */
  public static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns a time as users type it, in the largest unit that is exact. */
  public static String spelling(Duration time) {
    if (time.isZero() || time.toMillisPart() != 0) {
      return time.isZero() ? "0" : time.toMillis() + "ms";
    }
    if (time.toSecondsPart() != 0) {
      return time.toSeconds() + "s";
    }
    if (time.toMinutesPart() != 0) {
      return time.toMinutes() + "m";
    }
    return time.toHoursPart() != 0 ? time.toHours() + "h" : time.toDays() + "d";
  }

  /** Returns what can be typed for a value of an enum. */
  public static List<String> spellings(Class<?> type) {
    return Arrays.stream(type.getEnumConstants())
        .map(constant -> spelling((Enum<?>) constant))
        .filter(word -> !word.equals("unspecified"))
        .map(word -> type == Naming.class ? word.replace('-', ':') : word)
        .toList();
  }

  public static <E extends Enum<E>> void registerChoice(CommandLine parser, Class<E> type) {
    parser.registerConverter(type, text -> choice(type, text));
  }

  private static <E extends Enum<E>> E choice(Class<E> type, String text) {
    List<String> choices = spellings(type);
    for (E choice : type.getEnumConstants()) {
      if (spelling(choice).equalsIgnoreCase(text) && choices.contains(spelling(choice))) {
        return choice;
      }
    }
    throw isNot(text, "one of " + String.join(", ", choices));
  }

  private static long whole(String text, long most) {
    if (!text.matches("\\d+")) {
      throw isNot(text, "a whole number, 0 or more");
    }
    return atMost(most, new BigDecimal(text), text);
  }

  private static Positive positive(String text) {
    if (!text.matches("0*[1-9]\\d*")) {
      throw isNot(text, "a whole number, 1 or more");
    }
    return new Positive((int) whole(text, Integer.MAX_VALUE));
  }

  private static double decimal(String text) {
    if (!text.matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|inf")) {
      throw isNot(text, "a number such as 0.25 or 3");
    }
    return text.equals("inf") ? Double.POSITIVE_INFINITY : Double.parseDouble(text);
  }

  private static Size size(String text) {
    Matcher parts = SIZE.matcher(text);
    if (!parts.matches() || (parts.group(2) == null && text.contains("."))) {
      throw isNot(text, "a size such as 4096, 64M or 1.5G");
    }
    String unit = parts.group(2);
    int power = unit == null ? 0 : 1 + "KMGT".indexOf(unit.toUpperCase(Locale.ROOT));
    BigDecimal amount = new BigDecimal(parts.group(1)).multiply(new BigDecimal(1L << (10 * power)));
    return new Size(atMost(Long.MAX_VALUE, amount, text));
  }

  private static Duration time(String text) {
    if (text.matches("\\d{1,9}ms")) {
      return Duration.ofMillis(Long.parseLong(text.substring(0, text.length() - 2)));
    }
    if (!text.matches("0|\\d{1,9}[smhd]")) {
      throw isNot(text, "a time such as 0, 250ms, 90s, 30m, 12h or 7d");
    }
    return text.equals("0")
        ? Duration.ZERO
        : Duration.parse((text.endsWith("d") ? "P" : "PT") + text);
  }

  private static long atMost(long most, BigDecimal number, String text) {
    if (number.compareTo(new BigDecimal(most)) > 0) {
      throw new TypeConversionException("'" + text + "' is more than " + most);
    }
    return number.longValue();
  }

  private static Pair pair(String text) {
    int equals = text.indexOf('=');
    if (equals < 1) {
      throw isNot(text, "KEY=VALUE");
    }
    return new Pair(text.substring(0, equals), text.substring(equals + 1));
  }

  private static <T> T input(Function<String, T> parse, String text) {
    try {
      return parse.apply(text);
    } catch (InputException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }

  private static TypeConversionException isNot(String text, String expected) {
    return new TypeConversionException("'" + text + "' is not " + expected);
  }
}
