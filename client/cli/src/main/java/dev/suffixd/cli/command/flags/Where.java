package dev.suffixd.cli.command.flags;

import dev.suffixd.cli.input.Sources;
import dev.suffixd.client.Filter;
import dev.suffixd.client.Operator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.TypeConversionException;

/**
 * One {@code --where}.
 *
 * @param operator null for a key alone
 */
public record Where(String key, @Nullable Operator operator, String value) {
  private static final Pattern OPERATOR = Pattern.compile("(?<!\\\\)(?:!=|<=|>=|[=<>])");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([=<>!])");
  private static final Map<String, Operator> OPERATORS =
      Map.of(
          "=", Operator.EQUAL,
          "!=", Operator.NOT_EQUAL,
          "<", Operator.LESS,
          "<=", Operator.LESS_OR_EQUAL,
          ">", Operator.GREATER,
          ">=", Operator.GREATER_OR_EQUAL);

  /**
   * Cuts at the first operator. Spaces on both its sides belong to neither the key nor the value.
   */
  public static Where parse(String typed) {
    Matcher found = OPERATOR.matcher(typed);
    boolean compares = found.find();
    String key =
        ESCAPE.matcher(compares ? typed.substring(0, found.start()) : typed).replaceAll("$1");
    String value = compares ? typed.substring(found.end()) : "";
    Operator operator = compares ? OPERATORS.get(found.group()) : null;
    if (key.isBlank()) {
      throw new TypeConversionException(
          "'" + typed + "' has no key; give KEY=VALUE, KEY>=VALUE or KEY");
    }
    Where where = new Where(key, operator, value);
    return where.orders() || (key.endsWith(" ") && value.startsWith(" "))
        ? new Where(key.strip(), operator, value.strip())
        : where;
  }

  boolean orders() {
    return operator != null && operator != Operator.EQUAL && operator != Operator.NOT_EQUAL;
  }

  Filter addTo(Filter filter) {
    if (operator == null) {
      return filter.has(key);
    }
    for (String each :
        key.equals(FilterFlags.SOURCE) && !orders() ? Sources.of(value) : List.of(value)) {
      filter = filter.where(key, operator, each);
    }
    return filter;
  }

  /** Returns what the condition asks of its key, as in "is never …". */
  String wanted() {
    return OPERATORS.entrySet().stream()
        .filter(entry -> entry.getValue() == operator)
        .map(entry ->
            (operator == Operator.EQUAL ? "" : entry.getKey() + " ")
                + "'"
                + FilterHints.clip(value)
                + "'")
        .findFirst()
        .orElse("present");
  }
}
